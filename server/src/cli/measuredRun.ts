/** `check --run`: reads the logs once, places them in each project, and says where the time went. */
import { resolve } from 'node:path';
import { type Cost, costsOf } from '../engine/placing/costs';
import { describeStranger, placeRun } from '../engine/placing/placeRun';
import { readApart } from '../host/runs/readApart';
import type { Workspace } from '../host/workspace';
import type { Application, Operator, Recording } from '../runs/run';
import { sumOf } from '../text/numbers';
import { MEGABYTE, shareText } from '../runs/wording';
import { LineIndex } from '../text/lines';
import type { CostlyLine, Outcome } from './outcome';
import type { Progress } from './progress';
import { shown } from './shownPath';

const MOST_LINES = 5;

export class MeasuredRun {
  private readonly placed: (Cost & { readonly place: string })[] = [];
  private readonly unplaced: Cost[] = [];
  private strangers: readonly Application[];

  private constructor(
    private readonly recording: Recording,
    private readonly outcome: Outcome,
  ) {
    this.strangers = recording.applications.filter(({ queries }) => queries.length > 0);
  }

  static async read(paths: readonly string[], outcome: Outcome, progress: Progress): Promise<MeasuredRun> {
    const recording = (await readApart(
      paths.map((path) => resolve(path)),
      (bytes, total) =>
        progress.show('Reading the run, in MB', Math.ceil(bytes / MEGABYTE), Math.ceil(total / MEGABYTE)),
    )) as Recording;
    for (const { path, message } of recording.errors) outcome.fail(path, `${message}.`);
    for (const { path, message } of recording.notes) outcome.notes.add(`${shown(path)}: ${message}.`);
    return new MeasuredRun(recording, outcome);
  }

  async placeIn(workspace: Workspace): Promise<void> {
    const { run, strangers } = await placeRun(this.recording, async () => workspace);
    workspace.run = run;
    this.strangers = this.strangers.filter((application) => strangers.includes(application));
  }

  /** After any fixes, which move lines. */
  gatherFrom(workspace: Workspace): void {
    for (const cost of workspace.run ? costsOf(workspace.run, workspace) : []) {
      const { at } = cost;
      const line = at && new LineIndex(workspace.project.textOf(at.path) ?? '').positionAt(at.start).line + 1;
      if (at) this.placed.push({ ...cost, place: `${shown(at.path)}:${line}` });
      else this.unplaced.push(cost);
    }
  }

  finish(): void {
    const { outcome, strangers, placed } = this;
    const { applications } = this.recording;
    const messages = strangers.length === applications.length ? outcome.errors : outcome.notes;
    for (const stranger of strangers) messages.add(`${shown(stranger.path)}: ${describeStranger(stranger)}.`);
    // Each project has the steps of the others as unplaced.
    const counted = new Set<Operator>(placed.flatMap(({ measures }) => measures.map(({ operator }) => operator)));
    const unplaced: Cost[] = [];
    for (const cost of this.unplaced) {
      const operators = cost.measures.map(({ operator }) => operator);
      if (!operators.every((operator) => counted.has(operator))) unplaced.push(cost);
      for (const operator of operators) counted.add(operator);
    }
    const total = sumOf([...counted].map(({ milliseconds }) => milliseconds));
    const lineOf = (cost: Cost, place: string): CostlyLine => ({
      ...cost,
      place,
      share: shareText(cost.milliseconds, total),
    });
    const costliest = placed.toSorted((first, second) => second.milliseconds - first.milliseconds).slice(0, MOST_LINES);
    outcome.costliest = { milliseconds: total, lines: costliest.map((cost) => lineOf(cost, cost.place)) };
    this.noteUnplaced(
      'are stale, since their code has changed after the run',
      unplaced.filter(({ standing }) => standing === 'stale'),
      total,
    );
    this.noteUnplaced(
      'could not be placed, since no call of the project led to them',
      unplaced.filter(({ standing }) => standing === 'outside'),
      total,
    );
  }

  private noteUnplaced(cause: string, costs: readonly Cost[], total: number): void {
    if (costs.length === 0) return;
    const listed = costs.slice(0, MOST_LINES).map(({ subject, ranAt, milliseconds }) => {
      return `${subject}${ranAt ? ` at ${ranAt}` : ''} (${shareText(milliseconds, total)})`;
    });
    const more = costs.length > listed.length ? `, and ${costs.length - listed.length} more` : '';
    const share = shareText(sumOf(costs.map(({ milliseconds }) => milliseconds)), total);
    this.outcome.notes.add(`Figures for ${share} of the task time ${cause}: ${listed.join(', ')}${more}.`);
  }
}
