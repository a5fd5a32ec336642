/** The strings that an argument of Spark's can be, other than columns' names. */
import { JOIN_TYPE_NAMES } from '../plan/joinTypes';
import { FORMAT_OPTIONS } from '../spark/tables/options';
import type { Expression } from '../syntax/ast';
import { nextCallOf, slotOf } from '../syntax/queries';
import { wordsOf } from '../text/words';
import { Builder, formatNamedBy } from './io';
import type { Lowering } from './lowering';

const SAVE_MODES = wordsOf('overwrite append errorifexists ignore');
const OUTPUT_MODES = wordsOf('append update complete');
const FORMATS = wordsOf('parquet delta csv json orc avro text xml jdbc kafka iceberg');
const OWN_FORMATS = new Map([
  ['reader', wordsOf('binaryFile')],
  ['writer', wordsOf('noop')],
  ['streamReader', wordsOf('rate socket binaryFile')],
  ['streamWriter', wordsOf('console memory noop')],
]);

/** `table` stands for the names of the project's views and tables, and `column` for those of the receiver's columns. */
export function wordsFor(string: Expression, lowering: Lowering): readonly string[] | 'table' | 'column' | undefined {
  const { parent } = string;
  const isKey = parent?.kind === 'call' && parent.name.text === '->' && parent.receiver === string;
  const map = isKey ? slotOf(parent)?.call : undefined;
  const slot = slotOf(map ?? string);
  const api = lowering.semantics.apiOf(slot?.call);
  if (!slot || !api) return undefined;
  const name = slot.argument.name?.text;
  if (['join', 'joinWith', 'lateralJoin'].includes(api.method)) {
    return name === 'joinType' || (!name && slot.position === 2) ? JOIN_TYPE_NAMES : undefined;
  }
  if (slot.position > 0) return undefined;
  if (api.method === (isKey ? 'withColumns' : 'withColumn')) return 'column';
  if (['table', 'insertInto'].includes(api.method)) return 'table';
  const ownFormats = OWN_FORMATS.get(api.owner);
  if (!ownFormats) return undefined;
  if (api.method === (isKey ? 'options' : 'option')) return optionsAround(slot.call, lowering);
  if (api.method === 'format' || api.method === 'using') return [...FORMATS, ...ownFormats];
  return api.method === 'mode' ? SAVE_MODES : api.method === 'outputMode' ? OUTPUT_MODES : undefined;
}

/** Those of the chain's format, or of every format while it names none. */
function optionsAround(link: Expression, lowering: Lowering): string[] {
  const { semantics } = lowering;
  let last = link;
  for (
    let next = nextCallOf(last);
    next && OWN_FORMATS.has(semantics.apiOf(next)?.owner ?? '');
    next = nextCallOf(last)
  ) {
    last = next;
  }
  const format = formatNamedBy(semantics.apiOf(last)?.method ?? '') ?? new Builder({ node: last }, lowering).format;
  const lists = format === undefined ? [...FORMAT_OPTIONS.values()] : [FORMAT_OPTIONS.get(format) ?? []];
  return [...new Set(lists.flat())];
}
