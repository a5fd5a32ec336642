/** What SQL can name besides the columns of a step: views, functions, and the columns of a query that does not parse. */
import { columnsOf } from '../../analyses/columns';
import { CARET } from '../../lowering/caret';
import { VIEW_MAKERS } from '../../lowering/catalogChanges';
import { definersIn } from '../../lowering/definers';
import { areRelated, definitionOf } from '../../lowering/definitions';
import type { SparkCall } from '../../lowering/sparkCall';
import { viewNamed } from '../../lowering/views';
import { includesAll } from '../../plan/schema';
import type { Semantics } from '../../semantics/semantics';
import { predatesSpark } from '../../semantics/sparkVersion';
import { SQL_FUNCTION_NAMES, sqlFunctionNamed } from '../../spark/sqlFunctions';
import type { Cursor } from '../../sql/cursor';
import { BEFORE_A_TABLE } from '../../sql/keywords';
import type { Choice } from './columnChoices';

const MOST_FILES = 20;

export function tableChoices(semantics: Semantics, commonTables: readonly string[] = []): Choice[] {
  const { file, project, packages, environment } = semantics;
  const paths = [...new Set(VIEW_MAKERS.flatMap((maker) => project.filesMentioning(maker)))].slice(0, MOST_FILES);
  const related = packages.syntaxOfAll(paths).filter((other) => other !== file && areRelated(other, file, semantics));
  const defined = [file, ...related].flatMap((each) => definersIn(each, semantics)).flatMap(({ name }) => name ?? []);
  const recorded = [...(environment.snapshot?.entries.tables.keys() ?? [])].filter((name) => !name.includes('*'));
  return [...commonTables, ...defined, ...recorded].map((name) => ({ kind: 'table', name }));
}

export function functionChoices(semantics: Semantics): Choice[] {
  const isThere = (name: string): boolean => {
    const { since } = sqlFunctionNamed(name) ?? {};
    return since === undefined || !predatesSpark(since, semantics);
  };
  return SQL_FUNCTION_NAMES.filter(isThere).map((name) => ({ kind: 'function', name }));
}

/** The tables that follow `FROM` and `JOIN` still tell its columns. */
export function choicesInUnread(cursor: Cursor, query: SparkCall): Choice[] {
  const followsFrom = (position: number): boolean => BEFORE_A_TABLE.has(cursor.tokens[position - 1]?.key ?? '');
  if (followsFrom(positionOfCaret(cursor))) return tableChoices(query.semantics);
  const qualifiers = qualifiersOfCaret(cursor);
  const fields = cursor.tokens.flatMap((_, position) => {
    const name = followsFrom(position) && cursor.attempt(position, () => cursor.dottedName().join('.'));
    const alias = cursor.peek(cursor.sees('AS') ? 1 : 0).text;
    if (!name || !includesAll([name, alias], qualifiers)) return [];
    const view = viewNamed(name, query);
    return (view ? columnsOf(view) : definitionOf(name, query))?.columns ?? [];
  });
  const columns = fields.map(({ name, dataType }): Choice => ({ kind: 'column', name, dataType }));
  return qualifiers.length > 0 ? columns : [...columns, ...functionChoices(query.semantics)];
}

/** The `o` of `o.id`. */
export function qualifiersOfCaret(cursor: Cursor): string[] {
  const position = positionOfCaret(cursor);
  const [qualifier, dot] = cursor.tokens.slice(Math.max(0, position - 2), position);
  return qualifier && dot?.key === '.' ? [qualifier.text] : [];
}

export function positionOfCaret({ tokens }: Cursor): number {
  return tokens.findIndex(({ text }) => text.includes(CARET));
}
