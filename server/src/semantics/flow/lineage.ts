/** What a frame is made from: the calls behind it, through vals, branches, folds and the project's functions. */
import type { Call, Expression } from '../../syntax/ast';
import { argumentOf, branchesOf, isReference, listsOf, resultOf } from '../../syntax/queries';
import type { Semantics } from '../semantics';
import { outermostWithSameValue } from '../types/bindings';
import type { Api } from '../types/targets';
import { type Site, SiteMap, siteOf, within } from '../values/site';
import { viewsReadBy } from './queries';
import { cacheCallOn, carriesFrames, isCaching } from './uses';
import { isFollowedAt, isReassigned, valuesAt } from './variables';

export type Ancestor =
  /** A call of Spark's that gives a frame. One without frames behind it is a source, such as a read. */
  | { readonly kind: 'step'; readonly site: Site; readonly call: Call; readonly api: Api }
  /** The frame behind this is cached, in its chain or by a statement of its own. */
  | { readonly kind: 'cache'; readonly call: Call }
  /** Where the source no longer tells: a parameter, a library's result. */
  | { readonly kind: 'unknown'; readonly site: Site };

const MOST_ANCESTORS = 1000;
const FRAME_KINDS = new Set(['dataset', 'rdd', 'grouped', 'keyValueGrouped', 'na', 'stat', 'writer']);

/** Everything that the frame may be built on, the nearest first. Nothing behind an ancestor that `stopsAt` is visited. */
export function lineageOf(
  frame: Expression | Site,
  semantics: Semantics,
  stopsAt: Stop = () => false,
): Generator<Ancestor> {
  return ancestorsBehind(frame, semantics, stopsAt, () => true);
}

/** The same, for a proof: a `var` that a loop or a function changes may hold more than is seen, so it is unknown. */
export function provenLineageOf(frame: Expression, semantics: Semantics): Generator<Ancestor> {
  const isFollowed = ({ node }: Site): boolean => {
    const name = semantics.declarationOf(node);
    return !name || !isReassigned(name, semantics) || isFollowedAt(name, node, semantics);
  };
  return ancestorsBehind(frame, semantics, () => false, isFollowed);
}

type Stop = (ancestor: Ancestor) => boolean;

function* ancestorsBehind(
  frame: Expression | Site,
  semantics: Semantics,
  stopsAt: Stop,
  isFollowed: (site: Site) => boolean,
): Generator<Ancestor> {
  const pending = [siteOf(frame)];
  const seen = new SiteMap<true>();
  for (const [count, site] of pending.entries()) {
    if (seen.get(site)) continue;
    seen.set(site, true);
    const cache = cacheOfName(site.node, semantics);
    if (cache) yield cache;
    if (cache && stopsAt(cache)) continue;
    const isRead = count < MOST_ANCESTORS && isFollowed(site);
    const sameFrames = isRead ? sitesBehind(site, semantics) : [];
    pending.push(...sameFrames);
    if (sameFrames.length > 0) continue;
    const ancestor = isRead ? ancestorAt(site, semantics) : { kind: 'unknown' as const, site };
    yield ancestor;
    if (ancestor.kind === 'unknown' || stopsAt(ancestor)) continue;
    pending.push(...inputsOf(ancestor.call, semantics).map((input) => within(site, input)));
    if (ancestor.kind === 'step' && ancestor.api.method === 'sql') {
      pending.push(...viewsReadBy(ancestor.call, site, semantics));
    }
  }
}

/** The frames that one of Spark's calls takes. */
export function inputsOf(call: Call, semantics: Semantics): Expression[] {
  const args = call.lists.flatMap((list) => list.args.map((argument) => argument.value));
  const owner = semantics.apiOf(call)?.owner ?? '';
  const receiver = call.receiver && FRAME_KINDS.has(owner) ? [call.receiver] : [];
  const mayBeFrame = (argument: Expression): boolean => argument.kind !== 'literal' && argument.kind !== 'lambda';
  return [...receiver, ...args.filter((each) => mayBeFrame(each) && FRAME_KINDS.has(semantics.typeOf(each).kind))];
}

/** Of the name that this expression is, or is given. */
function cacheOfName(node: Expression, semantics: Semantics): Ancestor | undefined {
  const holder = outermostWithSameValue(node).parent;
  const given = holder?.kind === 'val' && holder.patterns[0]?.kind === 'binder' ? holder.patterns[0] : undefined;
  const own = isReference(node) && listsOf(node).length === 0 ? semantics.declarationOf(node) : undefined;
  const call = [own, given].map((name) => name && cacheCallOn(name, semantics)).find(Boolean);
  return call && { kind: 'cache', call };
}

function ancestorAt(site: Site, semantics: Semantics): Ancestor {
  const { node } = site;
  const api = semantics.apiOf(node);
  if (node.kind !== 'call' || !api || api.name === 'dataset.transform') return { kind: 'unknown', site };
  if (isCaching(api)) return { kind: 'cache', call: node };
  const givesFrame = carriesFrames(api) || api.member.result === 'self';
  return givesFrame ? { kind: 'step', site, call: node, api } : { kind: 'unknown', site };
}

/** The expressions that this one may take its value from unchanged. */
function sitesBehind(site: Site, semantics: Semantics): Site[] {
  const { node } = site;
  const { values } = semantics;
  if (site.appliedTo || site.gathered) return [];
  const result = resultOf(node);
  const parts = result === node ? branchesOf(node) : [result];
  if (parts.length > 0) return parts.filter((part) => resultOf(part).kind !== 'jump').map((part) => within(site, part));
  const named = isReference(node) && listsOf(node).length === 0 ? valuesOfName(site, semantics) : [];
  if (named.length > 0) return named;
  const resolved = values.resolve(site);
  if (resolved.node !== node) return [resolved];
  return node.kind === 'call' ? resultsOfFunction(node, site, semantics) : [];
}

function valuesOfName(site: Site, semantics: Semantics): Site[] {
  const { node } = site;
  const declaration = semantics.declarationOf(node);
  if (!declaration || !isReference(node)) return [];
  const value = semantics.values.valueNamedBy(node, site);
  if (value || !isReassigned(declaration, semantics)) return value ? [value] : [];
  return valuesAt(declaration, node, semantics).map((each) => within(site, each));
}

/** Of `transform`, a fold, or the `reduce` of a list that the source spells out. */
function resultsOfFunction(call: Call, site: Site, semantics: Semantics): Site[] {
  const argument = argumentOf(call, 0);
  if (!call.receiver || !argument) return [];
  const receiver = within(site, call.receiver);
  if (semantics.apiOf(call)?.name === 'dataset.transform') {
    const result = semantics.values.apply(within(site, argument), [receiver]);
    const isRead = !result.appliedTo && result.frame !== site.frame;
    return isRead ? [result] : [];
  }
  if (semantics.targetOf(call).kind !== 'foreign') return [];
  const step = call.lists.at(-1)?.args[0]?.value;
  const literal = step && resultOf(step);
  const rounds = literal?.kind === 'lambda' ? [literal.body] : literal && branchesOf(literal);
  const bodies = (rounds ?? []).map((body) => within(site, body));
  if (call.name.text === 'foldLeft') return [within(site, argument), ...bodies];
  return call.name.text === 'reduce' ? [...(semantics.constants.elementsOf(receiver) ?? []), ...bodies] : [];
}
