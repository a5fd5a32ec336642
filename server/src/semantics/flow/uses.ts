/** The next thing that happens to a frame: a Dataset, an RDD, or what leads from one to the next, such as a writer. */
import type { Api } from '../../spark/api';
import type { Binder, Call, DefDefinition, Expression, Lambda } from '../../syntax/ast';
import {
  argumentOf,
  type ArgumentSlot,
  isReference,
  listsOf,
  nextCallOf,
  outermostWithSameValue,
  type Reference,
  resultOf,
  slotOf,
} from '../../syntax/queries';
import { enclosing, findAll } from '../../syntax/walk';
import { setOf } from '../../text/words';
import { type Declaration, ownerOf } from '../names/symbols';
import { cachedPerCheck } from '../perCheck';
import { holdsBrokenText } from '../perFile';
import type { Semantics } from '../semantics';
import { parameterFor } from '../types/overloads';
import { transformTaking } from './arguments';
import { isDiscarded } from './control';
import { changesInOrder, isReassigned } from './variables';

export type Fate =
  /** A call of Spark's takes it, as receiver or as argument. */
  | { readonly kind: 'taken'; readonly call: Call }
  /** It becomes a val, or a `var` that never changes. */
  | { readonly kind: 'named'; readonly declaration: Declaration }
  /** It becomes one of the values of a `var` that changes in the order of the text. */
  | { readonly kind: 'assigned'; readonly variable: Declaration; readonly value: Expression }
  /** A function that can be read gets it, as an argument, as the receiver of an extension or through `transform`. `call` has the function's result. */
  | {
      readonly kind: 'passed';
      readonly call: Call;
      readonly callee: DefDefinition | Lambda;
      readonly parameter: Declaration;
    }
  | { readonly kind: 'returned'; readonly from: DefDefinition | Lambda }
  | { readonly kind: 'discarded' }
  /** Anything may happen to it from here on. */
  | { readonly kind: 'escaped'; readonly at: Expression };

const CARRIERS = setOf('dataset dataFrame rdd grouped keyValueGrouped na stat writer streamWriter deltaTable merge');

/** These hand the frame to code that is not followed: SQL, Java's API, a subquery or an iterator. */
const LEAKS = setOf(`
  createGlobalTempView createOrReplaceGlobalTempView createOrReplaceTempView createTempView registerTempTable javaRDD
  toJavaRDD queryExecution randomSplitAsList storageLevel getStorageLevel scalar exists
`);

/** Whether the member's result is lazily built on the frames that it is given. */
export function carriesFrames({ owner, member }: Api): boolean {
  const givesOwn = member.result === 'self' || member.result === 'selves';
  if (owner === 'wrapper') return !member.isAction;
  return CARRIERS.has(givesOwn ? owner : member.result) && !member.isAction;
}

export function isCaching(api: Api | undefined): boolean {
  return isOnFrame(api) && (api.method === 'cache' || api.method === 'persist');
}

export function isReleasing(api: Api | undefined): boolean {
  return isOnFrame(api) && api.method === 'unpersist';
}

function isOnFrame(api: Api | undefined): api is Api {
  return api?.owner === 'dataset' || api?.owner === 'rdd';
}

/** What takes this expression's value, past parentheses, blocks and branches. */
export function fateOf(frame: Expression, semantics: Semantics): Fate {
  const outer = outermostWithSameValue(frame);
  const { parent } = outer;
  if (parent?.kind === 'ascription') return fateOf(parent, semantics);
  if (isDiscarded(outer, semantics)) return { kind: 'discarded' };
  const next = nextCallOf(outer);
  if (next) return useAsReceiver(next, semantics);
  const slot = slotOf(outer);
  if (slot) return useAsArgument(slot, semantics);
  if (parent?.kind === 'def' || parent?.kind === 'lambda') return { kind: 'returned', from: parent };
  const left = parent?.kind === 'jump' && parent.keyword === 'return' ? enclosing(parent, 'def') : undefined;
  if (left) return { kind: 'returned', from: left };
  const declaration = nameGiven(outer, semantics);
  if (!declaration) return { kind: 'escaped', at: outer };
  if (!isReassigned(declaration, semantics)) return { kind: 'named', declaration };
  const isFollowed = changesInOrder(declaration, semantics);
  return isFollowed ? { kind: 'assigned', variable: declaration, value: outer } : { kind: 'escaped', at: outer };
}

/** The name that a definition or an assignment gives to this value. */
export function nameGiven(value: Expression, semantics: Semantics): Binder | undefined {
  const { parent } = value;
  const [pattern, ...others] = parent?.kind === 'val' ? parent.patterns : [];
  const isAssigned = parent?.kind === 'assignment' && parent.value === value && parent.target.kind === 'identifier';
  const name = isAssigned ? semantics.declarationOf(parent.target) : pattern;
  return name?.kind === 'binder' && others.length === 0 ? name : undefined;
}

/** The mentions of a frame's name in its own file that stand for the frame; `df("a")` is a column. */
export const mentionsOf = cachedPerCheck((name: Declaration, semantics): readonly Reference[] => {
  return semantics.references.inOwnFile(name).filter((each) => listsOf(each).length === 0);
});

/** The `df.cache()` on a name. */
export const cacheCallOn = cachedPerCheck((name: Declaration, semantics): Call | undefined => {
  const calls = mentionsOf(name, semantics).map(nextCallOf);
  return calls.find((call) => call?.name.text === 'cache' || call?.name.text === 'persist');
});

function useAsReceiver(call: Call, semantics: Semantics): Fate {
  const api = semantics.apiOf(call);
  if (!api) return useInExtension(call, semantics);
  // In `df.tidy(x)`, taken for `df.tidy.apply(x)`, the frame goes to `tidy`, not to Spark.
  if (semantics.targetOf(call).kind !== 'spark') return { kind: 'escaped', at: call };
  if (api.owner === 'wrapper') return useInWrapper(call, api);
  if (LEAKS.has(api.method) || api.name === 'rdd.checkpoint') return { kind: 'escaped', at: call };
  return api.name === 'dataset.transform' ? useInTransform(call, semantics) : { kind: 'taken', call };
}

/** One that gives a frame may do anything else with the one that it takes. */
function useInWrapper(call: Call, { member }: Api): Fate {
  return member.isAction ? { kind: 'taken', call } : { kind: 'escaped', at: call };
}

function useInExtension(call: Call, semantics: Semantics): Fate {
  const target = semantics.targetOf(call);
  const parameter = target.kind === 'method' ? target.extension?.lists[0]?.parameters[0] : undefined;
  const callee = parameter && readableMethodOf(call, semantics);
  const isFollowed = callee && !usesSiblings(callee, semantics);
  return isFollowed ? { kind: 'passed', call, callee, parameter } : { kind: 'escaped', at: call };
}

/** The other members of an implicit class have the frame too. */
function usesSiblings(method: DefDefinition, semantics: Semantics): boolean {
  const names = [...findAll(method, 'identifier'), ...findAll(method, 'call').filter((call) => !call.receiver)];
  const isSibling = (name: Reference): boolean => {
    const declaration = semantics.declarationOf(name);
    return declaration !== undefined && declaration.kind !== 'parameter' && ownerOf(declaration) === method.parent;
  };
  return findAll(method, 'this').length > 0 || names.some(isSibling);
}

function useAsArgument({ call, list, argument }: ArgumentSlot, semantics: Semantics): Fate {
  const api = semantics.apiOf(call);
  if (api?.owner === 'wrapper') return useInWrapper(call, api);
  if (api && (carriesFrames(api) || api.name === 'datasetLocation.save')) return { kind: 'taken', call };
  const callee = readableMethodOf(call, semantics);
  const given = call.lists[list];
  const parameter = given && parameterFor(argument, given, callee?.lists[list]?.parameters ?? []);
  const isPlain = parameter && !['repeated', 'byName'].includes(parameter.type?.form ?? '');
  const missing = (callee?.lists.filter(({ isImplicit }) => !isImplicit).length ?? 0) - call.lists.length;
  const whole = missing === 1 ? transformTaking(call, semantics) : missing <= 0 && call;
  return isPlain && callee && whole
    ? { kind: 'passed', call: whole, callee, parameter }
    : { kind: 'escaped', at: call };
}

function useInTransform(call: Call, semantics: Semantics): Fate {
  const argument = argumentOf(call, 0);
  const { node } = argument ? semantics.values.resolve(resultOf(argument)) : { node: call };
  if (node.kind === 'lambda' && node.parameters[0]) {
    return { kind: 'passed', call, callee: node, parameter: node.parameters[0] };
  }
  const callee = isReference(node) ? readableMethodOf(node, semantics) : undefined;
  const parameter = callee && isReference(node) ? callee.lists[listsOf(node).length]?.parameters[0] : undefined;
  return callee && parameter ? { kind: 'passed', call, callee, parameter } : { kind: 'escaped', at: call };
}

/** The project's method that a call certainly runs. */
export function readableMethodOf(reference: Reference, semantics: Semantics): DefDefinition | undefined {
  const target = semantics.targetOf(reference);
  if (target.kind !== 'method' || target.isAmbiguous) return undefined;
  const { definition } = target;
  const isReadable = definition.body && !holdsBrokenText(definition) && !semantics.references.isOverridden(definition);
  return isReadable ? definition : undefined;
}
