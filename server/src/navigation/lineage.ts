/** Where a column's values come from, and where they go. */
import { columnsOf } from '../analyses/columns';
import { nameAt } from '../analyses/lineage';
import { codeOf, writtenOf } from '../lowering/written';
import { outputNameOf, partsOf, rootOf } from '../plan/expressions';
import type { Rel } from '../plan/nodes';
import { fieldAt, isSameName } from '../plan/schema';
import type { Semantics } from '../semantics/semantics';
import type { DataType } from '../spark/dataTypes';
import { textOf, valuesGivenTo } from '../syntax/queries';
import { mentionAt } from './cursor';
import { declarationOf, type Target } from './declarations';
import { Flow } from './flow';
import { makersMeantBy } from './locations';
import { distinctMakers, isStored, type Maker, nameOfMaker } from './maker';
import { Makers } from './makers';
import { type Mention, mentionsIn } from './mentions';
import { Namesakes } from './namesakes';
import { keyOfPlace } from './spelling';

const MOST_STOPS = 60;

/** A column at the place that makes it, or a write. */
export interface Stop {
  readonly name: string;
  readonly dataType?: DataType;
  readonly kind: 'stored' | 'made' | 'unknown' | 'write';
  readonly code: string;
  readonly place: Target;
}

export interface LineageGraph {
  readonly stops: readonly (Stop & { readonly isChosen: boolean })[];
  readonly edges: readonly { readonly from: number; readonly to: number }[];
  readonly isCut: boolean;
}

export function stopOf(maker: Maker, semantics: Semantics): Stop {
  const { step, path, value, kind } = maker;
  const isUnknown = kind === 'hidden' || maker.isGuess;
  return {
    name: path.join('.'),
    dataType: fieldAt(columnsOf(step), path)?.dataType,
    kind: isUnknown ? 'unknown' : isStored(maker) ? 'stored' : 'made',
    code: value && step.kind !== 'rename' && kind !== 'hidden' ? codeOf(value) : codeOfStep(step),
    place: declarationOf(maker, semantics) ?? step.origin.place,
  };
}

/** One link of a chain. */
function codeOfStep(step: Rel): string {
  const { node, sql, label } = writtenOf(step);
  if (sql || node.kind !== 'call') return label;
  if (node.lists.length === 0) return step.inputs.length === 0 ? textOf(node) : label;
  return `${label}(${valuesGivenTo(node).map(textOf).join(', ')})`;
}

/** The columns that it is computed from. */
export function inputsOf(maker: Maker, makers: Makers): Maker[] {
  const { step, value, kind } = maker;
  const [input] = step.inputs;
  if (step.kind === 'retitle' && input) {
    const name = nameAt(step.names?.indexOf(nameOfMaker(maker)) ?? -1, input);
    return name === undefined ? [] : [...makers.of(input, { path: [name] })];
  }
  if (kind === 'source') return [...(maker.behind?.() ?? [])].filter(({ id }) => id !== maker.id);
  if (kind === 'hidden' || !value) return [];
  if (value.kind === 'star') return [...(maker.behind?.() ?? [])];
  const found = partsOf([value], () => true).flatMap(({ expr }) => {
    if (expr.kind !== 'column') return [];
    const read = makers.readings.of(expr, step);
    const isDoubtful = read.some(({ isGuess }) => isGuess);
    return isDoubtful ? Namesakes.behind({ name: expr.parts.at(-1) ?? '', step }, makers).narrowed(read) : read;
  });
  return distinctMakers(found).filter(({ id }) => id !== maker.id);
}

export function lineageAt(offset: number, semantics: Semantics): LineageGraph | undefined {
  const makers = new Makers(semantics, { followsValues: true });
  const mention = mentionAt(offset, makers, true)?.mention;
  if (!mention) return undefined;
  const chosen = distinctMakers(makersMeantBy(mention, Namesakes.around(mention, makers)));
  const graph = new Graph(makers);
  for (const maker of chosen) graph.positionOf(maker.id, () => stopOf(maker, semantics));
  graph.spread(chosen, (maker) => graph.addInputs(maker));
  graph.spread(chosen, (maker) => graph.addUses(maker));
  const stops = graph.stops.map((stop, position) => ({ ...stop, isChosen: position < chosen.length }));
  return { stops, edges: [...graph.edges.values()], isCut: graph.isCut };
}

class Graph {
  readonly stops: Stop[] = [];
  readonly edges = new Map<string, { from: number; to: number }>();
  isCut = false;
  private readonly positions = new Map<string, number>();

  constructor(private readonly makers: Makers) {}

  /** The nearest first, and no more than half of the room in either direction. */
  spread(starts: readonly Maker[], next: (maker: Maker) => Maker[]): void {
    const limit = this.stops.length + MOST_STOPS / 2;
    const pending = new Map(starts.map((maker) => [maker.id, maker]));
    for (const maker of pending.values()) {
      this.isCut ||= this.stops.length >= limit;
      if (this.stops.length >= limit) return;
      for (const each of next(maker)) if (!pending.has(each.id)) pending.set(each.id, each);
    }
  }

  addInputs(maker: Maker): Maker[] {
    const inputs = inputsOf(maker, this.makers);
    for (const input of inputs) this.link(this.positionOfMaker(input), this.positionOfMaker(maker));
    return inputs;
  }

  addUses(maker: Maker): Maker[] {
    const from = this.positionOfMaker(maker);
    const flow = new Flow([maker], this.makers);
    const made = [...flow.takers].flatMap((step) => {
      if (step.kind === 'write') {
        this.link(
          from,
          this.positionOf(keyOfPlace(step.origin.place), () => stopOfWrite(step)),
        );
      }
      const reads = mentionsIn(step, this.makers, nameOfMaker(maker)).filter(({ read }) => read);
      const own = reads.filter((mention) => mention.makers().some(({ id }) => id === maker.id));
      const names = step.kind === 'retitle' ? (step.names ?? []) : own.flatMap(namesMadeFrom);
      const candidates = names.flatMap((name) => this.makers.of(step, { path: [name] }));
      return candidates.filter(
        (each) => each.step === step && inputsOf(each, this.makers).some(({ id }) => id === maker.id),
      );
    });
    for (const each of made) this.link(from, this.positionOfMaker(each));
    return made;
  }

  positionOf(id: string, stop: () => Stop): number {
    const position = this.positions.get(id) ?? this.stops.push(stop()) - 1;
    this.positions.set(id, position);
    return position;
  }

  private positionOfMaker(maker: Maker): number {
    return this.positionOf(maker.id, () => stopOf(maker, this.makers.semantics));
  }

  private link(from: number, to: number): void {
    this.edges.set(`${from} ${to}`, { from, to });
  }
}

function namesMadeFrom({ read, step, name }: Mention): readonly string[] {
  if (step.kind === 'rename') {
    return step.pairs.flatMap(({ from, to }) => (isSameName(outputNameOf(from) ?? '', name) ? (to ?? []) : []));
  }
  const item = read && rootOf(read);
  if (item?.kind === 'alias') return item.names ?? [];
  return step.kind === 'project' || step.kind === 'aggregate' ? columnsOf(step).columns.map((each) => each.name) : [];
}

function stopOfWrite(step: Rel & { kind: 'write' }): Stop {
  const [store] = step.io.stores();
  const name = step.into?.table ?? (store ? codeOf(store) : (step.io.format ?? 'a write'));
  return { name, kind: 'write', code: codeOfStep(step), place: step.origin.place };
}
