/** A Delta table's columns: those of the latest `metaData` action in its log. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fieldsOfJson, isRecord, parseJson } from '../../spark/jsonTypes';
import { addTo } from '../../text/maps';
import { atPath, FileError } from '../fileErrors';
import { valuesInParquet } from './parquetFile';
import type { StoredTable } from './sightings';

export const DELTA_LOG = '_delta_log';

const LOG_FILE = /^(?<version>\d{20})\.(?:json|(?<checkpoint>checkpoint)\.(?:.+\.)?(?:parquet|json))$/;

export async function deltaTableAt(folder: string): Promise<StoredTable> {
  const log = join(folder, DELTA_LOG);
  const [commits, checkpoints] = [new Map<number, string[]>(), new Map<number, string[]>()];
  for (const name of readdirSync(log)) {
    const { version, checkpoint } = LOG_FILE.exec(name)?.groups ?? {};
    if (version) addTo(checkpoint ? checkpoints : commits, Number(version), join(log, name));
  }
  const latest = [...commits.keys(), ...checkpoints.keys()].reduce((most, version) => Math.max(most, version), -1);
  for (let version = latest; version >= 0; version--) {
    const paths = [...(commits.get(version) ?? []), ...(checkpoints.get(version) ?? [])];
    if (paths.length === 0) {
      throw new FileError(`version ${version} is missing from it, and may have changed the columns`, log);
    }
    for (const path of paths) {
      const metadata = (path.endsWith('.json') ? metadataInCommit(path) : await valuesInParquet(path, 'metaData')).find(
        isRecord,
      );
      if (metadata) return tableOf(metadata, path);
    }
  }
  throw new FileError('it holds no commit with a schema', log);
}

function metadataInCommit(path: string): unknown[] {
  const lines = atPath(path, () => readFileSync(path, 'utf8')).split('\n');
  return lines.map((line, index) => {
    const action = line.trim() === '' ? {} : parseJson(line);
    if (!isRecord(action)) throw new FileError(`line ${index + 1} is cut short or damaged`, path);
    return action.metaData;
  });
}

function tableOf({ schemaString, partitionColumns }: Record<string, unknown>, path: string): StoredTable {
  const columns = fieldsOfJson(parseJson(String(schemaString)));
  if (!columns) throw new FileError('its schema is damaged', path);
  return { format: 'delta', columns, partitions: Array.isArray(partitionColumns) ? partitionColumns.map(String) : [] };
}
