/** A cached frame: where it is made, what reads it, and where it is released. */
import type { Call, Expression } from '../../syntax/ast';
import { argumentsOf, isReference, listsOf, resultOf, textOf, withoutParentheses } from '../../syntax/queries';
import { enclosing } from '../../syntax/walk';
import { type Declaration, valOf } from '../names/symbols';
import type { Semantics } from '../semantics';
import { argumentsFor } from './arguments';
import { lineageOf } from './lineage';
import { areExclusive, type Outcome, outcomesOf } from './outcomes';
import { isStored } from './shuffles';
import { carriesFrames, isCaching, isReleasing, useOf } from './uses';
import { isReassigned } from './variables';

export interface CacheLife {
  /** What makes the frame, or the parameter that brings it. */
  readonly origin: Expression | Declaration;
  /** The name that it first gets. */
  readonly name: Declaration | undefined;
  readonly caches: readonly Outcome[];
  readonly releases: readonly Outcome[];
  /** Every other outcome. */
  readonly uses: readonly Outcome[];
}

const MOST_ALIASES = 50;

/** Of the frame that a `cache`, `persist` or `unpersist` is called on. Undefined for a `var` that changes. */
export function cacheLifeOf(call: Call, semantics: Semantics): CacheLife | undefined {
  const origin = originOf(call, semantics);
  if (!origin || origin.file !== call.file) return undefined;
  const outcomes = outcomesOf(origin, semantics);
  return {
    origin,
    name: isDeclaration(origin) ? origin : nameGivenTo(origin, semantics),
    caches: outcomes.filter(({ kind }) => kind === 'cached'),
    releases: outcomes.filter(({ kind }) => kind === 'released'),
    uses: outcomes.filter(({ kind }) => kind !== 'cached' && kind !== 'released'),
  };
}

/** Whether this very frame is cached somewhere in its file, not just one that it is built on. */
export function isCached(frame: Expression, semantics: Semantics): boolean {
  const [nearest] = lineageOf(frame, semantics);
  return nearest?.kind === 'cache';
}

/** Whether the frame is built on a cache or a checkpoint, here or, for a parameter, at a call in the same file. */
export function restsOnStorage(frame: Expression, semantics: Semantics, looksAtCallers = true): boolean {
  for (const ancestor of lineageOf(frame, semantics)) {
    if (isStored(ancestor)) return true;
    const given = looksAtCallers && ancestor.kind === 'unknown' ? argumentsFor(ancestor.site.node, semantics) : [];
    if (given.some((argument) => restsOnStorage(argument, semantics, false))) return true;
  }
  return false;
}

/** Whether no other code can hold the same plan: Spark finds a cache by its plan, whatever val it is in. */
export function isMadeHere({ origin }: CacheLife, semantics: Semantics): boolean {
  if (isDeclaration(origin)) return false;
  let made = origin;
  while (made.kind === 'call' && made.receiver && keepsPlan(made, semantics)) made = withoutParentheses(made.receiver);
  if (made.kind !== 'call' || (semantics.declarationOf(made) && made.lists.length === 0)) return false;
  if (isLoadedAgain(made, semantics)) return false;
  const api = semantics.apiOf(semantics.values.resolve(made).node);
  return api !== undefined && carriesFrames(api) && !isCaching(api) && api.method !== 'table';
}

/** Whether one run may read the cache more than once, as far as its uses show. */
export function mayBeReused({ uses }: CacheLife): boolean {
  if (uses.some((use) => use.rereads || (use.behindCache ?? use).timing !== 'once')) return true;
  const reads = readsAmong(uses);
  return reads.some((read, position) => reads.slice(0, position).some((other) => !areExclusive(read, other)));
}

/** All that lies behind a further cache reads this one once for each way into it. */
function readsAmong(uses: readonly Outcome[]): Outcome[] {
  const seen = new Set<Outcome['behindCache']>();
  return uses.filter(({ behindCache }) => !behindCache || (!seen.has(behindCache) && seen.add(behindCache)));
}

/** The release that comes before anything could have filled the cache, with the use that then misses it. */
export function earlyReleaseOf(life: CacheLife): { release: Outcome; cache: Outcome; use: Outcome } | undefined {
  const [cache] = life.caches;
  const release = life.releases.find(({ place }) => cache && place.end > cache.place.end);
  if (!cache || !release || [cache, release].some(({ timing }) => timing !== 'once')) return undefined;
  const isCachedAgain = life.caches.some(({ place }) => place.end > release.place.end);
  const uses = life.uses.filter(({ kind }) => kind !== 'shared');
  const mayFill = ({ kind, place, timing }: Outcome): boolean => {
    const isInOtherMethod = timing === 'deferred' && enclosing(place, 'def') !== enclosing(release.place, 'def');
    return kind !== 'returned' && (isInOtherMethod || place.end <= release.place.end);
  };
  const use = uses.find((each) => !areExclusive(each, release));
  return use && !isCachedAgain && !uses.some(mayFill) ? { release, cache, use } : undefined;
}

/** The release that follows the cache's only read, while a frame that was built on it has yet to be computed. */
export function releaseBeforeReuseOf(life: CacheLife): { release: Outcome; cache: Outcome; use: Outcome } | undefined {
  const [cache] = life.caches;
  const [release] = life.releases;
  const [filling, use] = readsAmong(life.uses);
  if (!cache || !release || !filling || !use || life.caches.length + life.releases.length > 2) return undefined;
  const events = [cache, filling, release, use];
  const isInOrder = events.every(({ place }, position) => place.end > (events[position - 1]?.place.end ?? 0));
  const isPlain = [...events, ...life.uses].every(({ timing, entry }) => timing === 'once' && !entry);
  const areActions = filling.kind === 'action' && !filling.rereads && use.kind === 'action';
  const isBuiltBefore = use.firstMention !== undefined && use.firstMention.end < release.place.end;
  // A frame that has been computed once may be served by its shuffle files.
  const isOtherFrame = use.firstMention !== filling.firstMention;
  const isMissed = isInOrder && isPlain && areActions && isBuiltBefore && isOtherFrame && !areExclusive(use, release);
  return isMissed ? { release, cache, use } : undefined;
}

function isDeclaration(origin: CacheLife['origin']): origin is Declaration {
  return origin.kind === 'binder' || origin.kind === 'parameter';
}

function originOf(frame: Expression, semantics: Semantics): CacheLife['origin'] | undefined {
  let node = frame;
  for (let aliases = 0; aliases < MOST_ALIASES; aliases++) {
    node = resultOf(node);
    const api = semantics.apiOf(node);
    if (node.kind === 'call' && node.receiver && (isCaching(api) || isReleasing(api))) {
      node = node.receiver;
      continue;
    }
    const declaration = isReference(node) && listsOf(node).length === 0 ? semantics.declarationOf(node) : undefined;
    if (!declaration || !isDeclaration(declaration)) return node;
    if (isReassigned(declaration, semantics)) return undefined;
    const value = valOf(declaration)?.value;
    if (!value) return declaration;
    node = value;
  }
  return undefined;
}

function nameGivenTo(frame: Expression, semantics: Semantics): Declaration | undefined {
  const use = useOf(frame, semantics);
  if (use.kind === 'cached') return nameGivenTo(use.call, semantics);
  return use.kind === 'named' ? use.declaration : undefined;
}

/** The same call of one of the project's functions, made twice, gives the same plan. */
function isLoadedAgain(call: Call, semantics: Semantics): boolean {
  const method = semantics.declarationOf(call);
  if (method?.kind !== 'def') return false;
  const calls = semantics.references.spelled(method.name.text, call.file);
  return calls.some((other) => other !== call && textOf(other) === textOf(call));
}

function keepsPlan(call: Call, semantics: Semantics): boolean {
  const name = semantics.apiOf(call)?.name;
  if (name === 'dataset.toDF') return argumentsOf(call).length === 0;
  return name === 'dataset.as' || name === 'dataset.alias' || name === 'dataset.rdd' || name === 'dataset.hint';
}
