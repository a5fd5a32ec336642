/** Tells what kind of file or folder was given, and reads it. */
import { closeSync, existsSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { keyOfPath, type StoredSchema } from '../../index/snapshot';
import { asStruct, type Field } from '../../spark/dataTypes';
import { fieldsOfJson, parseJson } from '../../spark/jsonTypes';
import { parseSchema } from '../../sql/ddl';
import { folderOf, inNaturalOrder, inOrderOfVersions, isUndoingScript } from '../../sql/migrations';
import { tableChangesIn } from '../../sql/tableChanges';
import { LineIndex } from '../../text/lines';
import { isScript } from '../attachedFiles';
import { atPath, FileError } from '../fileErrors';
import { readText } from '../readDocument';
import { isCsvExport, rowsOfCsv, rowsOfJson, tablesExportedAs } from './columnExport';
import type { PlacedChange } from './declarations';
import { DELTA_LOG, deltaTableAt } from './deltaTable';
import { ICEBERG_METADATA, icebergMetadataIn, icebergTableOf } from './icebergTable';
import { parquetTableAt } from './parquetTable';
import { fieldsPrintedIn, isPrintedSchema } from './printedSchema';
import { isProbeRecord, type Observation, observationsIn } from './probeRecord';
import { type Sighting, storedColumnsOf, type StoredTable, unlessEmpty } from './sightings';

const MOST_MEGABYTES = 200;
const KNOWN_KINDS =
  "a probe's record, DDL, an export of information_schema.columns, printSchema or schema.json output, or a Parquet, Delta or Iceberg table";

export class ImportedFiles {
  readonly sightings: Sighting[] = [];
  readonly statements: PlacedChange[] = [];
  readonly observations: Observation[] = [];

  /** `home` is the snapshot's folder. */
  constructor(
    private readonly home: string,
    private readonly shown: (path: string) => string,
    private readonly notes: string[],
  ) {}

  /** Without the scripts that undo the others. If there are no others, the user means them. */
  toBeRead(paths: readonly string[]): string[] {
    const scripts = paths.filter(isScript);
    const shared = folderSharedBy(scripts);
    const undoing = scripts.filter((path) => isUndoingScript(path.slice(shared.length)));
    const leftOut = undoing.length < scripts.length ? undoing : [];
    if (leftOut[0]) {
      const others = leftOut.length > 1 ? `, with ${leftOut.length - 1} more like it` : '';
      this.notes.push(`${this.shown(leftOut[0])}: it undoes a migration, so it is left out${others}.`);
    }
    return inOrderOfVersions(paths.filter((path) => !leftOut.includes(path)));
  }

  /** Throws a `FileError`. */
  async read(path: string): Promise<void> {
    const isFolder = statSync(path).isDirectory();
    if (isFolder && basename(path) === DELTA_LOG) return this.read(dirname(path));
    if (isFolder) return this.readFolder(path);
    if (ICEBERG_METADATA.test(path)) return this.addTable(dirname(dirname(path)), icebergTableOf(path));
    if (path.endsWith('.parquet') || startsLikeParquet(path)) return this.addTable(path, await parquetTableAt(path));
    this.readText(path);
  }

  private async readFolder(folder: string): Promise<void> {
    if (existsSync(join(folder, DELTA_LOG))) return this.addTable(folder, await deltaTableAt(folder));
    const metadata = icebergMetadataIn(folder);
    if (metadata) return this.addTable(folder, icebergTableOf(metadata));
    const scripts = inNaturalOrder(readdirSync(folder).filter(isScript)).map((name) => join(folder, name));
    if (scripts.length === 0) return this.addTable(folder, await parquetTableAt(folder));
    for (const script of this.toBeRead(scripts)) {
      this.addStatements(
        script,
        atPath(script, () => readText(script)),
      );
    }
  }

  private readText(path: string): void {
    // It may be copied from a terminal, or from a Markdown block.
    const text = stripVTControlCharacters(readText(path, MOST_MEGABYTES)).replace(/^```\w*$/gm, '');
    if (text.trim() === '') throw new FileError('it is empty');
    if (/^<{7} /m.test(text)) throw new FileError('it holds an unresolved merge conflict');
    if (isProbeRecord(text)) return observationsIn(text).forEach((each) => this.observations.push(each));
    if (isPrintedSchema(text)) return this.addNameless(path, fieldsPrintedIn(text));
    if (/^\s*[[{]/.test(text) && !isScript(path)) return this.readJson(path, text);
    if (this.addStatements(path, text)) return;
    if (isCsvExport(text)) return this.addAll(tablesExportedAs(rowsOfCsv(text), nameOf(path)));
    // What `schema.toDDL` gives.
    const listed = parseSchema(text);
    const struct = listed?.stranger ? undefined : asStruct(listed?.dataType);
    if (struct) return this.addNameless(path, struct.columns);
    if (!isScript(path)) throw new FileError(`it is not ${KNOWN_KINDS}`);
    this.notes.push(`${this.shown(path)}: it has no CREATE TABLE or ALTER TABLE.`);
  }

  private readJson(path: string, text: string): void {
    const lines = text.split(/\r\n?|\n/).filter((line) => line.trim() !== '');
    const json = parseJson(text) ?? lines.map(parseJson);
    if (Array.isArray(json) && json.includes(undefined)) throw new FileError('it is cut short, or is not valid JSON');
    const fields = fieldsOfJson(json);
    const rows = fields ? undefined : rowsOfJson(json);
    if (fields) this.addNameless(path, fields);
    else if (rows) this.addAll(tablesExportedAs(rows, nameOf(path)));
    else throw new FileError('it is JSON, but neither a schema nor rows with a `column_name`');
  }

  /** Says whether there were any. */
  private addStatements(path: string, text: string): boolean {
    const changes = tableChangesIn(text);
    const lines = new LineIndex(text);
    for (const change of changes) {
      this.statements.push({ change, place: `${this.shown(path)}:${lines.positionAt(change.start).line + 1}` });
    }
    return changes.length > 0;
  }

  private addAll(sightings: readonly Sighting[]): void {
    for (const sighting of sightings) this.sightings.push(sighting);
  }

  private addNameless(path: string, fields: readonly Field[]): void {
    if (fields.length === 0) throw new FileError('its schema has no columns');
    const schema: StoredSchema = { from: 'declaration', complete: true, columns: storedColumnsOf(fields) };
    this.sightings.push({ section: 'tables', key: nameOf(path), schema });
  }

  private addTable(place: string, { format, columns, partitions, isMixed }: StoredTable): void {
    const schema: StoredSchema = {
      from: 'files',
      complete: !isMixed,
      format,
      partitions: unlessEmpty(partitions),
      columns: storedColumnsOf(columns),
    };
    this.sightings.push({ section: 'paths', key: keyOfPath(place, this.home.replaceAll(sep, '/')), schema });
  }
}

function folderSharedBy([first = '', ...others]: readonly string[]): string {
  let shared = folderOf(first);
  while (!others.every((path) => path.startsWith(shared))) shared = folderOf(shared.slice(0, -1));
  return shared;
}

/** `shop.orders.schema.json` is of `shop.orders`. */
function nameOf(path: string): string {
  return basename(path)
    .replace(/([._-](print)?schema)?\.(json|txt|log|out|csv|tsv|ddl|sql|schema)$/i, '')
    .toLowerCase();
}

function startsLikeParquet(path: string): boolean {
  if (!statSync(path).isFile()) return false;
  const start = Buffer.alloc(4);
  const file = openSync(path, 'r');
  try {
    readSync(file, start);
  } finally {
    closeSync(file);
  }
  return start.toString() === 'PAR1';
}
