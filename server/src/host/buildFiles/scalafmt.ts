/** The margin that a `.scalafmt.conf` sets. */
export const SCALAFMT_FILE = '.scalafmt.conf';

const DEFAULT_MAX_COLUMN = 80;

/** HOCON's strings, comments, brackets, separators and words. */
const TOKEN = /"""[^]*?"""|"(?:[^"\\\r\n]|\\.)*"|(?:#|\/\/).*|[{}[\]=:]|[\w.-]+/g;

/** The last `maxColumn` at the top level: one inside `fileOverride { }` or `docstrings { }` is not the file's own. */
export function maxColumnIn(text: string): number {
  const tokens = (text.match(TOKEN) ?? []).filter((token) => !token.startsWith('#') && !token.startsWith('//'));
  const unquoted = (position: number): string => tokens[position]?.replaceAll('"', '') ?? '';
  let maxColumn = DEFAULT_MAX_COLUMN;
  // The whole file may stand in braces.
  let depth = tokens[0] === '{' ? -1 : 0;
  for (const [position, token] of tokens.entries()) {
    if (token === '{' || token === '[') depth++;
    if (token === '}' || token === ']') depth--;
    const isSetting = depth === 0 && (token === '=' || token === ':') && unquoted(position - 1) === 'maxColumn';
    if (isSetting && /^[1-9]\d*$/.test(unquoted(position + 1))) maxColumn = Number(unquoted(position + 1));
  }
  return maxColumn;
}
