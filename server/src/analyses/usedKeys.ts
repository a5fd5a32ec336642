/** The names that the steps behind a frame read. */
import { columnsReadBy } from '../plan/expressions';
import { type Analysis, fold } from '../plan/fold';
import type { Rel } from '../plan/nodes';
import { keyOf } from '../plan/schema';
import { leavesAlone } from './lineage';

type UsedKeys = Analysis<ReadonlySet<string>>;

const NO_KEYS: ReadonlySet<string> = new Set();

/** A step that uses a new key copies those before it, so past this many the older ones are forgotten. */
const MOST_USED_KEYS = 1000;

function usedKeysWith(ofCaller: UsedKeys | undefined): UsedKeys {
  const inputsThatCount = (step: Rel): readonly Rel[] => (handsColumnsOn(step) ? step.inputs.slice(0, 1) : []);
  const infer = (step: Rel, of: UsedKeys): ReadonlySet<string> => {
    if (step.kind === 'parameter' && ofCaller) {
      return new Set(step.callers().frames.flatMap((each) => [...ofCaller(each)]));
    }
    if (!handsColumnsOn(step)) return NO_KEYS;
    const [earlier = NO_KEYS] = inputsThatCount(step).map(of);
    const keys = columnsReadBy(step).map(({ expr }) => keyOf(expr.parts[0] ?? ''));
    if (step.kind === 'drop' || step.kind === 'rename') {
      return new Set([...earlier].filter((key) => !keys.includes(key)));
    }
    if (keys.every((key) => earlier.has(key))) return earlier;
    const used = new Set(earlier.size < MOST_USED_KEYS ? earlier : []);
    for (const key of keys) used.add(key);
    return used;
  };
  return fold(NO_KEYS, infer, inputsThatCount);
}

function handsColumnsOn(step: Rel): boolean {
  return ['drop', 'rename', 'extend', 'join', 'setOp'].includes(step.kind) || leavesAlone(step, '');
}

/** The columns that a frame is likely to have because earlier steps use them, where its schema does not say. */
export const keysUsedBehind = usedKeysWith(undefined);

/** The same, also in its method's callers and in theirs. */
export const keysUsedBehindCalls = usedKeysWith(usedKeysWith(keysUsedBehind));
