/** What the ways to place an operator have to go by. */
import { anchorAt } from '../../lowering/measured';
import { syntaxOf } from '../../lowering/written';
import type { Rel } from '../../plan/nodes';
import type { Anchor, Measure } from '../../runs/placedRun';
import type { Query } from '../../runs/run';
import type { Semantics } from '../../semantics/semantics';
import type { Call } from '../../syntax/ast';
import type { Found } from './callFinder';
import type { Feeding } from './feeding';

export type Placement = Pick<Measure, 'standing' | 'anchor' | 'sharedWith' | 'ranAt'>;

export interface Evidence {
  readonly query: Query;
  readonly action: Found | undefined;
  readonly feeding: Feeding;
  semanticsOf(call: Call): Semantics;
}

export function anchorsOf(steps: readonly Rel[], { semanticsOf }: Evidence): Anchor[] {
  const calls = new Set(steps.map(syntaxOf).filter((node) => node.kind === 'call'));
  return [...calls].map((call) => anchorAt(call, semanticsOf(call)));
}
