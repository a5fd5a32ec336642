/** What an editor shows between the code: the columns of each named frame, and the steps that shuffle. */
import { isBroadcast } from '../analyses/broadcasts';
import { mayBeLowered } from '../lowering/places';
import { planOf } from '../lowering/plan';
import { writtenOf } from '../lowering/written';
import type { Semantics } from '../semantics/semantics';
import type { Span } from '../text/span';
import { shown, type ShownColumn } from './columnsAt';
import { framesNamedBy } from './frameList';
import { nodesOverlapping, sqlCallsFedFrom } from './sqlStrings';

export interface ColumnCount {
  readonly offset: number;
  readonly columns: readonly ShownColumn[];
  readonly isComplete: boolean;
}

export interface Shuffle {
  readonly offset: number;
  /** There it stands before the clause's keywords, and otherwise after the call. */
  readonly isInSql: boolean;
}

/** "1+ columns" is true of any frame. */
const FEWEST_OF_A_PART = 2;

export function columnCountsWithin(span: Span, semantics: Semantics): ColumnCount[] {
  const vals = nodesOverlapping(semantics.file, span).filter((node) => node.kind === 'val');
  return vals.flatMap((val) => {
    const headEnd = (val.type ?? val.patterns.at(-1) ?? val).end;
    const isOnlyAnotherName = val.value?.kind === 'identifier';
    if (headEnd < span.start || isOnlyAnotherName) return [];
    return framesNamedBy(val, semantics).flatMap(({ name, schema: { columns, complete } }) => {
      // Not between a name and its type.
      const offset = val.type && val.patterns.length === 1 ? headEnd : name.end;
      const isTelling = columns.length >= (complete ? 1 : FEWEST_OF_A_PART);
      return isTelling && isIn(span, offset) ? { offset, columns: columns.map(shown), isComplete: complete } : [];
    });
  });
}

export function shufflesWithin(span: Span, semantics: Semantics): Shuffle[] {
  const written = nodesOverlapping(semantics.file, span).filter((node) => node.kind === 'call');
  const calls = [...written.filter((call) => mayBeLowered(call, semantics)), ...sqlCallsFedFrom(span, semantics)];
  const shuffles = new Map<number, Shuffle>();
  for (const step of calls.flatMap((call) => planOf(semantics).stepsIn(call))) {
    if (!step.execution.shuffles || (step.kind === 'join' && isBroadcast(step))) continue;
    const { place, sql } = writtenOf(step.kind === 'aggregate' ? step.groupedAt : step);
    const offset = sql ? place.start : place.end;
    if (place.path === semantics.file.path && isIn(span, offset)) shuffles.set(offset, { offset, isInSql: !!sql });
  }
  return [...shuffles.values()];
}

function isIn({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}
