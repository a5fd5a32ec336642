/** What makes two makers the same column. */
import { givesNames } from '../lowering/crossings';
import { definersSeenFrom, makesView } from '../lowering/definers';
import { UNKNOWN_PIECE } from '../lowering/nameKeys';
import { syntaxOf, writtenOf } from '../lowering/written';
import type { Expr, Rel } from '../plan/nodes';
import { isSamePlace, type Origin } from '../plan/origin';
import { keyOf } from '../plan/schema';
import { cachedPerCheck } from '../semantics/perCheck';
import type { Semantics } from '../semantics/semantics';
import type { Site } from '../semantics/values/site';
import type { Node, SourceFile } from '../syntax/ast';
import { isReference, receiverOf, textOf, valuesGivenTo } from '../syntax/queries';
import { enclosing, findAll } from '../syntax/walk';
import { contains } from '../text/span';
import type { Maker } from './maker';
import { keyOfPlace, placeOf, type Spelling } from './spelling';

export function idOfPath(home: string, path: readonly string[]): string {
  return JSON.stringify([home, ...path.map(keyOf)]);
}

/** One list may name the columns of several steps, and one step in a helper those of several calls. */
export function idOfNamed(giver: Origin, spelling: Spelling | undefined, path: readonly string[]): string {
  return idOfPath([giver.place, ...(spelling ? [spelling.shown] : [])].map(keyOfPlace).join(), path);
}

/** What a function of Columns computes is another value for each call that the step makes of it. */
export function idOfComputed(value: Expr, step: Rel, path: readonly string[]): string {
  const places = [value.origin.place];
  const stepsOwnCall = step.origin.via;
  for (let { via } = value.origin; via && !(stepsOwnCall && isSamePlace(via, stepsOwnCall)); via = via.via) {
    places.push(via.place);
  }
  return idOfPath(places.map(keyOfPlace).join(), path);
}

/** A read in a wrapper is another one for each table that the wrapper is asked for, and any other step for each call. */
export const homeOf = cachedPerCheck((step: Rel, semantics): string => {
  const stores = step.kind === 'read' ? step.io.stores().map(({ key }) => key) : [];
  if (step.kind === 'read' && step.table) return homeOfTable(keyOf(step.table.name), syntaxOf(step).file, semantics);
  if (stores.length > 0) return stores.join();
  const sites = sitesLeadingTo(step);
  const calls = sites.flatMap(({ invocation }) => {
    return invocation?.call && (step.inputs.length > 0 || givesNames(invocation, semantics))
      ? invocation.call.node
      : [];
  });
  return [
    lookUpMaking(step) ?? keyOfPlace(step.origin.place),
    ...calls.map((call) => keyOfPlace(placeOf(call, call))),
  ].join();
});

/** A view whose registration is not found may be another in each file. */
function homeOfTable(key: string, file: SourceFile, semantics: Semantics): string {
  const definers = key.includes('.') ? [] : definersSeenFrom(file, key, semantics);
  const mayBeView = definers.some((definer) => definer.concerns(key) && makesView(definer.call, semantics));
  return mayBeView ? `${file.path} ${key}` : key;
}

/** `inputs("orders")` is the same frame each time that a method writes it. */
function lookUpMaking(step: Rel): string | undefined {
  const node = syntaxOf(step);
  const method = enclosing(node, 'def', 'lambda', 'case', 'for');
  if (step.kind !== 'opaque' || step.inputs.length > 0 || node.kind !== 'call' || !method) return undefined;
  const keys = findAll(node, 'call').flatMap(valuesGivenTo);
  const isFixed = keys.length > 0 && keys.every(({ kind }) => kind === 'literal');
  return isFixed ? `${keyOfPlace(placeOf(method, method))} ${textOf(node)}` : undefined;
}

/** Of `class Table(name: String) { def rows = spark.table(name) }`, whose read the plan has only once. */
export function ownerDeciding(step: Rel): Node | undefined {
  const owner = enclosing(syntaxOf(step), 'class');
  if (step.kind !== 'read' || step.table || !owner || owner.form === 'object') return undefined;
  const keys = step.io.stores().map(({ key }) => key);
  const isFixed = keys.length > 0 && !keys.some((key) => key.includes(UNKNOWN_PIECE));
  return isFixed || !writtenOf(step).isDirect ? undefined : owner;
}

/** The first step outside that class tells one instance from another, by how it names its frame. */
export function seenFrom(step: Rel, maker: Maker): Maker {
  const { owner } = maker;
  const node = owner && syntaxOf(step);
  if (!node || (node.file === owner.file && contains(owner, node))) return maker;
  const frame = (isReference(node) && receiverOf(node)) || node;
  const scope = enclosing(node, 'def', 'class') ?? node.file;
  return { ...maker, owner: undefined, id: `${maker.id} ${keyOfPlace(placeOf(scope, scope))} ${textOf(frame)}` };
}

/** The step's own call, and then those of the project's functions through which it is read. */
export function sitesLeadingTo(step: Rel): Site[] {
  const sites: Site[] = [];
  for (let site: Site | undefined = writtenOf(step).site; site; site = site.invocation?.call) sites.push(site);
  return sites;
}
