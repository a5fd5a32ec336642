/** Any Scala expression in the place of a frame: names, vars, branches, folds and the project's functions. */
import type { Rel, RelShape } from '../plan/nodes';
import { argumentsFor, transformTaking, writerOfBatch } from '../semantics/flow/arguments';
import { loopRepeating } from '../semantics/flow/loops';
import { cacheCallOn } from '../semantics/flow/uses';
import { isFollowedAt, isReassigned, valuesAt } from '../semantics/flow/variables';
import type { Declaration } from '../semantics/names/symbols';
import type { Semantics } from '../semantics/semantics';
import { elementOf, type Type } from '../semantics/types/type';
import { type Site, within } from '../semantics/values/site';
import { invocationAround } from '../semantics/values/values';
import type { Field } from '../spark/dataTypes';
import type { Call, Expression, Node } from '../syntax/ast';
import {
  argumentOf,
  branchesOf,
  isReference,
  listsOf,
  nextCallOf,
  receiverOf,
  resultOf,
  textOf,
  valuesGivenTo,
} from '../syntax/queries';
import { enclosing } from '../syntax/walk';
import { contains } from '../text/span';
import { setOf } from '../text/words';
import { fieldsOf, hasOtherEncoders } from './encoders';
import { type Lowering, relNode } from './lowering';
import { SparkCall } from './sparkCall';
import { isBuilder } from './steps';
import { Written } from './written';

const FRAME_KINDS = setOf('dataset rdd grouped keyValueGrouped na stat writer streamWriter deltaTable merge');

/** The frames that a call takes. */
export function framesGivenTo(call: Call, site: Site, lowering: Lowering): Rel[] {
  const { semantics } = lowering;
  const isFrame = (node: Expression): boolean => {
    return node.kind !== 'literal' && node.kind !== 'lambda' && FRAME_KINDS.has(semantics.typeOf(node).kind);
  };
  const api = semantics.apiOf(call);
  const isLibrarys = !api || api.owner === 'wrapper';
  const hasReceiver = call.receiver && (isLibrarys ? isFrame(call.receiver) : FRAME_KINDS.has(api.owner));
  // The other side of a join or a union is a frame, even where its type is not known.
  const other =
    api && TAKE_OTHER_SIDE.test(api.name) ? (argumentOf(call, 0, 'right') ?? argumentOf(call, 0)) : undefined;
  const given = other ? [other] : valuesGivenTo(call).filter(isFrame);
  const frames = hasReceiver && call.receiver ? [call.receiver, ...given] : given;
  return frames.map((frame) => lowering.frameAt(within(site, frame)));
}

const TAKE_OTHER_SIDE = /^(functions\.broadcast|deltaTable\.merge|dataset\.(crossJoin|join|union|except|intersect))/;

/** The step or the leaf that an expression is, or else the expression that gives it its value. */
export function frameBehind(site: Site, lowering: Lowering, leaves: Leaves): Rel | Site {
  const { semantics } = lowering;
  const { node } = site;
  if (site.appliedTo || site.gathered) return semantics.values.step(site) ?? leaves.opaque(site);
  const branches = branchesOf(node).filter((branch) => resultOf(branch).kind !== 'jump');
  if (branches.length > 0) {
    return oneOf('choice', site, () => branches.map((each) => lowering.frameAt(within(site, each))));
  }
  const isName = isReference(node) && listsOf(node).length === 0 && semantics.targetOf(node).kind === 'value';
  if (isName) return cacheOfName(site, lowering) ?? valueOfName(site, lowering, leaves);
  const call = SparkCall.at(site, lowering);
  if (call && isBuilder(call.api)) return call.receiver ?? leaves.opaque(site);
  if (call?.api.name === 'dataset.transform') {
    const [transformation] = call.written.map((argument) => semantics.values.resolve(argument));
    const isPlain = transformation && !transformation.appliedTo && call.receiver;
    return isPlain ? { ...transformation, appliedTo: [call.receiver], appliedAt: site } : leaves.opaque(site);
  }
  return lowering.stepAt(site) ?? semantics.values.step(site) ?? foldAt(site, lowering) ?? leaves.opaque(site);
}

function oneOf(kind: 'choice' | 'loop', site: Site, inputs: () => Rel[]): Rel {
  return relNode({ kind }, new Written(site), { inputs });
}

/** `df.cache()` as a statement of its own caches the frame for each of its other mentions. */
function cacheOfName(site: Site, lowering: Lowering): Rel | undefined {
  const { semantics } = lowering;
  const name = semantics.declarationOf(site.node);
  const cache = name && cacheCallOn(name, semantics);
  if (!cache || nextCallOf(site.node) === cache) return undefined;
  return relNode({ kind: 'cache' }, new Written({ node: cache }), { inputs: () => [lowering.frameNamedBy(site)] });
}

export function valueOfName(site: Site, lowering: Lowering, leaves: Leaves): Rel | Site {
  const { semantics } = lowering;
  const { node } = site;
  const name = semantics.declarationOf(node);
  if (!name || name.kind === 'def' || !isReference(node)) return leaves.opaque(site);
  const value = semantics.values.valueNamedBy(node, site);
  if (value) return value;
  const carried = (): Rel => relNode({ kind: 'carried' }, new Written(site));
  if (isReassigned(name, semantics)) {
    const values = valuesAt(name, node, semantics).map((each) => ({
      node: each,
      invocation: invocationAround(name, site),
    }));
    const frames = (): Rel[] => values.map((each) => lowering.frameAt(each));
    if (!isFollowedAt(name, node, semantics)) return oneOf('loop', site, () => [...frames(), carried()]);
    return values.length === 1 && values[0] ? values[0] : oneOf('choice', site, frames);
  }
  if (isAccumulator(name, semantics)) return carried();
  const transformed = name.parent?.kind === 'lambda' ? transformTaking(name.parent, semantics)?.receiver : undefined;
  if (transformed) return within(site, transformed);
  const streamed = writerOfBatch(name, semantics);
  if (streamed) return leaves.named(name, site, () => lowering.frameAt({ node: streamed }));
  const { values, areAll } = argumentsFor(name, semantics);
  const [only, another] = values;
  return areAll && only && !another ? { node: only } : leaves.named(name, site);
}

function isAccumulator(name: Declaration, semantics: Semantics): boolean {
  const round = enclosing(name, 'lambda', 'case', 'block', 'def');
  const loop = round?.kind === 'lambda' || round?.kind === 'case' ? loopRepeating(round.body, semantics) : undefined;
  return loop?.accumulator !== undefined && (loop.form === 'reduce' || contains(loop.accumulator, name));
}

/** A `foldLeft` or a `reduce` of frames. */
function foldAt(site: Site, lowering: Lowering): Rel | undefined {
  const { semantics } = lowering;
  const { node: call } = site;
  if (call.kind !== 'call' || !call.receiver || !['foldLeft', 'reduce'].includes(call.name.text)) return undefined;
  const [first, step] = [argumentOf(call, 0), call.lists.at(-1)?.args[0]?.value];
  if (!first || !step || semantics.targetOf(call).kind !== 'foreign') return undefined;
  const literal = resultOf(step);
  const bodies = literal.kind === 'lambda' ? [literal.body] : branchesOf(literal);
  const collection = within(site, call.receiver);
  const starts =
    call.name.text === 'reduce' ? (semantics.constants.elementsOf(collection) ?? [collection]) : [within(site, first)];
  const rounds = (bodies.length > 0 ? bodies : [step]).map((body) => within(site, body));
  return oneOf('loop', site, () => [...starts, ...rounds].map((each) => lowering.frameAt(each)));
}

/** The frames whose making the source does not show. All mentions of one name come to the same. */
export class Leaves {
  private readonly byName = new Map<Declaration, Map<string, Rel>>();

  constructor(private readonly lowering: Lowering) {}

  opaque(site: Site): Rel {
    const { lowering } = this;
    const { node, appliedTo } = site;
    const inputs = (): Rel[] => {
      if (appliedTo) return appliedTo.map((argument) => lowering.frameAt(argument));
      return node.kind === 'call' ? framesGivenTo(node, site, lowering) : [];
    };
    return relNode({ kind: 'opaque' }, new Written(site), { inputs, fields: () => fieldsAt(node, lowering.semantics) });
  }

  named(name: Declaration, site: Site, batchOf?: () => Rel): Rel {
    const { semantics } = this.lowering;
    const { node } = site;
    // `input.orders` is another frame for each `input`.
    const holder = isReference(node) ? receiverOf(node) : undefined;
    const key = holder ? textOf(holder) : '';
    const known = this.byName.get(name) ?? new Map<string, Rel>();
    const callers = (): { frames: Rel[]; areAll: boolean } => {
      const { values, areAll } = argumentsFor(name, semantics);
      return { frames: values.map((value) => this.lowering.frameAt({ node: value })), areAll };
    };
    const isParameter = name.kind === 'parameter' && name.parent?.kind !== 'lambda';
    const shape: RelShape = isParameter
      ? { kind: 'parameter', callers, agreed: () => this.lowering.agreedColumnsOf(name), batchOf }
      : { kind: 'opaque', batchOf };
    const fields = (): Field[] => fieldsOfRows(semantics.typer.typeOfDeclaration(name), name, semantics);
    const leaf = known.get(key) ?? relNode(shape, new Written({ node }), { fields });
    this.byName.set(name, known.set(key, leaf));
    return leaf;
  }
}

export function fieldsAt(frame: Expression, semantics: Semantics): Field[] {
  return fieldsOfRows(semantics.typeOf(frame), frame, semantics);
}

function fieldsOfRows(frame: Type, code: Node, semantics: Semantics): Field[] {
  const fields = frame.kind === 'dataset' ? fieldsOf(elementOf(frame), semantics) : undefined;
  return fields && !hasOtherEncoders(code, semantics) ? fields : [];
}
