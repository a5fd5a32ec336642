import { type Reported, safetyOf } from '../reported';

/** `cell` is there only for a notebook, and `risk` only for an unsafe fix. */
export function jsonReport(findings: readonly Reported[]): string {
  const entries = findings.map(({ file, cell, rule, severity, message, line, column, endLine, endColumn, fixes }) => {
    const offered = fixes.map((fix) => ({ title: fix.title, ...safetyOf(fix), risk: fix.risk }));
    return { file, cell, rule, severity, message, line, column, endLine, endColumn, fixes: offered };
  });
  return `${JSON.stringify(entries, undefined, 2)}\n`;
}
