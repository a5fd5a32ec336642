import { bulkFixOf } from '../../engine/finding';
import { SEVERITIES } from '../../rules/rule';
import { plural } from '../../text/prose';
import type { CheckOptions } from '../options';
import type { Outcome } from '../outcome';
import type { Reported } from '../reported';
import type { Colours } from '../terminal';
import { paintFor } from './text';

/** The end of the text report: findings by rule, the totals, and what can be done next. */
export function summaryOf(outcome: Outcome, options: CheckOptions, colours: Colours): string {
  const { findings, fixes, checkedFiles, hiddenByBaseline } = outcome;
  if (checkedFiles === 0) return '';
  const lines = findings.length > 0 ? [...countsByRule(findings, colours), ''] : [];
  if (fixes.count > 0) lines.push(`Applied ${plural(fixes.count, 'fix', 'fixes')} in ${plural(fixes.files, 'file')}.`);
  const verdict = options.writeBaseline ? '' : `: ${totalOf(findings, fixes.count > 0)}`;
  const hidden = hiddenByBaseline > 0 ? ` The baseline hides ${hiddenByBaseline}.` : '';
  lines.push(
    `${colours.bold(`Checked ${plural(checkedFiles, 'file')}${verdict}.`)}${hidden}`,
    ...adviceOn(findings, options),
  );
  return `${lines.join('\n')}\n`;
}

function countsByRule(findings: readonly Reported[], colours: Colours): string[] {
  const rules = [...new Set(findings.map(({ rule }) => rule))].sort();
  const groups = rules.map((rule) => ({ rule, found: findings.filter((finding) => finding.rule === rule) }));
  groups.sort((first, second) => second.found.length - first.found.length);
  const countWidth = String(findings.length).length;
  const ruleWidth = Math.max(...rules.map((rule) => rule.length));
  return groups.map(({ rule, found }) => {
    const worst = SEVERITIES.find((severity) => found.some((finding) => finding.severity === severity)) ?? 'hint';
    const { safe, unsafe } = fixCountsOf(found);
    const fixable = [safe > 0 ? `${safe} safe` : [], unsafe > 0 ? `${unsafe} unsafe` : []].flat().join(', ');
    const count = paintFor(worst, colours)(String(found.length).padStart(countWidth));
    return fixable ? `${count}  ${rule.padEnd(ruleWidth)}  ${colours.dim(`fixes: ${fixable}`)}` : `${count}  ${rule}`;
  });
}

function totalOf(findings: readonly Reported[], isAfterFixes: boolean): string {
  const left = isAfterFixes ? ' left' : '';
  if (findings.length === 0) return `no findings${left}`;
  const counts = SEVERITIES.flatMap((severity) => {
    const { length } = findings.filter((finding) => finding.severity === severity);
    return length === 0 ? [] : plural(length, severity, severity === 'info' ? severity : undefined);
  });
  return `${plural(findings.length, 'finding')}${left} (${counts.join(', ')})`;
}

function adviceOn(findings: readonly Reported[], options: CheckOptions): string[] {
  const { safe, unsafe } = fixCountsOf(findings);
  const advice: string[] = [];
  if (safe > 0 && !options.fix) advice.push(`--fix applies ${plural(safe, 'safe fix', 'safe fixes')}.`);
  if (unsafe > 0 && !(options.fix && options.unsafeFixes)) {
    advice.push(`--fix --unsafe-fixes applies ${unsafe} with a risk; see them first with --diff --unsafe-fixes.`);
  }
  if (findings.some((finding) => finding.isTaste && bulkFixOf({ ...finding, isTaste: false }, true))) {
    advice.push('--fix leaves hints alone, unless --select names their rule.');
  }
  if (findings.some((finding) => finding.changesGenerated && finding.fixes.length > 0)) {
    advice.push('--fix leaves generated files alone.');
  }
  if (findings.length > 0) advice.push('`sparktidy rule RULE` explains a rule.');
  return advice;
}

/** Each finding counts once, by the fix that `--fix --unsafe-fixes` would take. */
export function fixCountsOf(findings: readonly Reported[]): { safe: number; unsafe: number } {
  const kinds = findings.flatMap((finding) => bulkFixOf(finding, true)?.kind ?? []);
  const safe = kinds.filter((kind) => kind === 'safe').length;
  return { safe, unsafe: kinds.length - safe };
}
