/** Merges files into a project's snapshot, for the command and for the editor alike. */
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { entryText, NO_ENTRIES, readSnapshot, snapshotText } from '../../config/snapshotFile';
import { keyOfPath, type Section, type SnapshotEntries, type StoredSchema, tieOfKey } from '../../index/snapshot';
import { decode } from '../encoding';
import { atPath, causeOf, FileError } from '../fileErrors';
import { readBytes } from '../readDocument';
import type { Workspace } from '../workspace';
import { writeFiles } from '../writeFiles';
import { tablesDeclaredBy } from './declarations';
import { ImportedFiles } from './importedFiles';
import { describeChange, describeEntry, isSameJson, merged } from './merge';
import type { Observation } from './probeRecord';
import { RecordedReads, type RunSighting } from './recordedReads';
import type { Sighting } from './sightings';

const REPLACE_NOTE = 'If the columns have changed for good, import with --replace, which takes the latest run alone.';

export interface ImportRequest {
  readonly files: readonly string[];
  readonly snapshotPath: string;
  /** The table or the path that the one schema in the files is of. */
  readonly as?: string;
  /** The latest run replaces what earlier ones saw. */
  readonly replace?: boolean;
  readonly check?: boolean;
  /** Asked for only if a run has to be tied to the code. */
  workspace(): Promise<Workspace>;
  shown(path: string): string;
}

export interface ImportResult {
  /** A line for each entry that is added, changed or removed. */
  readonly changes: readonly string[];
  readonly notes: readonly string[];
  /** Some read has changed since its last run, so the snapshot is stale although it stays as it is. */
  readonly awaitsRun: boolean;
  /** If there is any, nothing was written. */
  readonly errors: readonly string[];
}

export async function importSchemas(request: ImportRequest): Promise<ImportResult> {
  const run = new Import(request);
  try {
    await run.perform();
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    run.fail(error, request.snapshotPath);
  }
  const { changes, notes, errors } = run;
  return {
    changes: errors.length > 0 ? [] : changes,
    notes: [...new Set(notes)],
    awaitsRun: run.outdated.size > 0,
    errors,
  };
}

class Import {
  readonly changes: string[] = [];
  readonly notes: string[] = [];
  readonly errors: string[] = [];
  private stored = NO_ENTRIES;
  private untied: readonly string[] = [];
  /** Those of them that stay, so that the next import knows the old record too. */
  readonly outdated = new Set<string>();

  constructor(private readonly request: ImportRequest) {}

  fail(error: unknown, given: string): void {
    const path = (error instanceof FileError && error.path) || given;
    this.errors.push(`${this.request.shown(path)}: ${causeOf(error)}`);
  }

  async perform(): Promise<void> {
    const { snapshotPath, files, check, shown } = this.request;
    const before = existsSync(snapshotPath) ? atPath(snapshotPath, () => readBytes(snapshotPath)) : undefined;
    const decoded = atPath(snapshotPath, () => decode(before ?? Buffer.alloc(0)));
    const { value, problems } = readSnapshot(decoded.text);
    for (const { line, column, message } of problems) {
      this.errors.push(`${shown(snapshotPath)}:${line}:${column}: ${message}`);
    }
    const imported = new ImportedFiles(dirname(snapshotPath), shown, this.notes);
    for (const file of imported.toBeRead(files)) {
      await imported.read(file).catch((error: unknown) => this.fail(error, file));
    }
    if (!value || this.errors.length > 0) return;
    this.stored = value;
    const declared = [...imported.sightings, ...tablesDeclaredBy(imported.statements, value.tables, this.notes)];
    const sightings = [...this.named(declared), ...(await this.recorded(imported.observations))];
    if (sightings.length === 0 && this.outdated.size === 0) {
      throw new FileError('it gives the columns of no table, and of no read in this project', files[0]);
    }
    const text = snapshotText(this.mergedWith(sightings));
    if (check || this.changes.length === 0) return;
    const after = Buffer.from(decoded.text.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text);
    writeFiles([{ path: snapshotPath, before, after }], dirname(snapshotPath));
  }

  private named(sightings: readonly Sighting[]): readonly Sighting[] {
    const { as: name, files, snapshotPath } = this.request;
    const [only] = sightings;
    if (name === undefined) return sightings;
    if (!only || sightings.length > 1) {
      throw new FileError(
        `--as names one schema, but there are ${sightings.length} outside a probe's record`,
        files[0],
      );
    }
    if (/[\\/]/.test(name)) return [{ ...only, section: 'paths', key: keyOfPath(name, dirname(snapshotPath)) }];
    return [{ section: 'tables', key: name.toLowerCase(), schema: { ...only.schema, format: undefined } }];
  }

  private async recorded(observations: readonly Observation[]): Promise<Sighting[]> {
    if (observations.length === 0) return [];
    const { shown, replace } = this.request;
    const workspace = await this.request.workspace();
    const reads = new RecordedReads(workspace, shown, this.notes);
    const all = reads.sightingsOf(observations).sort((first, second) => first.run - second.run);
    // A call that is not found may be in a file that could not be read.
    this.untied = workspace.project.isComplete ? reads.untiedAmong(this.stored.reads) : [];
    if (!replace) return all.filter((sighting) => !this.predatesEdit(sighting));
    const latest = new Map(all.map(({ key, run }) => [key, run]));
    return all.filter(({ key, run }) => latest.get(key) === run);
  }

  /** An old record must not lend its columns to a call that has been changed to read something else. */
  private predatesEdit({ key, schema, laterFile }: RunSighting): boolean {
    if (laterFile === undefined || this.stored.reads.has(key)) return false;
    const { member, callee } = tieOfKey(key);
    const forerunner = this.untied.find((other) => {
      const isInPlace = tieOfKey(other).member === member && tieOfKey(other).callee === callee;
      const known = this.stored.reads.get(other);
      return isInPlace && known && isSameJson(merged(known, schema).columns, known.columns);
    });
    if (forerunner === undefined) return false;
    this.outdated.add(forerunner);
    const cause = `${describeEntry('reads', key)} has changed, and the record is older than the file`;
    this.notes.push(
      `${this.request.shown(laterFile)}: ${cause}. Run the job again, or take the record with --replace.`,
    );
    return true;
  }

  private mergedWith(sightings: readonly Sighting[]): SnapshotEntries {
    const inSection = (section: Section): Map<string, StoredSchema> => {
      return this.mergedSection(
        section,
        sightings.filter((sighting) => sighting.section === section),
      );
    };
    return { tables: inSection('tables'), paths: inSection('paths'), reads: inSection('reads') };
  }

  private mergedSection(section: Section, sightings: readonly Sighting[]): Map<string, StoredSchema> {
    const news = new Map<string, StoredSchema>();
    for (const { key, schema } of sightings) news.set(key, merged(news.get(key), schema));
    const latest = new Map(sightings.map((sighting) => [sighting.key, sighting]));
    const entries = new Map(this.stored[section]);
    for (const [key, seen] of news) {
      const before = entries.get(key);
      const after = this.request.replace && seen.from === before?.from ? seen : merged(before, seen);
      entries.set(key, after);
      if (before && entryText(before) === entryText(after)) continue;
      const { schema = seen, place } = latest.get(key) ?? {};
      const entry = describeEntry(section, key) + (place ? ` (${place})` : '');
      this.changes.push(`${before ? '~' : '+'} ${entry}: ${describeChange(before, after, schema)}`);
      if (after.from === 'run' && !after.complete) this.notes.push(REPLACE_NOTE);
    }
    for (const key of section === 'reads' ? this.untied : []) {
      if (this.outdated.has(key)) continue;
      entries.delete(key);
      this.changes.push(`- ${describeEntry(section, key)}: its code has changed or gone`);
    }
    return entries;
  }
}
