/** A rule's page shows code, so it is tested as a case is. */
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { needsRun, type Rule } from '../../server/src/rules/rule';
import { fixOneByOne, observe } from './engine';
import { ownFixes, shownText } from './expectation';
import { type Case, caseOf, type Files, pathOf, readCases, readSections } from './format';
import { brokenRegions } from './invariants';
import { isBlock, printParts } from './markdown';

const SECTIONS = ['Why it matters', 'Before', 'After', 'When to ignore it'];

export function checkPageSections(rule: Rule): void {
  const [introduction, ...sections] = readSections(rule.id, 'README.md');
  expect(printParts(introduction.parts)).toMatch(new RegExp(`^# ${rule.id}\n\n\\S`));
  const options = Object.keys(rule.options ?? {});
  const titles = sections.map(({ title }) => title).filter((title) => [...SECTIONS, 'Options'].includes(title));
  expect(titles).toEqual(options.length > 0 ? [...SECTIONS, 'Options'] : SECTIONS);
  for (const { title, parts } of sections) expect(printParts(parts), `"${title}" is empty`).not.toBe('');

  const described = printParts(sections.find(({ title }) => title === 'Options')?.parts ?? []);
  for (const option of options) expect(described).toContain(option);

  const lines = [introduction, ...sections].flatMap(({ parts }) => parts).filter((part) => !isBlock(part));
  const prose = lines.join('\n').replace(/`[^`]*`/g, '');
  expect(prose, 'a relative link does not work offline').not.toMatch(/\]\((?!https:|#)/);
}

export function checkPageExample(rule: Rule): void {
  const before = exampleOf(rule, 'Before');
  const after = exampleOf(rule, 'After');
  // Where no fix changes the step, only another run could show the problem gone.
  const run = rule.hasFix ? before.settings.run : undefined;
  expect([...brokenRegions(before.files), ...brokenRegions(after.files)], 'an example does not parse').toEqual([]);
  const findings = observe(before.files, before.settings);
  expect(findings.length, '"Before" has no finding').toBeGreaterThan(0);
  const remaining = observe(after.files, { ...after.settings, run }).map((finding) => finding.message);
  expect(remaining, '"After" has findings').toEqual([]);
  if (ownFixes(before, findings).length === 0) return;
  const fixed = fixOneByOne(before.files, before.settings);
  expect(linesOf(after, after.files), '"After" is not what the fix gives').toBe(linesOf(before, fixed));
}

export function saysLocalModeCannotShowIt(rule: Rule): boolean {
  return /local\s+mode\s+(cannot|does\s+not)\s+show/i.test(readFileSync(pathOf(rule.id, 'README.md'), 'utf8'));
}

/** A page states versions on the fence: "```scala spark=3.5". A run has the figures of the first case. */
function exampleOf(rule: Rule, title: string): Case {
  const section = readSections(rule.id, 'README.md').find((candidate) => candidate.title === title);
  if (!section) throw new Error(`The page has no section "${title}".`);
  const { spark, scala } = section.parts.find(isBlock)?.attributes ?? {};
  const measured = needsRun(rule) && title === 'Before' ? readCases(rule.id)[0].keys.measured : undefined;
  return caseOf(rule.id, section, { spark, scala, measured });
}

function linesOf(example: Case, files: Files): string {
  const names = Object.keys(files).sort();
  const lines = names.flatMap((name) => [`// ${name}`, ...shownText(example, name, files[name]).split('\n')]);
  return lines.filter((line) => line.trim() !== '').join('\n');
}
