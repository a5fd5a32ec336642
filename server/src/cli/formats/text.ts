import type { Severity } from '../../rules/rule';
import type { Place, Reported, ReportedFix } from '../reported';
import { type Colours, printable } from '../terminal';
import { codeFrame } from './codeFrame';

const SEVERITY_COLOURS = { error: 'red', warning: 'yellow', info: 'cyan', hint: 'gray' } as const;

export function paintFor(severity: Severity, colours: Colours): (text: string) => string {
  return colours[SEVERITY_COLOURS[severity]];
}

/** The first line is `file:line:column: severity: message [rule]`, as terminals and editors expect of a compiler. */
export function findingAsText(finding: Reported, colours: Colours): string {
  const { bold, dim } = colours;
  const paint = paintFor(finding.severity, colours);
  const lines = [
    `${bold(nameOf(finding))}: ${bold(paint(finding.severity))}: ${printable(finding.message)} ${dim(`[${finding.rule}]`)}`,
    ...codeFrame(finding, paint, dim),
    ...finding.related.map((place) => `  see ${nameOf(place)}: ${printable(place.message)}`),
    ...finding.fixes.map((fix) => `  ${fixAsText(fix, colours)}`),
  ];
  return `${lines.join('\n')}\n\n`;
}

function nameOf({ file, cell, line, column }: Place): string {
  return `${printable(file)}${cell === undefined ? '' : `:cell ${cell}`}:${line}:${column}`;
}

function fixAsText({ title, kind, risk }: ReportedFix, { green, yellow }: Colours): string {
  if (risk === undefined) return `${green('safe fix:')} ${printable(title)}`;
  return `${yellow(`${kind} fix:`)} ${printable(title)} (${printable(risk)})`;
}
