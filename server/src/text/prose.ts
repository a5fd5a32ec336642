const MOST_LISTED = 5;
const LONGEST_QUOTE = 60;

/** The user's own name or code, on one line and in backticks, for a message. Messages are plain text. */
export function quote(code: string): string {
  const whole = code.replace(/\s+/g, ' ');
  const characters = whole.length > LONGEST_QUOTE ? [...whole] : [];
  const text = characters.length > LONGEST_QUOTE ? `${characters.slice(0, LONGEST_QUOTE - 1).join('')}…` : whole;
  // As in Markdown, so that the quote's end can be told from a backtick in it.
  const fence = fenceFor(text, 1);
  return fence.length > 1 ? `${fence} ${text} ${fence}` : `${fence}${text}${fence}`;
}

/** More backticks than the text has in a row. */
export function fenceFor(text: string, shortest: number): string {
  const runs = text.match(/`+/g) ?? [];
  return '`'.repeat(runs.reduce((length, run) => Math.max(length, run.length + 1), shortest));
}

/** "`a`, `b` or `c`"; a long list ends in "or 4 more". */
export function quoteAll(names: readonly string[], conjunction: 'and' | 'or' = 'and'): string {
  const items = names.map(quote);
  if (items.length > MOST_LISTED + 1) items.splice(MOST_LISTED, Infinity, `${items.length - MOST_LISTED} more`);
  const last = items.pop() ?? '';
  return items.length === 0 ? last : `${items.join(', ')} ${conjunction} ${last}`;
}

export function plural(count: number, singular: string, several = `${singular}s`): string {
  return `${count} ${count === 1 ? singular : several}`;
}

/** A path's last part, on any system. */
export function fileNameIn(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** VS Code would make a link of `[text](command:…)` in a file's name or a setting. */
export function popUpText(message: string): string {
  return `sparktidy: ${message.replaceAll('](', '] (')}`;
}
