/** A run's figures, each tied to a call in the source in a way that outlasts edits elsewhere. */
import { addTo } from '../text/maps';
import { sumOf } from '../text/numbers';
import type { Operator, StackCall } from './run';

export interface Anchor {
  readonly path: string;
  readonly callee: string;
  /** The call's member and its text, which hold no line. */
  readonly key: string;
}

export interface Measure {
  readonly operator: Operator;
  /**
   * `step`: the call is the operator. `nearby`: the call runs it or holds it, and its own step is not known. `stale`: the
   * code that ran has changed. `outside`: no call of the project led to it.
   */
  readonly standing: 'step' | 'nearby' | 'stale' | 'outside';
  readonly anchor?: Anchor;
  /** Spark ran the windows of these calls in the same operator. */
  readonly sharedWith?: readonly Anchor[];
  /** As the run had it. */
  readonly ranAt?: StackCall;
  /** The project's calls that led to its action, the innermost first. */
  readonly action: readonly Anchor[];
  /** Where later actions computed the same rows again. It is given on the first, and only for the last such step. */
  readonly repeats?: readonly Measure[];
}

let loadedRuns = 0;

export class PlacedRun {
  readonly milliseconds: number;
  private readonly byCall = new Map<string, Measure[]>();
  private readonly serial = ++loadedRuns;

  constructor(readonly measures: readonly Measure[]) {
    this.milliseconds = sumOf(measures.map(({ operator }) => operator.milliseconds));
    for (const measure of measures) {
      const anchors = [measure.anchor ?? [], measure.sharedWith ?? []].flat();
      for (const name of new Set(anchors.map(({ path, callee }) => `${callee} ${path}`))) {
        addTo(this.byCall, name, measure);
      }
    }
  }

  /** Those that may be on a call of this name. */
  measuresOn(callee: string, path: string): readonly Measure[] {
    return this.byCall.get(`${callee} ${path}`) ?? [];
  }

  /** Settings are compared as JSON. */
  toJSON(): number {
    return this.serial;
  }
}

export function isSameAnchor(first: Anchor | undefined, second: Anchor): boolean {
  return first?.key === second.key && first.path === second.path;
}
