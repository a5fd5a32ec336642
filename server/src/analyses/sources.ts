/** Where a frame's list of columns comes from, and which stored or given frames lie behind it. */
import { outputNameOf, plainNameOf } from '../plan/expressions';
import { chainBehind, MOST_STEPS, stepsBehind } from '../plan/fold';
import { keepsLeftOnly } from '../plan/joinTypes';
import type { Rel } from '../plan/nodes';
import { isSameName } from '../plan/schema';
import { leavesAlone } from './lineage';

/** The nearest step that lists its columns anew. */
export function stepListing(frame: Rel): Rel {
  const lists = (step: Rel): boolean => {
    if (step.kind === 'mark') return step.note === 'view' || step.note === 'result';
    return step.kind !== 'drop' && step.kind !== 'rename' && step.kind !== 'extend' && !leavesAlone(step, '');
  };
  return [...chainBehind(frame)].find(lists) ?? frame;
}

/** The steps that it starts from. Undefined if something on the way there is not known. */
export function sourcesOf(frame: Rel): Rel[] | undefined {
  const steps = [...stepsBehind(frame)];
  const isOpen = ({ kind }: Rel): boolean => ['opaque', 'parameter', 'loop', 'carried'].includes(kind);
  const sources = steps.filter(({ inputs }) => inputs.length === 0);
  const areStored = sources.every(({ kind }) => kind === 'read' || kind === 'local' || kind === 'range');
  return steps.length < MOST_STEPS && areStored && !steps.some(isOpen) ? sources : undefined;
}

/** The frames along a chain that have this very column, as against a copy or a namesake. The latest comes first. */
export function framesSharing(name: string, frame: Rel): Rel[] {
  const frames: Rel[] = [];
  for (const step of chainBehind(frame)) {
    frames.push(step);
    if (!handsOn(step, name)) break;
  }
  return frames;
}

function handsOn(step: Rel, name: string): boolean {
  if (step.kind === 'checkpoint' || step.kind === 'setOp' || (step.kind === 'mark' && step.note === 'view')) {
    return false;
  }
  if (step.kind === 'join') return keepsLeftOnly(step.type);
  if (step.kind === 'aggregate' && step.form !== 'plain') return false;
  if (step.kind !== 'project' && step.kind !== 'aggregate') return leavesAlone(step, name);
  const item = step.items.find((each) => isSameName(outputNameOf(each) ?? '', name));
  return item ? plainNameOf(item) !== undefined : leavesAlone(step, name);
}

/** A frame's alias comes before a column of the same name. */
export function mayBeAlias(name: string, step: Rel): boolean {
  return [...stepsBehind(step)].some((earlier) => earlier.kind === 'alias' && isSameName(earlier.name ?? name, name));
}
