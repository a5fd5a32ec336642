/** Whether a Column can be spelled another way unnoticed. Equal values are not enough: Spark also looks at its form. */
import type { Call, Expression, SourceFile } from '../../syntax/ast';
import { argumentsOf } from '../../syntax/queries';
import { enclosing, findAll } from '../../syntax/walk';
import { contains } from '../../text/span';
import type { Semantics } from '../semantics';
import { type Consumer, endingsOf } from './consumers';

const ALIASES = new Set(['column.as', 'column.alias', 'column.name']);
const TAKE_NO_NAME = new Set(
  'filter where withColumn join joinWith orderBy sort sortWithinPartitions repartition repartitionByRange'.split(' '),
);
const GROUPINGS = ['groupBy', 'rollup', 'cube'];

/** Whether the name that Spark makes up for an expression, such as `(NOT (a IS NULL))`, may end up in a schema. */
export function mayShowGeneratedName(column: Expression, semantics: Semantics): boolean {
  const endings = endingsOf(column, semantics, hidesName);
  return endings.has('elsewhere') || endings.has('unseen');
}

function hidesName({ call, api }: Consumer): boolean {
  if (ALIASES.has(api.name)) return call.typeArgs.length === 0 && argumentsOf(call).length > 0;
  return api.owner === 'dataset' && TAKE_NO_NAME.has(api.method);
}

/** Spark matches a grouping key with its mentions after `groupBy` by their form, so changing one of them breaks the query. */
export class GroupingKeys {
  private readonly byFile = new Map<SourceFile, Call[]>();

  constructor(private readonly semantics: Semantics) {}

  /** A key has many spellings, in Scala and in SQL, so any that is computed nearby or by the same function counts. */
  mayBeRestated(call: Call): boolean {
    const reach = enclosing(call, 'def') ?? call.file;
    return this.callsInKeys(call.file).some((key) => key.name.text === call.name.text || contains(reach, key));
  }

  private callsInKeys(file: SourceFile): Call[] {
    const known = this.byFile.get(file);
    if (known) return known;
    const groupings = GROUPINGS.flatMap((name) => this.semantics.references.spelled(name, file));
    const keys = groupings.flatMap((grouping) => (grouping.kind === 'call' ? argumentsOf(grouping) : []));
    const calls = keys.flatMap(({ value }) => {
      const { node } = this.semantics.values.resolve(value);
      return node.file === file ? findAll(node, 'call') : [];
    });
    const computing = calls.filter((call) => this.computes(call));
    this.byFile.set(file, computing);
    return computing;
  }

  private computes(call: Call): boolean {
    const api = this.semantics.apiOf(call);
    if (!api || ALIASES.has(api.name)) return false;
    return api.owner === 'column' || (api.owner === 'functions' && !['col', 'column'].includes(api.method));
  }
}
