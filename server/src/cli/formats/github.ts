import type { Reported } from '../reported';

const COMMANDS = { error: 'error', warning: 'warning', info: 'notice', hint: 'notice' };

/** GitHub Actions' workflow commands, one line a finding. */
export function githubAnnotations(findings: readonly Reported[]): string {
  return findings.map(annotationOf).join('');
}

const FIX_KINDS = { safe: 'Safe fix', unsafe: 'Unsafe fix', draft: 'Draft fix' };

function annotationOf({ file, stored, rule, severity, message, fixes }: Reported): string {
  const { line, column, endLine, endColumn } = stored;
  // GitHub takes columns only for a range within one line.
  const columns = line === endLine ? { col: column, endColumn } : {};
  const properties = Object.entries({ file, line, endLine, ...columns, title: `sparktidy (${rule})` });
  const listed = properties.map(([name, value]) => `${name}=${escapeProperty(String(value))}`).join(',');
  const advice = fixes.map(({ title, kind, risk }) => `${FIX_KINDS[kind]}: ${title}${risk ? ` (${risk})` : ''}`);
  return `::${COMMANDS[severity]} ${listed}::${escapeData([message, ...advice].join('\n'))}\n`;
}

function escapeData(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}

function escapeProperty(text: string): string {
  return text.replace(/[%\r\n:,]/g, encodeURIComponent);
}
