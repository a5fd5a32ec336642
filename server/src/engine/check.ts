import { isEnabled, type Settings } from '../config/settings';
import { suppressionsIn } from '../config/suppressionComments';
import type { Project } from '../index/project';
import { RULES } from '../rules/registry';
import { needsRun, type Rule } from '../rules/rule';
import { FileSemantics } from '../semantics/fileSemantics';
import { allNodesIn } from '../semantics/perFile';
import type { Semantics } from '../semantics/semantics';
import { addTo } from '../text/maps';
import { withoutDisplaced } from './displace';
import type { CheckResult, Finding } from './finding';
import { type RawResult, RuleSet, toFinding } from './ruleSet';
import { faultsOf, withoutSuppressed } from './suppress';
import unusedSuppression from '../rules/unused-suppression/rule';

/** A way to get what some rules report on a file. */
export type RuleRunner = (rules: readonly Rule[], semantics: Semantics, settings: Settings) => RawResult;

const runAfresh: RuleRunner = (rules, semantics, settings) => {
  return new RuleSet(rules, settings).runOn(allNodesIn(semantics.file), semantics);
};

/** Text in, findings out. Throws a `LimitError` for a file that is too large or too deep to parse. */
export function checkFile(
  project: Project,
  path: string,
  settings: Settings,
  rules = RULES,
  run = runAfresh,
): CheckResult {
  const enabled = rules.filter((rule) => isEnabled(rule, settings));
  const semantics = new FileSemantics(project, path, settings);
  const suppressions = suppressionsIn(semantics.file);
  const judgesSuppressions = enabled.includes(unusedSuppression);
  // To tell whether a suppression is needed, its rule has to run even when it is off or not selected.
  const named = judgesSuppressions ? suppressions.flatMap((comment) => comment.rules.map((name) => name.text)) : [];
  const wanted = rules.filter((rule) => enabled.includes(rule) || named.includes(rule.id));
  const relevant = wanted.filter((rule) => rule.needsAnyName?.some((name) => project.mentions(path, name)) ?? true);
  const { findings, failures } = withoutRepeats(run(relevant, semantics, settings));
  const enabledIds = new Set(enabled.map((rule) => rule.id));
  const ofEnabled = findings.filter((finding) => enabledIds.has(finding.rule));
  const shown = withoutDisplaced(ofEnabled, enabled);
  if (judgesSuppressions) {
    const knownRules = RULES.map((rule) => rule.id);
    const finished = wanted.filter((rule) => !needsRun(rule) && !failures.some((failure) => failure.rule === rule.id));
    const conclusiveRules = suppressions.length > 0 && project.isComplete ? finished.map((rule) => rule.id) : [];
    const outcome = { file: semantics.file, findings, knownRules, conclusiveRules };
    const faults = suppressions.flatMap((suppression) => faultsOf(suppression, outcome));
    shown.push(...faults.map((report) => toFinding(report, unusedSuppression, semantics, settings)));
  }
  return { findings: withoutSuppressed(shown, suppressions).sort(byPosition), failures };
}

/** A val that several steps use is still one mistake. A rule that failed anywhere has no findings. */
function withoutRepeats(raw: RawResult): CheckResult {
  const failures = new Map(raw.failures.map((failure) => [failure.rule, failure]));
  const subjects = new Set<string>();
  const byStart = new Map<number, Finding[]>();
  const findings: Finding[] = [];
  for (const finding of raw.findings) {
    const { rule, start, end, message, about } = finding;
    if (failures.has(rule) || (about !== undefined && subjects.has(`${rule} ${about}`))) continue;
    if (about !== undefined) subjects.add(`${rule} ${about}`);
    if (byStart.get(start)?.some((other) => other.rule === rule && other.end === end && other.message === message)) {
      continue;
    }
    addTo(byStart, start, finding);
    findings.push(finding);
  }
  return { findings, failures: [...failures.values()] };
}

function byPosition(first: Finding, second: Finding): number {
  return first.start - second.start || first.end - second.end || (first.rule < second.rule ? -1 : 1);
}
