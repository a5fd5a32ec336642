import { basename, dirname, extname } from 'node:path';
import type { SourceFile } from '../syntax/ast';
import { isSourceNotebook } from '../text/sourceNotebooks';

const MILL_FILES = ['build.sc'];
const SHELL_COMMAND = /^[ \t]*:(paste|load|require|quit|q)\b/m;

/** A Jupyter, Synapse or Zeppelin file: JSON that holds cells. */
export function isCellNotebook(path: string): boolean {
  return ['.ipynb', '.zpln', '.json'].includes(extname(path).toLowerCase());
}

/** What a walk picks up. Of JSON, that is Zeppelin's `note.json` and Synapse's `notebook/Name.json`. */
export function isSourcePath(path: string): boolean {
  const extension = extname(path).toLowerCase();
  if (extension === '.json') return basename(path) === 'note.json' || basename(dirname(path)) === 'notebook';
  return ['.scala', '.sc', '.ipynb', '.zpln'].includes(extension);
}

/** A folder named `notebook` may hold data too, which need not even be valid JSON. */
export function isOtherJson(path: string, text: string): boolean {
  const isFoundByFolder = extname(path).toLowerCase() === '.json' && basename(dirname(path)) === 'notebook';
  return isFoundByFolder && !/"(?:cells|paragraphs)"\s*:\s*\[\s*\{/.test(text);
}

/** Alone or as a name's last part, as in `spark-examples`. */
const SAMPLE_MODULE =
  /(^|[-_])(docs|repl|jmh|bench|testkit|testing|test-?utils?|(example|sample|demo|tutorial|benchmark)s?)$/;

/** In a module or a source set that shows the project off, measures it or serves its tests, such as `examples/src/...` or `src/jmh`. */
export function isSamplePath(portable: string): boolean {
  const folders = portable.split('/').slice(0, -1);
  const source = folders.lastIndexOf('src');
  return source >= 0 && folders.slice(0, source + 3).some((name) => SAMPLE_MODULE.test(name));
}

/** Whether the code runs in a notebook or in spark-shell. The tree is asked for only when the rest cannot tell. */
export function isNotebookSource(path: string, text: string, syntax: () => SourceFile | undefined): boolean {
  if (isCellNotebook(path) || isSourceNotebook(text)) return true;
  if (extname(path).toLowerCase() === '.sc') return !MILL_FILES.includes(basename(path));
  if (/^package\s/m.test(text)) return false;
  return SHELL_COMMAND.test(text) || hasLooseCode(syntax());
}

/** A compiler takes only classes and imports outside a package, and a shell anything. */
function hasLooseCode(file: SourceFile | undefined): boolean {
  if (!file) return false;
  const firstBroken = file.broken[0]?.start ?? Infinity;
  const hasClass = file.statements.some((statement) => statement.kind === 'class');
  // After a stray brace, the rest of a class looks loose.
  const trusted = file.statements.filter((statement) => !hasClass || statement.end < firstBroken);
  return trusted.some(({ kind }) => kind === 'val' || kind === 'call' || kind === 'for');
}
