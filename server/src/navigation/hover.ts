/** What there is to say of a column, a view or a function of SQL under the cursor. */
import { columnsOf } from '../analyses/columns';
import { typeOfExpr } from '../analyses/stepTypes';
import { type FrameInfo, shown } from '../engine/columnsAt';
import type { Semantics } from '../semantics/semantics';
import type { Behaviour } from '../spark/api';
import type { DataType } from '../spark/dataTypes';
import { MOST_COUNTED, signatureOf, sqlFunctionNamed } from '../spark/sqlFunctions';
import type { Span } from '../text/span';
import { functionAt, mentionAt, stringAt, tableAt } from './cursor';
import { inputsOf, type Stop, stopOf } from './lineage';
import { distinctMakers, type Maker } from './maker';
import { Makers } from './makers';
import { Namesakes } from './namesakes';

const MOST_IN_TRAIL = 8;

export interface Trail extends Stop {
  readonly inputs: readonly Trail[];
  /** Some of its inputs are left out. */
  readonly isCut: boolean;
}

export interface ColumnInfo {
  readonly span: Span;
  readonly name: string;
  readonly dataType: DataType | undefined;
  /** One for each place that may have made it. */
  readonly trails: readonly Trail[];
}

export function columnAt(offset: number, semantics: Semantics): ColumnInfo | undefined {
  const makers = new Makers(semantics, { followsValues: true });
  const { mention, place } = mentionAt(offset, makers, true) ?? {};
  if (!mention || !place) return undefined;
  const { name, read, step } = mention;
  const meant = distinctMakers(Namesakes.behind(mention, makers).makersOf(mention));
  const trails = trailsOf(meant, makers);
  const isWhole = read?.position === (read?.expr.parts.length ?? 0) - 1;
  const types = new Set(trails.map((trail) => trail.dataType));
  const dataType =
    (isWhole ? typeOfExpr(read.expr, step) : undefined) ?? (types.size === 1 ? [...types][0] : undefined);
  const isKnown = dataType !== undefined || trails.some(({ kind }) => kind !== 'unknown');
  return isKnown ? { span: place, name, dataType, trails } : undefined;
}

/** The nearest makers are kept, if there are too many. */
function trailsOf(starts: readonly Maker[], makers: Makers): Trail[] {
  const inputs = new Map(starts.slice(0, MOST_IN_TRAIL).map((maker): [Maker, Maker[]] => [maker, []]));
  const roots = [...inputs.keys()];
  const cut = new Set<Maker>();
  for (const [maker, own] of inputs) {
    const isNew = ({ id }: Maker): boolean => ![...inputs.keys()].some((other) => other.id === id);
    for (const input of inputsOf(maker, makers).filter(isNew)) {
      if (inputs.size >= MOST_IN_TRAIL) cut.add(maker);
      else own.push(input);
      if (!cut.has(maker)) inputs.set(input, []);
    }
  }
  const trailOf = (maker: Maker): Trail => {
    return {
      ...stopOf(maker, makers.semantics),
      inputs: (inputs.get(maker) ?? []).map(trailOf),
      isCut: cut.has(maker),
    };
  };
  return roots.map(trailOf);
}

export function viewAt(offset: number, semantics: Semantics): FrameInfo | undefined {
  const table = tableAt(offset, semantics);
  const { columns = [], complete = false } = table ? columnsOf(table) : {};
  if (!table || columns.length === 0) return undefined;
  const string = stringAt(offset, semantics);
  const { place } = table.origin;
  const span = string && place.start < string.start ? string : place;
  return { span, columns: columns.map(shown), complete };
}

export interface FunctionInfo {
  readonly span: Span;
  readonly name: string;
  readonly behaviour: Behaviour | undefined;
  readonly since: string | undefined;
  /** The numbers of arguments that it takes. With `takesMore`, also any larger one. */
  readonly counts: readonly number[];
  readonly takesMore: boolean;
  /** What this call gives. */
  readonly dataType: DataType | undefined;
}

export function sqlFunctionAt(offset: number, semantics: Semantics): FunctionInfo | undefined {
  const { call, step, name: span } = functionAt(offset, semantics) ?? {};
  const name = call?.kind === 'call' && !call.udf ? call.inSql?.name : undefined;
  const builtIn = name === undefined ? undefined : sqlFunctionNamed(name);
  if (!call || !step || !span || name === undefined || !builtIn) return undefined;
  const counts = [...new Set(step.session.modes.flatMap((mode) => signatureOf(name, mode)?.counts ?? []))].sort();
  const { behaviour, since } = builtIn;
  const takesMore = counts.some((count) => count >= MOST_COUNTED - 1);
  return { span, name, behaviour, since, counts, takesMore, dataType: typeOfExpr(call, step) };
}
