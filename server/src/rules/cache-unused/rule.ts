import { cacheLifeOf, earlyReleaseOf, isMadeHere, mayBeReused } from '../../semantics/flow/caching';
import { describeFrame } from '../../semantics/flow/frameNames';
import type { Outcome } from '../../semantics/flow/outcomes';
import { selfOverwriteAt } from '../../semantics/flow/overwrites';
import type { Semantics } from '../../semantics/semantics';
import type { Call } from '../../syntax/ast';
import { linkSpanOf } from '../../syntax/queries';
import { relatedAt, type Rule, type RuleContext } from '../rule';
import { fixFor } from './fix';

export default {
  id: 'cache-unused',
  category: 'practice',
  severity: 'warning',
  summary: 'A cached frame that is read at most once.',
  hasFix: true,
  on: { 'dataset.cache': check, 'dataset.persist': check, 'rdd.cache': check, 'rdd.persist': check },
} satisfies Rule;

function check(call: Call, { file, semantics, report }: RuleContext): void {
  // Spark refuses to query the corrupt records of a file unless the frame is cached.
  if (semantics.environment.isTest || /corrupt_?record/i.test(file.text)) return;
  const life = cacheLifeOf(call, semantics);
  if (life?.caches[0]?.at !== call || !isMadeHere(life, semantics)) return;
  if (life.uses.some(handsOn) || mayBeReused(life) || earlyReleaseOf(life)) return;
  if (life.uses.some((use) => guardsOverwrite(use, semantics))) return;
  const [use] = life.uses;
  const frame = describeFrame(life.name, 'This frame');
  report({
    at: linkSpanOf(call),
    message: use
      ? `${frame} is cached but read only once here, so the cache takes memory and time and saves no work.`
      : `${frame} is cached but nothing reads it.`,
    related: use ? [relatedAt(file, use.firstMention ?? use.place, 'Its only use.')] : [],
    ...fixFor(life, semantics),
  });
}

/** A frame that is returned much as it was cached is cached for the caller. */
function handsOn({ kind, change, behindCache }: Outcome): boolean {
  if (behindCache || kind === 'action') return false;
  return kind !== 'returned' || change !== 'wide';
}

/** The cache may be filled before the write deletes the source, and then it is what saves the data. */
function guardsOverwrite({ at }: Outcome, semantics: Semantics): boolean {
  return at.kind === 'call' && selfOverwriteAt(at, { node: at }, semantics) !== undefined;
}
