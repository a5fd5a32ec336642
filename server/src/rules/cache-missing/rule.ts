import { costlyStepBehind, repeatedWorkOf } from '../../analyses/cost';
import { outcomesOf, stepAtEndOf } from '../../analyses/outcomes';
import { hasOnlySmallSources } from '../../analyses/size';
import { cacheFix } from '../../fixes/cache';
import { syntaxOf } from '../../lowering/written';
import { stepsBehind } from '../../plan/fold';
import type { Rel } from '../../plan/nodes';
import { isSamePlace } from '../../plan/origin';
import { isForDebugging } from '../../semantics/flow/intent';
import { mentionsOf, nameGiven } from '../../semantics/flow/uses';
import type { Node } from '../../syntax/ast';
import { onRegions } from '../onRegions';
import { describeFrame, relatedTo } from '../places';
import type { Report, Rule, RuleContext } from '../rule';

export default {
  id: 'cache-missing',
  category: 'performance',
  severity: 'info',
  summary: 'A frame with a join, aggregation or window behind it that several actions compute again.',
  hasFix: true,
  on: onRegions(check),
} satisfies Rule;

function check(nodes: readonly Node[], { semantics, plan, reportOnce }: RuleContext): void {
  if (semantics.environment.isTest) return;
  const covered = new Set<Node>();
  const findings = new Map<Rel, Report>();
  // The latest frame first: a cache on it spares the most work, and may leave nothing to say of the earlier ones.
  for (const node of nodes.toReversed()) {
    const value = node.kind === 'val' || node.kind === 'assignment' ? node.value : undefined;
    const name = value && nameGiven(value, semantics);
    if (!name || mentionsOf(name, semantics).length < 2 || !semantics.isDataset(value)) continue;
    const frame = plan.frameAt(value);
    if (!costlyStepBehind(frame) || hasOnlySmallSources(frame)) continue;
    const outcomes = outcomesOf(plan.usesAt(value));
    const ordinary = outcomes.filter(({ at }) => !isForDebugging(syntaxOf(at)));
    const repeated = repeatedWorkOf(frame, ordinary);
    if (!repeated || covered.has(syntaxOf(repeated.second.at))) continue;
    const { first, second, work } = repeated;
    for (const { at } of outcomes) if (!isSamePlace(at, first.at)) covered.add(syntaxOf(at));
    findings.set(frame, {
      at: second.at.place,
      message: `${describeFrame(name)} is not cached, so this action computes its ${work.kind} a second time.`,
      // The `show` is more likely to go than a cache to come.
      severity: [first, second].map(stepAtEndOf).some((step) => step?.kind === 'action' && step.needs === 'shown')
        ? 'hint'
        : undefined,
      related: [relatedTo(first.at, 'The first action.'), relatedTo(work.step.origin, `The ${work.kind}.`)],
      fixes: [cacheFix(name, value, outcomes, semantics)],
    });
  }
  for (const [frame, finding] of findings) {
    // Once the frame that it is built on is cached, little may be left to save.
    const followsOther = [...stepsBehind(frame)].some((earlier) => earlier !== frame && findings.has(earlier));
    reportOnce(finding.at, () => (followsOther ? { ...finding, severity: 'hint' } : finding));
  }
}
