/** What is known of each named frame in a file, and how many of its column names can be checked. */
import { excludes, lookUp } from '../analyses/names';
import { scopesOf } from '../analyses/resolution';
import type { Settings } from '../config/settings';
import type { Project } from '../index/project';
import { stepsWrittenIn } from '../lowering/places';
import { schemaOf } from '../lowering/plan';
import { columnsReadBy } from '../plan/expressions';
import { stepsBehind } from '../plan/fold';
import type { Rel } from '../plan/nodes';
import type { Origin } from '../plan/origin';
import { isListed, type Schema, UNKNOWN_SCHEMA } from '../plan/schema';
import { FileSemantics } from '../semantics/fileSemantics';
import { bindersIn } from '../semantics/names/scopes';
import type { Semantics } from '../semantics/semantics';
import type { Name, NodeOf } from '../syntax/ast';
import { findAll } from '../syntax/walk';
import { columnsOf } from '../analyses/columns';

export interface FrameList {
  readonly frames: readonly { readonly name: Name; readonly schema: Schema }[];
  readonly checkedUses: number;
  /** For each other use of a column's name, the frame whose columns would have to be known. */
  readonly hiddenBy: readonly Origin[];
}

export function frameListOf(project: Project, path: string, settings: Settings): FrameList {
  const semantics = new FileSemantics(project, path, settings);
  const hiddenBy: Origin[] = [];
  let checkedUses = 0;
  for (const step of stepsWrittenIn(semantics.file, semantics)) {
    for (const { expr } of step.kind === 'opaque' ? [] : columnsReadBy(step)) {
      const open = scopesOf(expr, step).find(
        ({ schema }) => !lookUp(expr.parts, schema) && !excludes(expr.parts, schema),
      );
      if (open) hiddenBy.push(sourceHiding(open.frame ?? step).origin);
      else checkedUses++;
    }
  }
  const frames = findAll(semantics.file, 'val').flatMap((val) => framesNamedBy(val, semantics));
  return { frames, checkedUses, hiddenBy };
}

/** The nearest step that starts a list of columns which is not known. */
function sourceHiding(frame: Rel): Rel {
  const isOpen = (step: Rel): boolean => !isListed(columnsOf(step));
  const open = [...stepsBehind(frame, (step) => step.kind !== 'opaque' && isOpen(step))].filter(isOpen);
  return open.find(({ kind, inputs }) => kind === 'opaque' || !inputs.some(isOpen)) ?? frame;
}

/** None for a `var`, whose columns change. */
export function framesNamedBy(
  { patterns, value, isMutable }: NodeOf<'val'>,
  semantics: Semantics,
): FrameList['frames'] {
  if (isMutable) return [];
  const binders = patterns
    .flatMap(bindersIn)
    .filter((binder) => semantics.typer.typeOfDeclaration(binder).kind === 'dataset');
  return binders.flatMap((binder) => {
    const definition = patterns.includes(binder)
      ? value
      : (semantics.values.definitionOf(binder) ?? semantics.references.inOwnFile(binder)[0]);
    return binder.name
      ? { name: binder.name, schema: definition ? schemaOf(definition, semantics) : UNKNOWN_SCHEMA }
      : [];
  });
}
