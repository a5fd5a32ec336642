import type { DiskCache } from '../host/diskCache';
import type { Outcome } from './outcome';
import type { ProjectRun } from './projectRun';

/** What checking one project adds to the outcome, when nothing goes wrong. */
type Checked = Pick<Outcome, 'findings' | 'checkedFiles' | 'hiddenByBaseline'>;

interface Saved extends Checked {
  /** The digest of the files outside the index, if a fix depended on them. */
  readonly outside: string | undefined;
}

/** Any file can bear on any other's findings, so a project's last result is used whole or not at all. */
export function checkOrRecall(projectRun: ProjectRun, cache: DiskCache): void {
  const { target, workspace, paths } = projectRun;
  const { outcome, options } = projectRun.run;
  // Findings name their files from the working folder, and SARIF's hold more than the others.
  const slot = JSON.stringify(['findings', process.cwd(), target, options.format === 'sarif']);
  const inputs = workspace.inputsOf([...paths]);
  const saved = workspace.readProblems().length === 0 ? cache.read(slot, inputs) : undefined;
  const recalled = saved && (JSON.parse(saved.toString()) as Saved);
  const { outside } = workspace.sources;
  if (recalled && (recalled.outside === undefined || recalled.outside === outside.digest())) {
    return addTo(outcome, recalled);
  }

  const before = { ...outcome, findings: outcome.findings.length, errors: outcome.errors.size };
  projectRun.index();
  projectRun.check();
  if (outcome.errors.size > before.errors || workspace.readProblems().length > 0) return;
  const checked: Saved = {
    outside: outside.wasAsked ? outside.digest() : undefined,
    findings: outcome.findings.slice(before.findings),
    checkedFiles: outcome.checkedFiles - before.checkedFiles,
    hiddenByBaseline: outcome.hiddenByBaseline - before.hiddenByBaseline,
  };
  cache.write(slot, inputs, Buffer.from(JSON.stringify(checked)));
}

function addTo(outcome: Outcome, { findings, checkedFiles, hiddenByBaseline }: Checked): void {
  for (const finding of findings) outcome.findings.push(finding);
  outcome.checkedFiles += checkedFiles;
  outcome.hiddenByBaseline += hiddenByBaseline;
}
