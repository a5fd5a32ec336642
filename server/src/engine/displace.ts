import { needsRun, type Rule } from '../rules/rule';
import { overlaps } from '../text/span';
import type { Finding } from './finding';

/** One mistake gets one finding: the more exact rule's. */
export function withoutDisplaced(findings: readonly Finding[], rules: readonly Rule[]): Finding[] {
  const displaces = new Map(rules.map((rule) => [rule.id, rule.displaces]));
  const displaced = new Set<Finding>();
  let open: Finding[] = [];
  for (const finding of findings.toSorted((first, second) => first.start - second.start)) {
    open = open.filter((earlier) => earlier.end >= finding.start);
    for (const earlier of open) {
      if (!overlaps(earlier, finding)) continue;
      if (displaces.get(earlier.rule)?.includes(finding.rule)) displaced.add(finding);
      if (displaces.get(finding.rule)?.includes(earlier.rule)) displaced.add(earlier);
    }
    open.push(finding);
  }
  // A run's finding is on the step, and the code's own may be on one of its actions.
  const ofRuns = new Set(rules.filter((rule) => rule.displaces && needsRun(rule)).map(({ id }) => id));
  for (const { rule, related } of findings.filter((finding) => ofRuns.has(finding.rule))) {
    const general = findings.filter((finding) => displaces.get(rule)?.includes(finding.rule));
    for (const finding of general) {
      if (related.some((place) => place.path === finding.path && overlaps(place, finding))) displaced.add(finding);
    }
  }
  return findings.filter((finding) => !displaced.has(finding));
}
