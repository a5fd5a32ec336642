import { fixWithRisks, heldOnSave } from '../../fixes/fix';
import { insertRelease, releasePointOf } from '../../fixes/release';
import { uncachingRisks } from '../../fixes/risks';
import { cacheLifeOf, isMadeHere, mayBeReused } from '../../semantics/flow/caching';
import { describeFrame } from '../../semantics/flow/frameNames';
import { isOverByThen, spanOfOutcome } from '../../semantics/flow/outcomes';
import type { Semantics } from '../../semantics/semantics';
import type { Call, Node } from '../../syntax/ast';
import { linkSpanOf } from '../../syntax/queries';
import { enclosing } from '../../syntax/walk';
import { contains } from '../../text/span';
import { relatedAt, type Rule, type RuleContext } from '../rule';

export default {
  id: 'cache-not-released',
  category: 'practice',
  severity: 'hint',
  summary: 'A cached frame whose actions all run in one method, which never unpersists it.',
  hasFix: true,
  on: { 'dataset.cache': check, 'dataset.persist': check, 'rdd.cache': check, 'rdd.persist': check },
} satisfies Rule;

function check(call: Call, { file, semantics, report }: RuleContext): void {
  const life = semantics.environment.isTest ? undefined : cacheLifeOf(call, semantics);
  if (life?.caches[0]?.at !== call || life.releases.length > 0 || !life.name) return;
  const last = life.uses.at(-1);
  if (!last || !life.uses.every(isOverByThen) || !mayBeReused(life) || !isMadeHere(life, semantics)) return;
  const point = releasePointOf(life.name, last.place, semantics);
  if (!point || isClearedAfter(last.place, semantics)) return;
  const risks = uncachingRisks(call, semantics);
  const fix = fixWithRisks('Unpersist after the last action', risks, (editor) => insertRelease(editor, point));
  report({
    at: linkSpanOf(call),
    message: `${describeFrame(life.name)} is never unpersisted, so it stays cached after its last action.`,
    related: [relatedAt(file, spanOfOutcome(last), 'Its last action.')],
    fixes: [heldOnSave(fix)],
  });
}

/** The method goes on to drop every cache, or to stop Spark. */
function isClearedAfter(action: Node, semantics: Semantics): boolean {
  const method = enclosing(action, 'def') ?? action.file;
  const candidates = ['clearCache', 'stop', 'close'].flatMap((name) => semantics.references.spelled(name, action.file));
  return candidates.some((each) => each.start >= action.end && contains(method, each) && semantics.apiOf(each));
}
