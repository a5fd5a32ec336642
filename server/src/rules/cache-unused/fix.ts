import { canDropLink, PLACEHOLDER_OBSTACLE } from '../../fixes/arguments';
import { FIXED_ROWS_RISK, recountingRisks, uncachingRisks } from '../../fixes/risks';
import { removalFix } from '../../fixes/stepRemoval';
import type { CacheLife } from '../../semantics/flow/caching';
import { isDiscarded } from '../../semantics/flow/control';
import { inputsOf } from '../../semantics/flow/lineage';
import type { Outcome } from '../../semantics/flow/outcomes';
import { hasOnlySmallSources } from '../../semantics/flow/size';
import type { Semantics } from '../../semantics/semantics';
import type { Call } from '../../syntax/ast';
import { argumentsOf } from '../../syntax/queries';
import type { Report } from '../rule';

const RECOMPUTES = 'a caller that runs several actions on the result computes this part again for each';
const LOSES_SOURCE = 'loses the data if the write replaces what the frame is read from';

/** Never safe: a cache also cuts the query in two, and plans its first half at once, by the clock and settings of then. */
export function fixFor(life: CacheLife, semantics: Semantics): Pick<Report, 'fixes' | 'whyNoFix'> {
  const events = [...life.caches, ...life.releases];
  if (events.some(({ entry }) => entry)) return { whyNoFix: 'another method caches or releases it' };
  const calls = events.map(({ at }) => at as Call);
  const statements = calls.filter((call) => call.receiver?.kind === 'identifier' && isDiscarded(call, semantics));
  const links = calls.filter((call) => !statements.includes(call));
  const standsAlone = ({ parent }: Call): boolean => parent?.kind !== 'block' || parent.statements.length === 1;
  if (statements.some(standsAlone) || links.some((link) => isDiscarded(link, semantics))) {
    return { whyNoFix: 'the code around it would be left with nothing to do' };
  }
  if (!calls.every(canDropLink)) return { whyNoFix: PLACEHOLDER_OBSTACLE };
  const dropped = calls.flatMap((call) => argumentsOf(call).map(({ value }) => value));
  const risks = [
    ...life.uses.flatMap((use) => risksAt(use, semantics)),
    FIXED_ROWS_RISK,
    ...recountingRisks(dropped, semantics),
  ];
  return { fixes: [removalFix('Remove the cache', risks, { links, statements })] };
}

function risksAt({ kind, at }: Outcome, semantics: Semantics): string[] {
  const [frame] = kind === 'action' && at.kind === 'call' ? inputsOf(at, semantics) : [];
  if (!frame) return [RECOMPUTES];
  const api = semantics.apiOf(at);
  const mayWrite = api?.member.result === 'unit' && api.method !== 'show';
  const losesSource = mayWrite && !hasOnlySmallSources(frame, semantics);
  return [...(losesSource ? [LOSES_SOURCE] : []), ...uncachingRisks(frame, semantics)];
}
