import { canDropLink, PLACEHOLDER_OBSTACLE } from '../../fixes/arguments';
import { heldOnSave } from '../../fixes/fix';
import { recountingRisks, uncachingRisks } from '../../fixes/risks';
import { removalFix } from '../../fixes/stepRemoval';
import type { CacheLife } from '../../semantics/flow/caching';
import { isDiscarded } from '../../semantics/flow/control';
import { inputsOf, lineageOf } from '../../semantics/flow/lineage';
import type { Outcome } from '../../semantics/flow/outcomes';
import { hasOnlySmallSources } from '../../semantics/flow/size';
import type { Semantics } from '../../semantics/semantics';
import type { Call, Expression } from '../../syntax/ast';
import { argumentsOf } from '../../syntax/queries';
import type { Report } from '../rule';

const RECOMPUTES = 'a caller that runs several actions on the result computes this part again for each';
const LOSES_SOURCE = 'loses the data if the write replaces what the frame is read from';
const LIFTS_BARRIER = 'Spark may then move later steps before earlier ones, which can reorder rows or raise an error';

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
  const [cache] = calls as [Call];
  const dropped = calls.flatMap((call) => argumentsOf(call).map(({ value }) => value));
  const risks = [
    ...(life.uses.length > 0 ? life.uses.flatMap((use) => risksAt(use, semantics)) : uncachingRisks(cache, semantics)),
    ...recountingRisks(dropped, semantics),
  ];
  // At a save, the second use may be yet to be typed.
  return { fixes: [heldOnSave(removalFix('Remove the cache', risks, { links, statements }))] };
}

/** A cache also cuts the query in two, which Spark then plans apart. */
function risksAt({ kind, at }: Outcome, semantics: Semantics): string[] {
  const [frame] = kind === 'action' && at.kind === 'call' ? inputsOf(at, semantics) : [];
  if (!frame) return [RECOMPUTES];
  const risks = uncachingRisks(frame, semantics);
  if (risks.length === 0) return hasStepsAfterCache(frame, semantics) ? [LIFTS_BARRIER] : [];
  const api = semantics.apiOf(at);
  const mayWrite = api?.member.result === 'unit' && api.method !== 'show';
  return mayWrite && !hasOnlySmallSources(frame, semantics) ? [LOSES_SOURCE, ...risks] : risks;
}

function hasStepsAfterCache(frame: Expression, semantics: Semantics): boolean {
  const after = lineageOf(frame, semantics, ({ kind }) => kind === 'cache');
  return [...after].some(
    (ancestor) => ancestor.kind === 'step' && ancestor.api.owner !== 'writer' && ancestor.api.method !== 'write',
  );
}
