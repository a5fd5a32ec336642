/** Loads a run for the editor. A thread reads the logs, and placing them gives way to every other message. */
import { basename } from 'node:path';
import type { CancellationToken } from 'vscode-languageserver';
import { costsOf } from '../engine/placing/costs';
import { describeStranger, placeRun } from '../engine/placing/placeRun';
import type { FileProblem } from '../host/fileErrors';
import { readApart } from '../host/runs/readApart';
import type { PlacedRun } from '../runs/placedRun';
import { shareText, sizeText } from '../runs/wording';
import { remembered } from '../text/maps';
import type { Coordinator } from './coordinator';
import type { LoadRunParams, LoadRunResult, RunCost } from './protocol';
import { cancellation } from './services';
import type { Source } from './source';
import { pathOf } from './uris';
import { plain } from './wording';

const MOST_COSTS = 200;

export class Runs {
  private loading = new AbortController();

  constructor(private readonly coordinator: Coordinator) {}

  async load({ uris, workDoneToken }: LoadRunParams, token: CancellationToken): Promise<LoadRunResult> {
    const { services, indexer } = this.coordinator;
    this.loading.abort();
    const loading = (this.loading = new AbortController());
    token.onCancellationRequested(() => loading.abort());
    const progress = services.connection.window.attachWorkDoneProgress(workDoneToken);
    progress.begin('Loading the run', 0, undefined, true);
    try {
      const report = (bytes: number, total: number): void => {
        progress.report(Math.floor((100 * bytes) / total), `${sizeText(bytes)} of ${sizeText(total)}`);
      };
      const recording = await readApart(uris.map(pathOf), report, loading.signal);
      if (!recording) throw cancellation();
      if (recording.errors.length > 0) return { notes: [], errors: recording.errors.map(describe) };
      if (recording.applications.length === 0) return { notes: [], errors: recording.notes.map(describe) };
      await indexer.finished();
      const { run, strangers } = await placeRun(recording, async () => {
        await services.idle();
        if (loading.signal.aborted) throw cancellation();
        return services.session.syncedWorkspace();
      });
      const foreign = strangers.map((stranger) =>
        describe({ path: stranger.path, message: describeStranger(stranger) }),
      );
      if (strangers.length === recording.applications.length) return { notes: [], errors: foreign };
      this.show(run);
      return { notes: [...recording.notes.map(describe), ...foreign], errors: [] };
    } finally {
      progress.done();
    }
  }

  clear(): null {
    this.loading.abort();
    this.show(undefined);
    return null;
  }

  costs(): RunCost[] {
    const { session } = this.coordinator.services;
    const workspace = session.syncedWorkspace();
    const { run } = workspace;
    if (!run) return [];
    const sources = new Map<string, Source>();
    return costsOf(run, workspace)
      .slice(0, MOST_COSTS)
      .map(({ standing, at, ranAt, subject, figures, milliseconds }) => {
        const location = at && remembered(sources, at.path, () => session.sourceAt(at.path)).locationOf(at);
        const place = at && location ? `${basename(at.path)}:${location.range.start.line + 1}` : ranAt;
        return {
          standing,
          location,
          place,
          subject: plain(subject),
          share: shareText(milliseconds, run.milliseconds),
          figures,
        };
      });
  }

  private show(run: PlacedRun | undefined): void {
    this.coordinator.services.session.workspace.run = run;
    this.coordinator.everythingChanged();
  }
}

function describe({ path, message }: FileProblem): string {
  return `${basename(path)}: ${message}.`;
}
