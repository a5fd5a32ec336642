import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BASELINE_FILE, type BaselineEntry, printBaseline, readBaseline } from '../config/baseline';
import { fingerprintOf } from '../config/fingerprint';
import { isLeftOutByFlags } from '../config/settings';
import type { CheckResult } from '../engine/finding';
import { RULES } from '../rules/registry';
import { needsRun } from '../rules/rule';
import { decode } from './encoding';
import { atPath } from './fileErrors';
import { isWithin, portablePath } from './paths';
import { projectRootOf } from './projectRoot';
import type { Overrides, Workspace } from './workspace';
import { writeFiles } from './writeFiles';

/** Today's entries, by file. */
type Checked = Map<string, { readonly entries: readonly BaselineEntry[]; readonly failedRules: readonly string[] }>;

/** Gathers today's findings for `--write-baseline`. Entries of files and rules that the run left out are kept. */
export class BaselineUpdates {
  private readonly byBaseline = new Map<string, Checked>();

  constructor(
    private readonly workingFolder: string,
    private readonly flags: Overrides,
    private readonly hasRun = false,
  ) {}

  record(workspace: Workspace, root: string, path: string, { findings, failures }: CheckResult): void {
    const baseline = workspace.settings.baselines.from(dirname(path))?.path ?? this.newBaselineFor(path, root);
    const file = portablePath(dirname(baseline), path);
    const entries = findings.map((finding) => ({ file, ...fingerprintOf(finding, workspace.project.syntaxOf(path)) }));
    const checked: Checked = this.byBaseline.get(baseline) ?? new Map();
    checked.set(file, { entries, failedRules: failures.map((failure) => failure.rule) });
    this.byBaseline.set(baseline, checked);
  }

  paths(): string[] {
    return [...this.byBaseline.keys()];
  }

  /** Gives the number of findings that the baseline then holds. Throws a `FileError`. */
  write(baseline: string): number {
    const checked: Checked = this.byBaseline.get(baseline) ?? new Map();
    const before = atPath(baseline, () => (existsSync(baseline) ? readFileSync(baseline) : undefined));
    const oldText = before ? decode(before).text : '';
    const kept = (readBaseline(oldText).value ?? []).filter(({ file, rule }) => {
      const failedRules = checked.get(file)?.failedRules;
      if (!failedRules) return existsSync(join(dirname(baseline), file));
      return failedRules.includes(rule) || this.isLeftOut(rule);
    });
    const entries = [...kept, ...[...checked.values()].flatMap((file) => file.entries)];
    const text = printBaseline(entries, oldText);
    if (text !== oldText) writeFiles([{ path: baseline, before, after: Buffer.from(text) }], dirname(baseline));
    return entries.length;
  }

  private isLeftOut(rule: string): boolean {
    const known = RULES.find(({ id }) => id === rule);
    if (known && needsRun(known) && !this.hasRun) return true;
    return known ? isLeftOutByFlags(known, this.flags) : this.flags.select !== undefined;
  }

  /** In the working folder, unless that is above a marked project or not above the file. */
  private newBaselineFor(path: string, root: string): string {
    const isAboveProject = projectRootOf(root) === root && !isWithin(root, this.workingFolder);
    return join(isWithin(this.workingFolder, path) && !isAboveProject ? this.workingFolder : root, BASELINE_FILE);
  }
}
