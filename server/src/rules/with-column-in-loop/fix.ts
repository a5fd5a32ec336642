import { coversEveryColumn, isElement, type Rounds } from '../../fixes/loops/rounds';
import { type ColumnStep, keysReadBy, stepOf } from '../../fixes/projection/steps';
import { keyOf } from '../../semantics/columns/schema';
import { isInRound } from '../../semantics/flow/loops';
import type { Semantics } from '../../semantics/semantics';
import { findAll } from '../../syntax/walk';
import type { Report } from '../rule';
import { selectFix, withColumnsFix } from './forms';

const INDEPENDENT = 'assumes that no round reads or resets a column that an earlier one set';

export function fixesFor(rounds: Rounds, semantics: Semantics): Pick<Report, 'fixes' | 'whyNoFix'> {
  const steps = rounds.calls.map((call) => stepOf(call, semantics));
  const whyNoFix = obstacleIn(steps, rounds, semantics);
  if (whyNoFix) return { whyNoFix };
  const risks = areRoundsIndependent(steps, rounds, semantics) ? [] : [INDEPENDENT];
  const select = selectFix(steps, rounds, risks, semantics);
  const hasMap = select.kind !== 'safe' && semantics.hasSpark('3.3');
  return { fixes: hasMap ? [select, withColumnsFix(rounds, risks)] : [select] };
}

function obstacleIn(
  steps: readonly ColumnStep[],
  { accumulation, endings }: Rounds,
  semantics: Semantics,
): string | undefined {
  const variesByRound = ({ nameArgument }: ColumnStep): boolean => {
    return [...findAll(nameArgument, 'identifier'), ...findAll(nameArgument, 'call')].some((name) => {
      const declaration = semantics.declarationOf(name);
      return declaration !== undefined && isInRound(declaration, accumulation.loop);
    });
  };
  const has = (trait: 'generator' | 'aggregate' | 'window' | 'nondeterministic'): boolean =>
    steps.some(({ facts }) => facts.traits.has(trait));
  if (!steps.every(variesByRound)) {
    return 'every round sets the same column, so fold the Column expression instead of the frame';
  }
  if (has('generator') || has('aggregate') || (has('window') && has('nondeterministic'))) {
    return 'these columns cannot share a projection';
  }
  const feedsNextCall = endings.some(({ calls }) => {
    const own = steps.filter(({ call }) => calls.includes(call));
    return own.some((step, position) =>
      own.slice(position + 1).some((later) => [later.key, ...keysReadBy(later.facts)].includes(step.key)),
    );
  });
  return feedsNextCall || steps.some(({ facts }) => facts.hasStar) ? 'a call reads what an earlier one set' : undefined;
}

/** Each round sets its element's column, reads no other round's, and no name comes twice. */
function areRoundsIndependent(steps: readonly ColumnStep[], rounds: Rounds, semantics: Semantics): boolean {
  const [step] = steps;
  if (!step || steps.length > 1 || rounds.consultsFrame || !isElement(step.nameArgument, rounds, semantics)) {
    return false;
  }
  const { facts, key } = step;
  if (facts.readsEverything || facts.assumedValues.length > 0 || facts.traits.has('bound')) return false;
  const others = keysReadBy(facts).filter((read) => read !== key);
  if (coversEveryColumn(rounds, semantics)) return others.length === 0;
  const names = semantics.constants.stringsOf(semantics.constants.elementsOf(rounds.collection))?.map(keyOf);
  const readsOnlyFixedNames = others.length === facts.reads.length;
  if (!names || !readsOnlyFixedNames || names.some((name) => name.includes('.'))) return false;
  return new Set(names).size === names.length && !others.some((read) => names.includes(read));
}
