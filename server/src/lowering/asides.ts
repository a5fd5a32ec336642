/** The calls that name a frame's columns, although the plan needs no step or no item for that. */
import type { Expr, Rel } from '../plan/nodes';
import { elementOf, isLibrary, isMap } from '../semantics/types/type';
import { type Site, within } from '../semantics/values/site';
import { argumentOf } from '../syntax/queries';
import { wordsOf } from '../text/words';
import { relNode } from './lowering';
import type { Plan } from './plan';
import type { Role } from './roles';
import { frameOfRow } from './rows';
import { SparkCall } from './sparkCall';

const NAMES = new Map<string, (call: SparkCall) => Expr[]>();

function define(methods: string, names: (call: SparkCall) => Expr[]): void {
  for (const method of wordsOf(methods)) NAMES.set(method, names);
}

// The step that follows has these too, once it is typed.
define('dataset.groupBy dataset.cube dataset.rollup writer.partitionedBy', (call) => call.items());
define('writer.partitionBy writer.bucketBy writer.sortBy writer.clusterBy', (call) => call.items('verbatim'));
define('streamWriter.partitionBy streamWriter.clusterBy', (call) => call.items('verbatim'));
define('grouped.pivot na.replace stat.approxQuantile stat.bloomFilter stat.countMinSketch', leading(1, 'name'));
define('stat.freqItems stat.sampleBy', leading(1, 'name'));
define('stat.corr stat.cov stat.crosstab', leading(2, 'name'));
define('row.getAs row.fieldIndex row.getValuesMap', leading(1, 'verbatim'));
define('na.fill', (call) => call.items('name', [...call.written.slice(1), ...keysGivenTo(call)]));
define('dataset.agg grouped.agg', (call) => call.items('name', keysGivenTo(call)));

/** A step that does nothing but name them. */
export function asideAt(site: Site, plan: Plan): Rel | undefined {
  const call = SparkCall.at(site, plan);
  const items = call && NAMES.get(call.api.name)?.(call);
  if (!call?.receiver || !items?.length) return undefined;
  const frame = call.api.owner === 'row' ? frameOfRow(call.receiver.node, plan) : plan.frameAt(call.receiver);
  return frame && relNode({ kind: 'mark', note: 'hint', items }, call.origin, { inputs: () => [frame] });
}

function leading(count: number, role: Role): (call: SparkCall) => Expr[] {
  return (call) => {
    const mayName = (argument: Site): boolean => {
      const type = call.typeOf(argument);
      return type.kind === 'column' || isLibrary(type, 'String') || isLibrary(elementOf(type), 'String');
    };
    return call.items(role, call.written.slice(0, count).filter(mayName));
  };
}

/** Of a Map, or of pairs such as `"price" -> "max"`. */
function keysGivenTo(call: SparkCall): Site[] {
  const { constants, values } = call.semantics;
  return call.written.flatMap((argument) => {
    if (isMap(call.typeOf(argument))) return constants.entriesOf(argument)?.map(([key]) => key) ?? [];
    const site = values.resolve(argument);
    const { node } = site;
    const isPair = node.kind === 'call' && node.name.text === '->' && argumentOf(node, 0);
    return isPair && node.receiver ? [within(site, node.receiver)] : [];
  });
}
