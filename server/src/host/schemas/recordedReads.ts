/** Ties what the probe saw to the project's calls. */
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import type { Settings } from '../../config/settings';
import { semanticsIn } from '../../engine/code';
import { FileCalls, giverOfFrame, isForwarding, isQuery, sourceNameOf } from '../../engine/stackCalls';
import {
  keyOfTie,
  type SnapshotEntries,
  type StoredSchema,
  tableOfTie,
  tieOfKey,
  tieOfTable,
} from '../../index/snapshot';
import { sqlGivenTo } from '../../lowering/catalogChanges';
import type { StackCall } from '../../runs/run';
import { memberNameAt, tieOf } from '../../semantics/flow/ties';
import type { Semantics } from '../../semantics/semantics';
import { HOLE } from '../../sql/tokens';
import type { Reference } from '../../syntax/queries';
import { addTo } from '../../text/maps';
import { quote } from '../../text/prose';
import { lastNameOf } from '../../text/words';
import type { Workspace } from '../workspace';
import type { Observation } from './probeRecord';
import { type Sighting, storedColumnsOf } from './sightings';

export interface RunSighting extends Sighting {
  readonly run: number;
  /** The file that has the call, if it was saved after the run began. */
  readonly laterFile?: string;
}

interface Seen {
  readonly call: StackCall;
  readonly observation: Observation;
}

export class RecordedReads {
  private readonly semanticsOf: ReturnType<typeof semanticsIn>;

  constructor(
    private readonly workspace: Workspace,
    private readonly shown: (path: string) => string,
    private readonly notes: string[],
  ) {
    const settingsFor = (path: string): Settings => ({ ...workspace.settingsFor(path), snapshot: undefined });
    this.semanticsOf = semanticsIn({ project: workspace.project, settingsFor });
  }

  sightingsOf(observations: readonly Observation[]): RunSighting[] {
    const byFileName = new Map<string, Seen[]>();
    for (const observation of observations) {
      for (const call of observation.calls) addTo(byFileName, call.file, { call, observation });
    }
    const tables = observations.flatMap((observation): RunSighting[] => {
      const { table: key, run } = observation;
      return key === undefined ? [] : [{ section: 'tables', key, run, schema: schemaOf(observation, false) }];
    });
    const paths = this.workspace.project.paths().filter((path) => byFileName.has(basename(path)));
    return [...tables, ...paths.sort().flatMap((path) => this.inFile(path, byFileName.get(basename(path)) ?? []))];
  }

  /** The keys of the reads that no call has any longer. */
  untiedAmong(reads: SnapshotEntries['reads']): string[] {
    const { project } = this.workspace;
    return [...reads.keys()].filter((key) => {
      const tie = tieOfKey(key);
      const { member, callee } = tie;
      const lastName = lastNameOf(member);
      const paths = project.paths().filter((path) => [callee, lastName].every((word) => project.holdsWord(path, word)));
      return !paths.some((path) => {
        const semantics = this.semanticsOf(path);
        const calls = semantics?.references.spelled(callee, semantics.file) ?? [];
        return (
          semantics &&
          calls.some((call) => memberNameAt(call) === member && keyOf(call, tableOfTie(tie), semantics) === key)
        );
      });
    });
  }

  private inFile(path: string, all: readonly Seen[]): RunSighting[] {
    const semantics = this.semanticsOf(path);
    if (!semantics) return [];
    const calls = new FileCalls(semantics, giverOfFrame);
    const savedAt = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    const own = all.filter(
      ({ call }) => calls.expects(sourceNameOf(call.callee), call.class) || matchesOf(call, calls).length > 0,
    );
    // A record grows with each run, and its earlier lines may be of earlier code.
    const current = own.filter(({ observation }) => observation.run >= savedAt);
    const byRun = new Map<number, Seen[]>();
    for (const seen of current.length > 0 ? current : own) addTo(byRun, seen.observation.run, seen);
    return [...byRun].flatMap(([run, seen]) => {
      const lost = seen.find(({ call }) => !isForwarding(call) && matchesOf(call, calls).length === 0)?.call;
      if (lost) {
        const cause = `a run called ${quote(sourceNameOf(lost.callee))} on this line, so the file has changed since`;
        this.notes.push(`${this.shown(path)}:${lost.line}: ${cause}. That run's reads in it are left out.`);
        return [];
      }
      const laterFile = run < savedAt ? path : undefined;
      return this.inRun(seen, calls, semantics).map((sighting) => ({ ...sighting, run, laterFile }));
    });
  }

  private inRun(all: readonly Seen[], calls: FileCalls, semantics: Semantics): Sighting[] {
    const lineOf = ({ call }: Seen): string => JSON.stringify([call.class, call.method, call.line, call.callee]);
    const byLine = new Map<string, Seen[]>();
    for (const seen of all) addTo(byLine, lineOf(seen), seen);
    return [...byLine.values()].flatMap((onLine) => {
      const positions = [...new Set(onLine.map(({ call }) => call.position))].sort((first, second) => first - second);
      return onLine.flatMap(({ call, observation }): Sighting[] => {
        const matches = matchesOf(call, calls);
        const isClear = matches.length === 1 || matches.length === positions.length;
        const match = matches[isClear && matches.length > 1 ? positions.indexOf(call.position) : 0];
        if (!match) return [];
        const place = `${this.shown(semantics.file.path)}:${calls.lineOf(match)}`;
        if (!isClear && !isQuery(match, semantics)) {
          this.notes.push(
            `${place}: the calls of ${quote(match.name.text)} cannot be told apart. Give each a line of its own.`,
          );
        }
        const key = (isClear || isQuery(match, semantics)) && keyOf(match, observation.table, semantics);
        return key
          ? [{ section: 'reads', key, place, schema: schemaOf(observation, semantics.environment.isTest) }]
          : [];
      });
    });
  }
}

function matchesOf({ line, callee, class: className }: StackCall, calls: FileCalls): Reference[] {
  return calls.onLine(line, sourceNameOf(callee), className);
}

/** A query is tied only to those of its tables whose database it leaves to a setting, and any other call to its result. */
function keyOf(call: Reference, table: string | undefined, semantics: Semantics): string | undefined {
  if (!isQuery(call, semantics)) {
    const tie = table === undefined ? tieOf(call, semantics) : undefined;
    return tie && keyOfTie(tie);
  }
  const isOpen =
    table !== undefined &&
    sqlGivenTo(call, semantics)
      .toLowerCase()
      .replaceAll('`', '')
      .includes(`${HOLE}.${lastNameOf(table)}`);
  return isOpen ? keyOfTie(tieOfTable(memberNameAt(call), table)) : undefined;
}

function schemaOf({ isOfTest, isNarrowed, columns }: Observation, isInTestFile = false): StoredSchema {
  const isOfJob = !isOfTest && !isInTestFile;
  return {
    from: isOfJob ? 'run' : 'tests',
    complete: isOfJob,
    narrowed: isNarrowed || undefined,
    columns: storedColumnsOf(columns),
  };
}
