/** The ways of a frame that the plan leaves out, since no check may cost that much: across callers, files and rounds. */
import type { Rel, Use } from '../plan/nodes';
import { keyOf } from '../plan/schema';
import { callersOf } from '../semantics/callers';
import { framesGivenAt, transformTaking } from '../semantics/flow/arguments';
import { loopsAround } from '../semantics/flow/loops';
import { nameGiven } from '../semantics/flow/uses';
import { type Declaration, isLent } from '../semantics/names/symbols';
import type { Semantics } from '../semantics/semantics';
import { isOthersTest } from '../semantics/testCode';
import { type Site, within } from '../semantics/values/site';
import type { Call, Node } from '../syntax/ast';
import { outermostWithSameValue, type Reference } from '../syntax/queries';
import { enclosing, findAll } from '../syntax/walk';
import { asideAt } from './asides';
import { VIEW_MAKERS } from './catalogChanges';
import { definersSeenFrom } from './definers';
import { viewMakersFor } from './definitions';
import { mayBeLowered } from './places';
import { planOf } from './plan';
import { SparkCall } from './sparkCall';
import { usesOfName } from './uses';
import { syntaxOf, writtenOf } from './written';

const MOST_CALLERS = 40;
const MOST_NESTED_CALLS = 4;
const MOST_HOPS = 6;

/** In any file. */
export function referencesTo(declaration: Declaration, semantics: Semantics): Reference[] {
  if (declaration.kind === 'def') return [...(callersOf(declaration, semantics)?.proved ?? [])];
  const { references, packages } = semantics;
  const files = packages.syntaxOfAll(references.filesThatMayUse(declaration));
  const spelled = files.flatMap((file) => references.spelled(declaration.name?.text ?? '', file));
  return spelled.filter((reference) => semantics.declarationOf(reference) === declaration);
}

/** What the project's calls give a parameter. Empty if there are too many to be about any one frame. */
export function framesPassedAs(parameter: Rel, semantics: Semantics): Rel[] {
  const declaration = semantics.declarationOf(writtenOf(parameter).node);
  const method = declaration?.parent;
  if (declaration?.kind !== 'parameter' || method?.kind !== 'def') return [];
  const given = referencesTo(method, semantics).flatMap((call) => framesGivenAt(call, declaration, semantics));
  return given.length > MOST_CALLERS ? [] : given.map((node) => planOf(semantics).frameAt(node));
}

/** The fold whose earlier rounds give its accumulator. */
export function foldCarrying(carried: Rel, semantics: Semantics): Rel | undefined {
  const { site } = writtenOf(carried);
  const accumulator = semantics.declarationOf(site.node);
  const lambda = accumulator && enclosing(accumulator, 'lambda', 'case');
  const fold = lambda && loopsAround(lambda.body, semantics)[0];
  return fold?.accumulator && fold.node.kind === 'call'
    ? planOf(semantics).frameAt(within(site, fold.node))
    : undefined;
}

/** The calls that may have registered the view that a step reads. */
export function registrationsOf(step: Rel, semantics: Semantics): Call[] {
  const { node, label } = writtenOf(step);
  const isView = step.kind === 'mark' && step.note === 'view';
  if (node.kind !== 'call' || (!isView && step.kind !== 'read')) return [];
  const inScala = isView && !writtenOf(step).sql;
  const viewName = inScala
    ? SparkCall.at(writtenOf(step).site, planOf(semantics))?.string(0)
    : label.replaceAll('`', '');
  const name = step.kind === 'read' ? step.table?.name : viewName;
  return name === undefined ? [] : viewMakersFor(name, node, semantics);
}

/** By a call that defines a view or a table. */
export function frameRegisteredBy(call: Call, semantics: Semantics): Rel | undefined {
  const plan = planOf(semantics);
  if (call.name.text !== 'sql') return call.receiver && plan.frameAt(call.receiver);
  const { statement, rows } = plan.statementAt({ node: call }) ?? {};
  return statement?.kind === 'create' && statement.columns ? undefined : rows;
}

/** The frames that the project's jobs save as the table which a step reads. */
export function framesSavedAs(read: Rel, semantics: Semantics): Rel[] {
  const key = read.kind === 'read' && read.table ? keyOf(read.table.name) : undefined;
  if (key === undefined) return [];
  const { file } = syntaxOf(read);
  const definers = definersSeenFrom(file, key, semantics);
  const calls = definers.filter((definer) => definer.names(key)).map(({ call }) => call);
  const inJobs = calls.filter((call) => !isOthersTest(call.file.path, semantics.environment));
  return inJobs.flatMap((call) => frameRegisteredBy(call, semantics) ?? []);
}

/** The name of the view that a use makes of its frame. */
export function viewMadeBy(use: Use, semantics: Semantics): string | undefined {
  const plan = planOf(semantics);
  const { site } = writtenOf(use);
  if (use.kind !== 'step') {
    const call = SparkCall.at(site, plan);
    return call && VIEW_MAKERS.includes(call.api.method) ? call.string(0) : undefined;
  }
  const { statement, rows } = (use.step.kind === 'opaque' && plan.statementAt(site)) || {};
  const isView = statement?.kind === 'create' && statement.isView && use.step.inputs[0] === rows;
  return isView ? statement.target.name.join('.') : undefined;
}

/** Also of a frame whose making is not seen. */
export function usesOf(frame: Rel, semantics: Semantics): readonly Use[] {
  const { site, sql } = writtenOf(frame);
  if (sql || (frame.kind !== 'parameter' && frame.kind !== 'opaque')) return frame.uses;
  const name = semantics.declarationOf(site.node);
  return name && name.kind !== 'def' ? usesOfName(name, site, planOf(semantics)) : planOf(semantics).usesAt(site);
}

/** After each call of the method that returns a frame, or in the other files that name it. Undefined if there is none. */
export function usesBeyond(use: Use, semantics: Semantics): Use[] | undefined {
  const { node } = writtenOf(use);
  const declaration =
    use.kind === 'returned' ? enclosing(node, 'def') : nameGiven(outermostWithSameValue(node), semantics);
  const mentions = (declaration ? referencesTo(declaration, semantics) : []).filter(({ file }) => {
    return use.kind === 'returned' || file !== node.file;
  });
  if (mentions.length === 0) return undefined;
  return mentions.flatMap((mention) => planOf(semantics).usesAt(transformTaking(mention, semantics) ?? mention));
}

/** Those that are written in some code, and in the project's functions where it gives them names to work with. */
export function stepsRunBy(code: Node, semantics: Semantics, invocation?: Site['invocation'], depth = 0): Rel[] {
  return findAll(code, 'call').flatMap((node) => {
    const site = { node, invocation };
    const own = stepsOfCall(site, semantics);
    const body = depth < MOST_NESTED_CALLS ? bodyEnteredBy(site, semantics) : undefined;
    return body ? [...own, ...stepsRunBy(body.node, semantics, body.invocation, depth + 1)] : own;
  });
}

export function stepsOfCall(site: Site & { node: Call }, semantics: Semantics): Rel[] {
  const plan = planOf(semantics);
  return mayBeLowered(site.node, semantics) ? [...plan.stepsIn(site), asideAt(site, plan) ?? []].flat() : [];
}

function bodyEnteredBy(site: Site & { node: Call }, semantics: Semantics): Site | undefined {
  const { values } = semantics;
  const { node } = site;
  let next: Site | undefined = site;
  if (node.name.text === 'transform') {
    const call = SparkCall.at(site, planOf(semantics));
    const [transformation] = call?.api.owner === 'dataset' ? call.written : [];
    if (transformation && call?.receiver) {
      next = { ...values.resolve(transformation), appliedTo: [call.receiver], appliedAt: site };
    }
  }
  if (next === site && (semantics.declarationOf(node)?.kind !== 'def' || semantics.isColumn(node))) return undefined;
  for (let hops = 0; next && hops < MOST_HOPS; hops++) {
    next = values.step(next);
    const { invocation } = next ?? {};
    if (!invocation || invocation === site.invocation || next?.appliedTo) continue;
    const isExtension = invocation.callee.kind === 'def' && isLent(invocation.callee);
    return isExtension || invocation.outer || givesNames(invocation, semantics) ? next : undefined;
  }
  return undefined;
}

/** It binds more than frames and sessions, so its function may name other columns and tables than at the next call. */
export function givesNames({ bindings }: NonNullable<Site['invocation']>, semantics: Semantics): boolean {
  return [...bindings.values()].some(({ node, gathered }) => {
    return gathered !== undefined || !['dataset', 'session', 'sqlContext'].includes(semantics.typeOf(node).kind);
  });
}
