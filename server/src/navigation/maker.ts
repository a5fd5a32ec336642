/** What gives a column its name. It is to a column what a declaration is to a variable. */
import type { Expr, Rel } from '../plan/nodes';
import type { Schema } from '../plan/schema';
import type { Field } from '../spark/dataTypes';
import type { Expression, Node } from '../syntax/ast';
import type { Spelling } from './spelling';

export interface Maker {
  /**
   * The code has `named` it, or Spark has `implied` a name. A `source` has it from the start: a read, or rows that are
   * encoded anew. It is `hidden` where it comes out of code that is not seen. A `cut` is where a rename would add an alias.
   */
  readonly kind: 'named' | 'implied' | 'source' | 'hidden' | 'cut';
  /** Equal for one place in the code, however often it is read, and for one column of one table. */
  readonly id: string;
  readonly step: Rel;
  /** The column's name there, and those of the fields in it that are meant. */
  readonly path: readonly string[];
  /** The column is known to be there. */
  readonly isSure: boolean;
  /** It is one of several, of which the code does not show the right one. */
  readonly isGuess?: boolean;
  readonly spelling?: Spelling;
  readonly value?: Expr;
  /** The field of a schema that an expression states, as `from_json` does. */
  readonly field?: Field;
  /** Of a read: the class whose instances may each read other data, until the way from it has left that class. */
  readonly owner?: Node;
  /** Of a `cut`: the call that the alias would follow. */
  readonly call?: Expression;
  /** A step whose case class has a field of that name. */
  readonly typedBy?: Rel;
  /** The column of that name that it would overwrite, that the unseen code was given, or that a job saved in the table. */
  readonly behind?: () => readonly Maker[];
}

export function nameOfMaker({ path }: Maker): string {
  return path.at(-1) ?? '';
}

export function isStored({ kind, step }: Maker): boolean {
  return kind === 'source' && (step.kind === 'read' || step.kind === 'mark');
}

export function schemaStatedBy(step: Rel): Schema | undefined {
  if (step.kind === 'read') return step.io.schema;
  return 'schema' in step ? step.schema : undefined;
}

export function distinctMakers(makers: readonly Maker[]): Maker[] {
  return makers.filter(({ id }, position) => makers.findIndex((other) => other.id === id) === position);
}

/** Of a column that one of the sides has, as after a join. */
export function eitherOf(sides: readonly (readonly Maker[])[]): Maker[] {
  const sure = sides.filter((makers) => makers.some(({ isSure }) => isSure));
  const possible = sure.length > 0 ? sure : sides.filter(({ length }) => length > 0);
  const all = possible.flat();
  return possible.length > 1 && distinctMakers(all).length > 1 ? all.map((each) => ({ ...each, isGuess: true })) : all;
}
