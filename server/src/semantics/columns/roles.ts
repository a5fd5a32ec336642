/** What each argument of Spark's Column functions can be. */
import type { Api } from '../types/targets';
import { isLibrary, type Type } from '../types/type';

/**
 * What a place takes: `column` nothing else; `operand` most likely a Column; `value` most likely a plain value;
 * `plain` never a Column; `name` a Column or its name; `sql` a SQL string.
 */
export type Role = 'column' | 'operand' | 'value' | 'plain' | 'name' | 'sql';

const TAKE_ANY_VALUE = new Set([
  'functions.lit',
  'functions.typedLit',
  'functions.typedlit',
  'functions.rand',
  'functions.randn',
]);

const TAKE_NO_COLUMN = new Set('cast try_cast as alias name getField dropFields like ilike rlike'.split(' '));

export function buildsColumns({ owner, member }: Api): boolean {
  return member.result === 'column' || member.result === 'udf' || owner === 'window';
}

export function roleOf(api: Api, position: number): Role {
  if (api.name === 'functions.expr') return 'sql';
  const names = api.member.nameArguments;
  if (names === 'all' || names?.includes(position)) return 'name';
  if (api.owner === 'column' && TAKE_NO_COLUMN.has(api.method)) return 'plain';
  if (api.member.patternArguments?.includes(position)) return 'plain';
  if (api.method === 'over' || api.name === 'udf.apply') return 'column';
  return api.owner === 'functions' && position === 0 && !TAKE_ANY_VALUE.has(api.name) ? 'operand' : 'value';
}

export function mayHoldColumns(type: Type): boolean {
  if (type.kind === 'column' || type.kind === 'window' || isLibrary(type, 'Symbol')) return true;
  return type.kind === 'library' && type.args.some(mayHoldColumns);
}
