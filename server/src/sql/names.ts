/** Column names as `col` takes them. These are not SQL: only dots and backticks mean anything. */
import type { Span } from '../text/span';
import { MAY_BE_KEYWORD } from './keywords';
import { endOfQuotedName } from './tokens';

/** The parts of `a.b`; a star is a part like any other. Undefined for a name that Spark rejects. */
export function parseColumnName(text: string): string[] | undefined {
  return spansOfParts(text)?.map(({ start, end }) => {
    return text[start] === '`' ? text.slice(start + 1, end - 1).replaceAll('``', '`') : text.slice(start, end);
  });
}

/** With their backticks. */
export function spansOfParts(text: string): Span[] | undefined {
  const parts: Span[] = [];
  let start = 0;
  for (;;) {
    const isQuoted = text[start] === '`';
    const end = isQuoted ? endOfQuotedName(text, start) : endOfPlainPart(text, start);
    if (end === undefined) return undefined;
    parts.push({ start, end });
    if (end === text.length) return parts;
    if (text[end] !== '.') return undefined;
    start = end + 1;
  }
}

/** The text that makes `col` find the top-level column with exactly this name. */
export function quoteColumnName(name: string): string {
  const needsQuotes = name === '' || name === '*' || name.includes('.') || name.includes('`');
  return needsQuotes ? inBackticks(name) : name;
}

/** The same for SQL, in any place and in any mode. */
export function quoteSqlName(name: string): string {
  return isPlainName(name) && !MAY_BE_KEYWORD.has(name.toUpperCase()) ? name : inBackticks(name);
}

export function isPlainName(name: string): boolean {
  return /^[a-z_]\w*$/i.test(name);
}

export function inBackticks(name: string): string {
  return `\`${name.replaceAll('`', '``')}\``;
}

function endOfPlainPart(text: string, start: number): number | undefined {
  let end = start;
  while (end < text.length && text[end] !== '.' && text[end] !== '`') end++;
  return end > start ? end : undefined;
}
