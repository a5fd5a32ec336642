/** Follows a column from a frame back to what made it, through helpers, callers, views and files. */
import { columnsOf } from '../analyses/columns';
import { nameAt } from '../analyses/lineage';
import { excludes } from '../analyses/names';
import { foldCarrying, frameRegisteredBy, framesPassedAs, framesSavedAs, registrationsOf } from '../lowering/crossings';
import { planOf } from '../lowering/plan';
import { perStep } from '../plan/fold';
import { fillsNulls, isProjection, keepsColumns } from '../plan/kinds';
import type { Rel, RelOf } from '../plan/nodes';
import { columnNamed, fieldAt, isSameName } from '../plan/schema';
import type { Semantics } from '../semantics/semantics';
import type { Site } from '../semantics/values/site';
import type { Node } from '../syntax/ast';
import { remembered } from '../text/maps';
import { homeOf, idOfPath, ownerDeciding, seenFrom, sitesLeadingTo } from './identity';
import { Items } from './items';
import { distinctMakers, eitherOf, type Maker, schemaStatedBy } from './maker';
import { afterDrop, afterJoin, afterRename, afterRetitle } from './nameChanges';
import { Readings, tableNameOf, type Tracer, type Wanted } from './readings';
import { keyOfPlace, placeOf, spellingOfField } from './spelling';

/** A step that hands a column on is one level, so this is about the longest chain that is followed. */
const MOST_DEPTH = 600;

const fieldsOf = perStep(({ fields }: Rel) => fields);

type Answers = Map<string, { readonly makers: readonly Maker[]; readonly isFinal: boolean }>;

interface Options {
  /** The result of each of these calls counts as making its columns. */
  readonly cuts?: ReadonlySet<Node>;
  /** Also where a union takes a column's values from a column of another name. */
  readonly followsValues?: boolean;
}

export class Makers implements Tracer {
  readonly readings: Readings = new Readings(this);
  readonly items: Items;
  private readonly known = new Map<Rel, Answers>();
  private readonly provisional: { answers: Answers; key: string }[] = [];
  private unfinishedReads = 0;
  private depth = 0;

  constructor(
    readonly semantics: Semantics,
    private readonly options: Options = {},
  ) {
    this.items = new Items(this);
  }

  /** Empty if the frame lacks it. */
  of(frame: Rel | undefined, wanted: Wanted): readonly Maker[] {
    if (!frame) return [];
    const answers = remembered(this.known, frame, () => new Map());
    const key = `${wanted.qualifier ?? ''}\0${wanted.path.join('\0')}`;
    const known = answers.get(key);
    if (known && !known.isFinal) this.unfinishedReads++;
    if (known) return known.makers;
    if (this.depth >= MOST_DEPTH) return [this.hidden(frame, wanted, [])];
    // A loop or a recursion comes back here, and adds nothing. What is worked out from that holds only for this question.
    answers.set(key, { makers: [], isFinal: false });
    const readsBefore = this.unfinishedReads;
    this.depth++;
    const found = this.withFields(frame, wanted, this.behind(frame, wanted));
    const makers = this.withCut(frame, wanted, found).map((maker) => seenFrom(frame, maker));
    this.depth--;
    const isFinal = this.depth === 0 || this.unfinishedReads === readsBefore;
    answers.set(key, { makers, isFinal });
    if (!isFinal) this.provisional.push({ answers, key });
    if (this.depth === 0) for (const each of this.provisional.splice(0)) each.answers.delete(each.key);
    return makers;
  }

  /** Every step that a question has led to. */
  get visited(): Iterable<Rel> {
    return this.known.keys();
  }

  hidden(step: Rel, { path }: Wanted, inputs = step.inputs): Maker {
    const behind = (): Maker[] => inputs.flatMap((input) => this.of(input, { path }));
    const lists = (frame: Rel): boolean => columnNamed(columnsOf(frame), path[0] ?? '') !== undefined;
    const isSure = lists(step) && !inputs.some(lists);
    return { kind: 'hidden', id: idOfPath(homeOf(step, this.semantics), path), step, path, isSure, behind };
  }

  private behind(step: Rel, wanted: Wanted): readonly Maker[] {
    const [input] = step.inputs;
    const unqualified = { path: wanted.path };
    switch (step.kind) {
      case 'project':
      case 'aggregate':
        return this.items.inList(step, wanted);
      case 'extend':
        return this.items.inExtension(step, wanted);
      case 'drop':
        return afterDrop(step, wanted, this);
      case 'rename':
        return afterRename(step, wanted, this);
      case 'retitle':
        return afterRetitle(step, wanted, this);
      case 'alias':
        return isSameName(step.name ?? '', wanted.qualifier ?? step.name ?? '') ? this.of(input, unqualified) : [];
      case 'join':
        return afterJoin(step, wanted, this);
      case 'setOp':
        return step.pairing === 'position' ? this.byPosition(step, wanted) : this.ofAll(step.inputs, wanted);
      case 'loop':
        return this.afterLoop(step, wanted);
      case 'choice':
        // Other code might replace a view, but that is no reason to lose its trail.
        return this.ofAll(
          step.inputs.filter(({ origin }) => origin !== step.origin),
          wanted,
        );
      case 'carried':
        return this.of(foldCarrying(step, this.semantics), wanted);
      case 'parameter':
      case 'opaque':
        return this.ofUnseen(step, wanted);
      case 'read':
        return isOfTable(step, wanted) ? this.ofRead(step, unqualified) : [];
      case 'mark':
        if (step.note === 'view') return isOfTable(step, wanted) ? this.of(input, unqualified) : [];
        return step.recorded ? this.ofRecorded(step, wanted) : this.of(input, wanted);
      default:
        if (keepsColumns(step) || fillsNulls(step)) return this.of(input, wanted);
        return wanted.qualifier === undefined ? this.source(step, wanted) : [];
    }
  }

  private ofAll(frames: readonly Rel[], wanted: Wanted): Maker[] {
    const all = frames.flatMap((frame) => this.of(frame, wanted));
    return frames.length > 1 ? distinctMakers(all) : all;
  }

  /** A round that sets a column of an unknown name may have made this one. */
  private afterLoop(loop: Rel, wanted: Wanted): Maker[] {
    const all = this.ofAll(loop.inputs, wanted);
    const isOfRound = ({ kind, step }: Maker): boolean => kind === 'hidden' && isProjection(step);
    return eitherOf([all.filter((maker) => !isOfRound(maker)), all.filter(isOfRound)]);
  }

  private byPosition({ inputs: [left, right], operation }: RelOf<'setOp'>, wanted: Wanted): readonly Maker[] {
    const own = this.of(left, wanted);
    if (!this.options.followsValues || operation !== 'union' || !left || !right || !columnsOf(left).complete) {
      return own;
    }
    const [name = '', ...fields] = wanted.path;
    const position = columnsOf(left).columns.findIndex((column) => isSameName(column.name, name));
    const twin = nameAt(position, right);
    return twin === undefined ? own : [...own, ...this.of(right, { path: [twin, ...fields] })];
  }

  private source(step: Rel, wanted: Wanted): Maker[] {
    const { path } = wanted;
    const schema = columnsOf(step);
    const isSure = columnNamed(schema, path[0] ?? '') !== undefined;
    if (!isSure && schema.complete && excludes(path.slice(0, 1), schema)) return [];
    if (!isSure && step.kind !== 'read') return [this.hidden(step, wanted)];
    const field = fieldAt(schemaStatedBy(step), path);
    const spelling = field && spellingOfField(field, step, this.semantics);
    // The schema of rows that the job holds is the job's own choice.
    const kind = spelling && step.kind !== 'read' && path.length === 1 ? 'named' : 'source';
    const id = idOfPath(homeOf(step, this.semantics), path);
    const behind = (): Maker[] =>
      this.ofAll(framesSavedAs(step, this.semantics), wanted).filter((maker) => maker.isSure);
    return [{ kind, id, step, path, isSure, spelling, behind, owner: ownerDeciding(step) }];
  }

  private ofRead(read: Rel, wanted: Wanted): Maker[] {
    const registrations = registrationsOf(read, this.semantics);
    if (registrations.length === 0) return this.source(read, wanted);
    const frames = registrations.map((call) => frameRegisteredBy(call, this.semantics));
    return eitherOf(frames.map((frame) => (frame ? this.of(frame, wanted) : [this.hidden(read, wanted)])));
  }

  private ofRecorded(step: Rel, wanted: Wanted): readonly Maker[] {
    const inner = this.of(step.inputs[0], wanted);
    return inner.some(({ isSure }) => isSure) || wanted.qualifier !== undefined ? inner : this.source(step, wanted);
  }

  private ofUnseen(step: RelOf<'parameter' | 'opaque'>, wanted: Wanted): readonly Maker[] {
    if (step.batchOf) return this.of(step.batchOf(), wanted);
    if (step.kind === 'opaque' && step.keepsColumns) return this.of(step.inputs[0], wanted);
    const given = step.kind === 'parameter' ? framesPassedAs(step, this.semantics) : [];
    if (given.length > 0) return this.ofAll(given, wanted);
    return wanted.qualifier === undefined ? [this.hidden(step, wanted)] : [];
  }

  /** `as[Person]` proves a column, and declares it if nothing else does. */
  private withFields(step: Rel, { path: [name = ''] }: Wanted, makers: readonly Maker[]): readonly Maker[] {
    const isOpen = makers.some(({ kind }) => kind === 'source' || kind === 'hidden');
    if (!isOpen || !fieldsOf(step).some((field) => isSameName(field.name, name))) return makers;
    return makers.map((maker) => ({ ...maker, isSure: !maker.isGuess, typedBy: maker.typedBy ?? step }));
  }

  private withCut(step: Rel, { path }: Wanted, makers: readonly Maker[]): readonly Maker[] {
    const { cuts } = this.options;
    if (!cuts || makers.length === 0 || path.length > 1) return makers;
    const isCut = (site: Site): boolean => cuts.has(site.node) && planOf(this.semantics).frameAt(site) === step;
    const call = sitesLeadingTo(step).find(isCut)?.node;
    if (!call) return makers;
    const id = idOfPath(`cut ${keyOfPlace(placeOf(call, call))}`, path);
    return [{ kind: 'cut', id, step, path, isSure: true, call }];
  }
}

function isOfTable(step: Rel, { qualifier }: Wanted): boolean {
  return qualifier === undefined || isSameName(tableNameOf(step) ?? '', qualifier);
}
