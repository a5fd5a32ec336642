/** Runs rules on some of a file's nodes, and turns their reports into findings. */
import { configuredSeverity, optionsOf, type Settings } from '../config/settings';
import { Editor } from '../fixes/editor';
import type { Fix } from '../fixes/fix';
import { SNAPSHOT_FILE } from '../index/snapshot';
import { planOf } from '../lowering/plan';
import { SnapshotUse } from '../lowering/storedColumns';
import type { Report, Rule, RuleContext } from '../rules/rule';
import { FileSemantics } from '../semantics/fileSemantics';
import type { Semantics } from '../semantics/semantics';
import type { Node } from '../syntax/ast';
import { remembered } from '../text/maps';
import { dispatch, type Subscriptions, subscriptionsOf } from './dispatch';
import type { Finding, OfferedFix, RuleFailure } from './finding';
import { unfinishedSpansIn } from './unfinished';

/** `about` is what its rule reports only once: a name, or the offset of a place. */
export interface RawFinding extends Finding {
  readonly about?: string | number;
}

/** In the order of the reports, and with repeats. */
export interface RawResult {
  readonly findings: readonly RawFinding[];
  readonly failures: readonly RuleFailure[];
}

const SNAPSHOT_NOTE = `This rests on ${SNAPSHOT_FILE}; if that is out of date, run \`sparktidy schemas import\`.`;

class WithoutSnapshot {
  readonly semantics: Semantics;

  constructor({ project, file, environment }: Semantics) {
    this.semantics = new FileSemantics(project, file.path, { ...environment, snapshot: undefined });
  }
}

export class RuleSet {
  private readonly subscriptions: Subscriptions;
  private readonly options = new Map<Rule, RuleContext['options']>();

  constructor(
    rules: readonly Rule[],
    private readonly settings: Settings,
  ) {
    this.subscriptions = subscriptionsOf(rules);
  }

  runOn(nodes: readonly Node[], semantics: Semantics): RawResult {
    const { findings, failures, reporting } = this.run(nodes, semantics);
    if (findings.length === 0 || !semantics.shared(SnapshotUse).hasHappened) return { findings, failures };
    // What rests on the snapshot is what the same rules would not say without it, so no rule has to know.
    const keyOf = ({ rule, start, end, severity }: Finding): string => `${rule} ${start} ${end} ${severity}`;
    const regardless = new Set(this.run(reporting, semantics.shared(WithoutSnapshot).semantics).findings.map(keyOf));
    const noted = findings.map((finding) => {
      return regardless.has(keyOf(finding)) ? finding : { ...finding, message: `${finding.message} ${SNAPSHOT_NOTE}` };
    });
    return { findings: noted, failures };
  }

  /** `reporting` are the nodes at which something was found. */
  private run(nodes: readonly Node[], semantics: Semantics): RawResult & { reporting: Node[] } {
    const findings: RawFinding[] = [];
    const failures: RuleFailure[] = [];
    const reporting: Node[] = [];
    let count = 0;
    dispatch(nodes, semantics, {
      subscriptions: this.subscriptions,
      contextOf: (rule) => this.contextOf(rule, semantics, findings),
      onFailure: (rule, error) => failures.push({ path: semantics.file.path, rule: rule.id, error }),
      onDone: (node) => {
        if (findings.length > count) reporting.push(node);
        count = findings.length;
      },
    });
    return { findings, failures, reporting };
  }

  private contextOf(rule: Rule, semantics: Semantics, findings: RawFinding[]): RuleContext {
    const { file } = semantics;
    const add = (report: Report, about?: string | number): void => {
      const { at } = report;
      // A mistake in another file is reported there.
      if ('path' in at && at.path !== file.path) return;
      const isUnfinished = unfinishedSpansIn(file).some(({ start, end }) => start <= at.start && at.start < end);
      if (isUnfinished) return;
      const finding = toFinding(report, rule, semantics, this.settings);
      findings.push(about === undefined ? finding : { ...finding, about });
    };
    let reported: Set<string | number> | undefined;
    return {
      file,
      semantics,
      plan: planOf(semantics),
      options: remembered(this.options, rule, () => optionsOf(rule, this.settings)),
      report: (report) => add(report),
      reportOnce: (subject, report) => {
        const about = typeof subject === 'string' ? subject : subject.start;
        if (reported?.has(about)) return;
        (reported ??= new Set()).add(about);
        add(report(), about);
      },
    };
  }
}

export function toFinding(report: Report, rule: Rule, semantics: Semantics, settings: Settings): Finding {
  const { at, whyNoFix } = report;
  // A half-typed line inside the range leaves the finding in place, but there is no telling what a rewrite would mean.
  const isHalfTyped = semantics.file.broken.some((region) => region.start <= at.end && at.start <= region.end);
  const fixes = isHalfTyped ? [] : (report.fixes ?? []);
  const own = report.severity ?? rule.severity;
  // A test runs on a few rows, and what it builds is scaffolding: only what goes wrong there is worth a squiggle.
  const severity = configuredSeverity(rule, settings) ?? (own === 'info' && settings.isTest ? 'hint' : own);
  return {
    path: semantics.file.path,
    rule: rule.id,
    severity,
    start: at.start,
    end: at.end,
    message: whyNoFix && fixes.length === 0 ? `${report.message} No fix: ${whyNoFix}.` : report.message,
    related: report.related ?? [],
    fixes: fixes.map((fix) => offer(fix, semantics)),
    isTaste: severity === 'hint' && !settings.select?.includes(rule.id),
  };
}

export function offer(fix: Fix, semantics: Semantics): OfferedFix {
  return {
    title: fix.title,
    kind: fix.kind,
    isHeldOnSave: fix.isHeldOnSave,
    usingFiles: fix.usingFiles,
    ...(fix.kind !== 'safe' && { risk: fix.risk }),
    change: () => {
      const editor = new Editor(semantics);
      fix.write(editor);
      return editor.finish();
    },
  };
}
