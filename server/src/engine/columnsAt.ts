/** What an editor shows of a frame's columns. */
import { columnsOn, sharedNamesOf } from '../analyses/joins';
import { planOf, schemaOf } from '../lowering/plan';
import { outputNameOf, plainNameOf } from '../plan/expressions';
import type { Rel, RelOf } from '../plan/nodes';
import { columnNamed, lacks, type Schema } from '../plan/schema';
import { valOf } from '../semantics/names/symbols';
import type { Semantics } from '../semantics/semantics';
import { asArray, type Field, fieldsIn, printType, SOME_PLAIN } from '../spark/dataTypes';
import type { Node } from '../syntax/ast';
import { isReference } from '../syntax/queries';
import { nodeAt } from '../syntax/walk';
import { type Span, spanOf } from '../text/span';

export interface ShownColumn {
  readonly name: string;
  /** As Spark prints it, with `?` for a part that is not known. */
  readonly dataType?: string;
  /** Of a struct, or an array of structs, whose `dataType` then leaves them out. */
  readonly fields?: readonly ShownColumn[];
}

export interface FrameInfo {
  readonly span: Span;
  readonly columns: readonly ShownColumn[];
  readonly complete: boolean;
  readonly changes?: Changes;
}

/** The names of the columns that one step adds, sets anew and removes. */
export type Changes = Readonly<Record<'added' | 'replaced' | 'removed', readonly string[]>>;

/** The frame that the name at an offset stands for, or that the call of that name gives. */
export function frameAt(offset: number, semantics: Semantics): FrameInfo | undefined {
  const node = nodeAt(semantics.file, offset);
  const name = 'name' in node ? node.name : undefined;
  if (!name || offset < name.start || offset > name.end) return undefined;
  const schema = schemaNamedBy(node, semantics);
  const changes = schema && changesBy(node, schema, semantics);
  if (!schema || schema.columns.length + (changes?.removed.length ?? 0) === 0) return undefined;
  return { span: spanOf(name), columns: schema.columns.map(shown), complete: schema.complete, changes };
}

export function shown({ name, dataType }: Field): ShownColumn {
  if (dataType === undefined || dataType === SOME_PLAIN) return { name };
  const fields = fieldsIn(dataType);
  if (fields.length === 0) return { name, dataType: printType(dataType) };
  return { name, dataType: asArray(dataType) ? 'array of struct' : 'struct', fields: fields.map(shown) };
}

/** Against the frame that a call is made on. */
function changesBy(node: Node, after: Schema, semantics: Semantics): Changes | undefined {
  if (
    node.kind !== 'call' ||
    !node.receiver ||
    !['dataset', 'grouped'].includes(semantics.typeOf(node.receiver).kind)
  ) {
    return undefined;
  }
  const before = schemaOf(node.receiver, semantics);
  const step = planOf(semantics).frameAt(node);
  const made = namesMadeBy(step).filter((name) => columnNamed(after, name));
  const isNew = (name: string): boolean => !columnNamed(before, name) && (lacks(before, name) || made.includes(name));
  const earlier = new Set([...before.columns.map(({ name }) => name), ...namesTakenBy(step)]);
  return {
    added: after.columns.map(({ name }) => name).filter(isNew),
    replaced: made.filter((name) => columnNamed(before, name)),
    removed: [...earlier].filter((name) => lacks(after, name) && !lacks(before, name)),
  };
}

function namesMadeBy(step: Rel): string[] {
  if (step.kind === 'rename') return step.pairs.flatMap(({ to }) => to ?? []);
  if (step.kind === 'join') return namesJoinedBy(step);
  const items = 'items' in step ? step.items : [];
  return items.flatMap((item) => (item.kind === 'alias' && outputNameOf(item)) || []);
}

function namesJoinedBy(join: RelOf<'join'>): string[] {
  const names = columnsOn('right', join).columns.map(({ name }) => name);
  return names.filter((name) => !sharedNamesOf(join)?.includes(name) && !columnNamed(columnsOn('left', join), name));
}

function namesTakenBy(step: Rel): string[] {
  const taken = step.kind === 'rename' ? step.pairs.map(({ from }) => from) : step.kind === 'drop' ? step.items : [];
  return taken.flatMap((item) => plainNameOf(item) ?? []);
}

function schemaNamedBy(node: Node, semantics: Semantics): Schema | undefined {
  if (isReference(node)) return semantics.isDataset(node) ? schemaOf(node, semantics) : undefined;
  if (node.kind !== 'binder' && node.kind !== 'parameter' && node.kind !== 'def') return undefined;
  if (semantics.typer.typeOfDeclaration(node).kind !== 'dataset') return undefined;
  const value = node.kind === 'def' ? node.body : (valOf(node)?.value ?? semantics.references.inOwnFile(node)[0]);
  return value && schemaOf(value, semantics);
}
