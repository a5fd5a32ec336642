/** The columns that a fix may rely on. */
import { type Analysis, fold } from '../plan/fold';
import { keepsColumns } from '../plan/kinds';
import type { Rel } from '../plan/nodes';
import { assumed, firmPartOf, type Schema, UNKNOWN_SCHEMA } from '../plan/schema';
import { columnsAfter, columnsGivenTo, columnsOf, inputsThatCount } from './columns';
import { Outputs } from './outputs';

const restsOnGuess = fold<boolean>(
  false,
  (step, of) => columnsGivenTo(step)?.isAssumed === true || inputsThatCount(step).some(of),
  inputsThatCount,
);

/** A guess reaches far, through renames and the types of expressions, so all behind it is worked out again without it. */
const withoutGuesses: Analysis<Schema> = fold<Schema>(
  UNKNOWN_SCHEMA,
  (step, of) => {
    if (!restsOnGuess(step)) return columnsOf(step);
    const given = columnsGivenTo(step);
    return columnsAfter(step, {
      of,
      outputs: () => new Outputs(step, of),
      given: given?.isAssumed ? undefined : given,
    });
  },
  (step) => (restsOnGuess(step) ? inputsThatCount(step) : []),
);

export const firmColumnsOf: Analysis<Schema> = fold<Schema>(
  UNKNOWN_SCHEMA,
  (step, of) => {
    const [input] = inputsAsFirmAs(step);
    return input && of(input) === withoutGuesses(input) ? withoutGuesses(step) : firmPartOf(withoutGuesses(step));
  },
  inputsAsFirmAs,
);

/** These steps add no doubt, so a chain of them need not look through all columns at each link. */
function inputsAsFirmAs(step: Rel): readonly Rel[] {
  const addsNoDoubt = step.kind === 'extend' || (keepsColumns(step) && step.kind !== 'mark');
  return addsNoDoubt && !step.isAssumed ? step.inputs.slice(0, 1) : [];
}

/** Whether it would have a column that its source gains, so that a fix must not write today's list into the code. */
export const growsWithSource = fold<boolean>(
  false,
  (step, of) => {
    const hasStar = step.kind === 'project' && step.items.some(({ kind }) => kind === 'star');
    const listsOwn = step.kind === 'aggregate' || step.kind === 'retitle' || (step.kind === 'project' && !hasStar);
    return !listsOwn && (columnsGivenTo(step)?.complete === true || inputsThatCount(step).some(of));
  },
  inputsThatCount,
);

/** For a view, a parameter or a schema that takes a frame's columns out of its plan. */
export function columnsHandedOnBy(frame: Rel): Schema {
  return restsOnGuess(frame) ? assumed(columnsOf(frame)) : columnsOf(frame);
}
