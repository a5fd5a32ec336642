/** A UDF's Scala function, from its definition, from a call of it, or from the name that it is registered under. */
import { Project } from '../../index/project';
import { CALLS_BY_NAME } from '../../spark/sqlFunctions';
import type { Call, Expression, Parameter, SourceFile } from '../../syntax/ast';
import { inString } from '../../syntax/outline';
import { argumentOf, isReference, listsOf } from '../../syntax/queries';
import { cachedPerCheck } from '../perCheck';
import { fileFact, holdsBrokenText, inParts } from '../perFile';
import type { Semantics } from '../semantics';
import { isOpen, type Type } from '../types/type';
import { type Site, within } from '../values/site';
import { methodNamedBy } from './closures';

export interface Udf {
  /** The call of `udf` or `register`. */
  readonly definition: Call;
  readonly parameters: readonly Parameter[];
  readonly types: readonly Type[];
  readonly body: Site;
}

export interface UdfCall {
  readonly name: string;
  readonly args: readonly Expression[];
  /** Looked up only when asked for, since a registered one may be in any file. */
  readonly udf: () => Udf | undefined;
}

/** The argument of `udf` or `register` that gives the function. */
export function functionArgumentOf(definition: Call, semantics: Semantics): Expression | undefined {
  return argumentOf(definition, semantics.apiOf(definition)?.owner === 'udfRegistration' ? 1 : 0);
}

/** Of a call of `udf` or `register` that is given a function which can be read. */
export function udfDefinedBy(definition: Call, semantics: Semantics, at: Site = { node: definition }): Udf | undefined {
  const argument = functionArgumentOf(definition, semantics);
  if (!argument) return undefined;
  const site = semantics.values.resolve(within(at, argument));
  const { node } = site;
  const method = isReference(node) ? methodNamedBy(node, semantics) : undefined;
  const methodList = isReference(node) ? method?.lists[listsOf(node).length] : undefined;
  const parameters = node.kind === 'lambda' ? node.parameters : methodList?.parameters;
  const body = node.kind === 'lambda' ? within(site, node.body) : method?.body && { node: method.body };
  if (!parameters || !body || holdsBrokenText(body.node)) return undefined;
  const types = parameters.map((parameter, position) => {
    const own = semantics.typer.typeOfDeclaration(parameter);
    if (!isOpen(own)) return own;
    return semantics.declaredTypes.of(definition.typeArgs[position + 1]);
  });
  return { definition, parameters, types, body };
}

/** `f(c)`, `f.apply(c)`, `udf(g)(c)` or `callUDF("f", c)`. */
export function udfCallOf(call: Call, semantics: Semantics): UdfCall | undefined {
  const api = semantics.apiOf(call);
  const args = call.lists.at(-1)?.args ?? [];
  if (!api || args.some(({ isSplat }) => isSplat)) return undefined;
  const values = args.map(({ value }) => value);
  if (CALLS_BY_NAME.has(api.name)) {
    const name = values[0] && semantics.constants.stringOf(values[0]);
    return name ? { name, args: values.slice(1), udf: () => udfRegisteredAs(name, semantics) } : undefined;
  }
  if (api.name === 'functions.udf' && call.lists.length === 2) {
    return { name: call.name.text, args: values, udf: () => udfDefinedBy(call, semantics) };
  }
  if (api.name !== 'udf.apply') return undefined;
  const named = call.name.text === 'apply' && call.receiver && isReference(call.receiver) ? call.receiver : call;
  return { name: named.name.text, args: values, udf: () => udfAppliedBy(call, semantics) };
}

function udfAppliedBy(call: Call, semantics: Semantics): Udf | undefined {
  const target = semantics.targetOf(call);
  if (target.kind === 'spark') return call.receiver && udfIn({ node: call.receiver }, semantics);
  if (target.kind === 'method') {
    const { body } = target.definition;
    return body && !semantics.references.isOverridden(target.definition) ? udfIn({ node: body }, semantics) : undefined;
  }
  const value = semantics.values.valueNamedBy(call, { node: call });
  return value && udfIn(value, semantics);
}

/** Of an expression that gives a `UserDefinedFunction`. */
function udfIn(value: Site, semantics: Semantics): Udf | undefined {
  const seen = new Set<Expression>();
  for (let site = semantics.values.resolve(value); site.node.kind === 'call' && !seen.has(site.node);) {
    const { node } = site;
    seen.add(node);
    const api = semantics.apiOf(node);
    if (api?.member.result !== 'udf') return undefined;
    const udf = api.owner === 'udf' ? undefined : udfDefinedBy(node, semantics, site);
    const inner = api.owner === 'udf' ? node.receiver : functionArgumentOf(node, semantics);
    if (udf || !inner) return udf;
    site = semantics.values.resolve(within(site, inner));
  }
  return undefined;
}

/** The checked file's registration, or else the project's, if there is just one. */
export const udfRegisteredAs = cachedPerCheck((name: string, semantics): Udf | undefined => {
  const named = (file: SourceFile): Registration[] =>
    registrationsIn(file, semantics).filter(({ key }) => key === name.toLowerCase());
  const own = named(semantics.file);
  const [only, another] = own.length > 0 ? own : filesThatRegister(semantics).flatMap(named);
  return only && !another ? udfIn({ node: only.call }, semantics) : undefined;
});

/** Also through a helper, or from a list of names. */
export function mayBeRegistered(name: string, semantics: Semantics): boolean {
  return filesThatRegister(semantics).some((file) => {
    const hasName = semantics.project.mentions(file.path, inString(name));
    return registrationsIn(file, semantics).some(({ key }) =>
      key === undefined ? hasName : key === name.toLowerCase(),
    );
  });
}

/** By that very name, which then hides a built-in function. */
export function isRegistered(name: string, semantics: Semantics): boolean {
  return namesRegisteredIn(semantics.project, semantics).has(name.toLowerCase());
}

/** Where a registration's name is worked out, it may be any of that file's strings. */
const namesRegisteredIn = cachedPerCheck((_: Project, semantics): Set<string> => {
  const names = filesThatRegister(semantics).flatMap((file) => {
    return registrationsIn(file, semantics).flatMap(({ key }) => key ?? wordLiteralsIn(file).split(' '));
  });
  return new Set(names);
});

const wordLiteralsByPart = inParts((nodes) => {
  const texts = nodes.flatMap((node) => (node.kind === 'literal' && node.type === 'string' ? node.value : []));
  return texts.filter((text) => /^\w+$/.test(text));
});

const wordLiteralsIn = fileFact((file) => [...new Set(wordLiteralsByPart(file).flat())].join(' ').toLowerCase());

interface Registration {
  readonly call: Call;
  /** Its name in lower case, since SQL ignores letter case. */
  readonly key: string | undefined;
}

function filesThatRegister({ project, packages }: Semantics): SourceFile[] {
  return packages.syntaxOfAll(project.filesMentioning('register').filter((path) => project.mentions(path, 'udf')));
}

const registrationsIn = cachedPerCheck((file: SourceFile, semantics): Registration[] => {
  return semantics.references.spelled('register', file).flatMap((call) => {
    if (call.kind !== 'call' || semantics.apiOf(call)?.owner !== 'udfRegistration') return [];
    const given = argumentOf(call, 0);
    return { call, key: given && semantics.constants.stringOf(given)?.toLowerCase() };
  });
});
