/** The calls that define a view or a table, or change what its name stands for. */
import { keyOf } from '../plan/schema';
import { cachedPerCheck } from '../semantics/perCheck';
import type { Semantics } from '../semantics/semantics';
import { Cursor } from '../sql/cursor';
import { isSameTable, tablesMeantBy } from '../sql/tableNames';
import { HOLE, type Token } from '../sql/tokens';
import type { Call, SourceFile } from '../syntax/ast';
import { inString } from '../syntax/outline';
import { argumentOf } from '../syntax/queries';
import { enclosing } from '../syntax/walk';
import { lastNameOf } from '../text/words';
import { DEFINING_VERBS, headOf, holdsUntil, mayConcern, runsUnseenCodeBetween, VIEW_MAKERS } from './catalogChanges';

const MOST_FILES = 20;
const DEFINING_METHODS = [...VIEW_MAKERS, 'saveAsTable', 'writeTo'];

/** A call that defines a name, or changes what it stands for. */
export interface Definer {
  readonly call: Call;
  /** As it is written. Undefined where the source does not fix it, or the call defines none. */
  readonly name: string | undefined;
  concerns(key: string): boolean;
  /** It surely means that table. */
  names(key: string): boolean;
}

export const definersIn = cachedPerCheck((file: SourceFile, semantics): Definer[] => {
  const { references, constants, project } = semantics;
  const callsOf = (method: string): Call[] => {
    const spelled = project.mentions(file.path, method) ? references.spelled(method, file) : [];
    return spelled.filter((call): call is Call => call.kind === 'call' && semantics.apiOf(call) !== undefined);
  };
  const inScala = DEFINING_METHODS.flatMap(callsOf).map((call): Definer => {
    const given = argumentOf(call, 0);
    const name = given && constants.stringOf(given);
    const names = (key: string): boolean => name !== undefined && isSameTable(keyOf(name), key);
    return { call, name, concerns: (key) => name === undefined || names(key), names };
  });
  const inSql = (hasStatements(file.path, semantics) ? callsOf('sql') : []).flatMap((call): Definer[] => {
    const head = headOf(call, semantics);
    const verb = head[0]?.key ?? '';
    const mayDefine = verb === 'ALTER' || verb === '' || verb.includes(HOLE);
    if (!DEFINING_VERBS.has(verb) && !mayDefine) return [];
    const fullName = fullNameIn(head);
    const names = (key: string): boolean => tablesMeantBy(key, [keyOf(fullName)]).length > 0;
    const name = mayDefine || fullName.includes('.') ? undefined : fullName || undefined;
    return [{ call, name, concerns: (key) => mayConcern(key, head), names }];
  });
  return [...inScala, ...inSql].sort((first, second) => first.call.end - second.call.end);
});

function hasStatements(path: string, { project }: Semantics): boolean {
  return ['create', 'replace', 'cache', 'alter'].some((verb) => project.mentions(path, inString(verb)));
}

/** Empty if the statement is about no table or view. */
function fullNameIn(head: readonly Token[]): string {
  const kind = head.findIndex(({ key }) => key === 'VIEW' || key === 'TABLE');
  const cursor = new Cursor('', head);
  const start = kind + (head[kind + 1]?.key === 'IF' ? 4 : 1);
  return (kind >= 0 && cursor.attempt(start, () => cursor.dottedName().join('.'))) || '';
}

export function makesView(call: Call, semantics: Semantics): boolean {
  if (call.name.text !== 'sql') return VIEW_MAKERS.includes(call.name.text);
  return headOf(call, semantics).some(({ key }) => key === 'VIEW' || key === 'CACHE');
}

/** Code that is not seen through may run a definition of another method, if there is one. */
export function isSureToHold(
  maker: Call,
  query: Call,
  key: string,
  rivals: readonly Call[],
  semantics: Semantics,
): boolean {
  if (!holdsUntil(maker, query, key, rivals, semantics)) return false;
  if (!runsUnseenCodeBetween(maker, query, semantics)) return true;
  const method = enclosing(query, 'def');
  const own = definersIn(query.file, semantics).filter(({ call }) => enclosing(call, 'def') !== method);
  return !own.some((definer) => definer.concerns(key)) && definersElsewhere(key, query.file, semantics).length === 0;
}

/** Those of the file itself come last. */
export function definersSeenFrom(file: SourceFile, key: string, semantics: Semantics): Definer[] {
  return [...definersElsewhere(key, file, semantics), ...definersIn(file, semantics)];
}

/** In other files that have the name in a string. */
export function definersElsewhere(key: string, own: SourceFile, semantics: Semantics): Definer[] {
  const { project, packages } = semantics;
  const defines = (path: string): boolean => {
    return hasStatements(path, semantics) || DEFINING_METHODS.some((method) => project.mentions(path, method));
  };
  const paths = project.filesMentioning(inString(lastNameOf(key))).filter((path) => path !== own.path && defines(path));
  const files = packages.syntaxOfAll(paths.slice(0, MOST_FILES));
  return files.flatMap((file) => definersIn(file, semantics).filter((definer) => definer.concerns(key)));
}
