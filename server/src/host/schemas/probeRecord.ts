/** The lines that the probe writes. They may stand among those of a log. */
import { isStackCall, type StackCall } from '../../runs/run';
import type { Field } from '../../spark/dataTypes';
import { fieldsOfJson, isRecord, parseJson } from '../../spark/jsonTypes';
import { FileError } from '../fileErrors';

const VERSION = 1;
const LINE_START = '{"sparktidyProbe":';

export interface Observation {
  /** When the JVM started, in milliseconds. */
  readonly run: number;
  readonly isOfTest: boolean;
  readonly isNarrowed: boolean;
  readonly columns: readonly Field[];
  /** It is of a table, which the one call reads, or else the result of each of the calls. */
  readonly table: string | undefined;
  readonly calls: readonly StackCall[];
}

export function isProbeRecord(text: string): boolean {
  return text.includes(LINE_START) || text.includes('{"sparktidyStep":') || LINE_START.startsWith(text.trim());
}

export function observationsIn(text: string): Observation[] {
  const lines = text.trimEnd().split(/\r\n?|\n/);
  return lines.flatMap((line, index) => {
    const start = line.indexOf(LINE_START);
    const isStump = index === lines.length - 1 && LINE_START.startsWith(line);
    if (start < 0 && !isStump) return [];
    const json = parseJson(line.slice(start));
    if (isRecord(json) && Number(json.sparktidyProbe) > VERSION) {
      throw new FileError(
        `it is of version ${Number(json.sparktidyProbe)}, and this sparktidy reads up to version ${VERSION}. Update sparktidy`,
      );
    }
    const observation = isRecord(json) && observationOf(json);
    if (!observation) {
      throw new FileError(`line ${index + 1} is cut short or damaged; delete that line, or run the job again`);
    }
    return observation;
  });
}

function observationOf({
  run,
  test,
  narrowed,
  schema,
  table,
  calls = [],
}: Record<string, unknown>): Observation | undefined {
  const columns = fieldsOfJson(schema);
  if (typeof run !== 'number' || !columns || !Array.isArray(calls) || !calls.every(isStackCall)) return undefined;
  const name = typeof table === 'string' ? table.toLowerCase() : undefined;
  return { run, isOfTest: test === true, isNarrowed: narrowed === true, columns, table: name, calls };
}
