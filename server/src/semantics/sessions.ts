/** What code does with a `SparkSession`. */
import type { Call, ClassDefinition, DefDefinition, Expression, New, Node, Parameter } from '../syntax/ast';
import { isReference, listsOf, nextCallOf, type Reference, slotOf, textOf } from '../syntax/queries';
import { findAll, walk } from '../syntax/walk';
import { parameterTaking } from './flow/arguments';
import { isWithin } from './names/libraries';
import type { Semantics } from './semantics';
import { implicitsAround } from './types/extensions';
import { isKnownScalaMethod } from './types/scalaLibrary';
import { isOpen, isSpark } from './types/type';

/** A call that takes a session implicitly, as this parameter; or, without one, a call that cannot be shown not to. */
export interface ImplicitUse {
  readonly at: Reference | New;
  readonly parameter?: Parameter;
}

export function implicitSessionUsesIn(region: Node, semantics: Semantics): ImplicitUse[] {
  const uses: ImplicitUse[] = [];
  walk(region, (node) => {
    if (isReference(node)) uses.push(...usesByReference(node, semantics));
    if (node.kind === 'new') uses.push(...usesByNew(node, semantics));
    return node.kind !== 'import' && node.kind !== 'pattern';
  });
  // The compiler may put one of these around any expression.
  const last = findAll(region, 'call').at(-1);
  if (last && implicitsAround(region, semantics).some((implicit) => takesSession(implicit, semantics))) {
    uses.push({ at: last });
  }
  return uses;
}

function takesSession({ lists }: DefDefinition | ClassDefinition, semantics: Semantics): boolean {
  return lists.some((list) => list.isImplicit && list.parameters.some((parameter) => isSession(parameter, semantics)));
}

/** Libraries that take no session implicitly. */
const SESSIONLESS_LIBRARIES = [
  'scala',
  'java',
  'javax',
  'org.apache',
  'org.slf4j',
  'com.typesafe',
  'com.google',
  'io.delta',
  'org.json4s',
];
const LOGGING_NAMES = new Set([
  'logger',
  'log',
  'trace',
  'debug',
  'info',
  'warn',
  'error',
  'logInfo',
  'logDebug',
  'logWarning',
  'logError',
]);

function isSessionless(path: string): boolean {
  return !path.includes('.') || SESSIONLESS_LIBRARIES.some((library) => isWithin(path, library));
}

function usesByReference(reference: Reference, semantics: Semantics): ImplicitUse[] {
  const target = semantics.targetOf(reference);
  const given = listsOf(reference).length;
  const name = reference.name.text;
  switch (target.kind) {
    case 'method': {
      const lent = target.extension ? usesByCallee(reference, target.extension, 1, semantics) : [];
      return [
        ...lent,
        ...usesByCallee(reference, target.definition, given, semantics),
        ...(target.isAmbiguous ? [{ at: reference }] : []),
      ];
    }
    case 'value':
      return target.declaration.kind === 'class' && given > 0
        ? usesByApply(reference, target.declaration, semantics)
        : [];
    case 'external':
      if (name === 'implicitly') return [{ at: reference }];
      return isSessionless(target.path) || (given === 0 && nextCallOf(reference)) ? [] : [{ at: reference }];
    case 'foreign': {
      const { receiver } = target;
      if (receiver.kind === 'library' && isSessionless(receiver.name)) return [];
      const isFamiliar =
        isKnownScalaMethod(name) || LOGGING_NAMES.has(name) || (isOpen(receiver) && semantics.isSparkMemberName(name));
      const mayBeLent = receiver.kind === 'dataset' || receiver.kind === 'column' || !isSpark(receiver);
      return isFamiliar || !mayBeLent || !/^\p{L}/u.test(name) ? [] : [{ at: reference }];
    }
    default:
      return [];
  }
}

function usesByApply(reference: Reference, named: ClassDefinition, semantics: Semantics): ImplicitUse[] {
  const apply = semantics.hierarchy.memberOf(named, 'apply', 'term');
  const methods =
    apply?.kind === 'declared' ? apply.declarations.filter((declaration) => declaration.kind === 'def') : [];
  const callees = [...methods, named, semantics.companionOf(named)].filter((callee) => callee !== undefined);
  return callees.flatMap((callee) => usesByCallee(reference, callee, listsOf(reference).length, semantics));
}

function usesByNew(creation: New, semantics: Semantics): ImplicitUse[] {
  return creation.parents.flatMap((parent) => {
    const type = semantics.declaredTypes.of(parent.type);
    if (type.kind === 'instance' && type.definition.kind === 'class') {
      return usesByCallee(
        creation,
        type.definition,
        Math.max(parent.lists.length, 1) - (type.definition.lists[0]?.isImplicit ? 1 : 0),
        semantics,
      );
    }
    return isSpark(type) || (type.kind === 'library' && isSessionless(type.name)) ? [] : [{ at: creation }];
  });
}

function usesByCallee(
  at: Reference | New,
  callee: DefDefinition | ClassDefinition,
  givenLists: number,
  semantics: Semantics,
): ImplicitUse[] {
  const implicits = callee.lists.slice(givenLists).flatMap((list) => (list.isImplicit ? list.parameters : []));
  return implicits.flatMap((parameter): ImplicitUse[] => {
    if (isSession(parameter, semantics)) return [{ at, parameter }];
    // The companion of one of the project's types may make it from a session.
    return semantics.declaredTypes.of(parameter.type).kind === 'instance' ? [{ at }] : [];
  });
}

export function isSession(parameter: Parameter, semantics: Semantics): boolean {
  return semantics.declaredTypes.of(parameter.type).kind === 'session';
}

/** These give the same on any session of one application. The others see a session's own views, functions or settings. */
const SAME_ON_ANY_SESSION = new Set(
  'implicits createDataFrame createDataset emptyDataFrame emptyDataset range sparkContext version time read readStream'.split(
    ' ',
  ),
);

const MOST_HANDOVERS = 4;

/** Each batch of a stream comes with a copy of the session. */
const SESSION_MAKERS = ['newSession', 'cloneSession', 'foreachBatch'];

class Sessions {
  readonly areSeveral: boolean;

  constructor({ project }: Semantics) {
    this.areSeveral = SESSION_MAKERS.some((name) => project.filesMentioning(name).length > 0);
  }
}

/** The first use of a session parameter that could tell it from another session, following it into the project's methods. */
export function stateDependentUseOf(session: Parameter, semantics: Semantics, depth = 0): string | undefined {
  const method = session.parent;
  if (method?.kind !== 'def' || !method.body || depth > MOST_HANDOVERS || semantics.references.isOverridden(method)) {
    return method && 'name' in method ? method.name?.text : session.name.text;
  }
  const handedTo = (parameter: Parameter | undefined, at: Reference | New): string | undefined => {
    if (parameter === session) return undefined;
    const label = at.kind === 'new' ? textOf(at.parents[0]?.type ?? at) : at.name.text;
    return parameter && stateDependentUseOf(parameter, semantics, depth + 1) === undefined ? undefined : label;
  };
  const explicit = semantics.references.inOwnFile(session).map((use) => {
    const slot = slotOf(use);
    return slot ? handedTo(parameterTaking(use, semantics), slot.call) : stateDependentMemberOf(use, semantics);
  });
  const isImplicit = method.lists.some((list) => list.isImplicit && list.parameters.includes(session));
  const implicit = isImplicit
    ? implicitSessionUsesIn(method.body, semantics)
        .filter((use) => use.parameter || isAboutFrames(use.at, semantics))
        .map((use) => handedTo(use.parameter, use.at))
    : [];
  return [...explicit, ...implicit].find((label) => label !== undefined);
}

/** An unknown call that could have a use for a session: it is bare, or takes or gives a frame. */
function isAboutFrames(at: Reference | New, semantics: Semantics): boolean {
  if (at.kind !== 'call' || !at.receiver || semantics.targetOf(at).kind === 'external') return true;
  return [at.receiver, ...at.lists.flatMap((list) => list.args.map(({ value }) => value))].some((part) =>
    semantics.isDataset(part),
  );
}

function stateDependentMemberOf(use: Expression, semantics: Semantics): string | undefined {
  let member = nextCallOf(use);
  if (member?.name.text === 'sqlContext') member = nextCallOf(member) ?? member;
  if (!member) return textOf(use);
  if (!SAME_ON_ANY_SESSION.has(member.name.text)) return member.name.text;
  // A new frame is analysed by the settings of its own session.
  if (semantics.shared(Sessions).areSeveral && member.name.text !== 'sparkContext') return member.name.text;
  for (let link: Call | undefined = member; link; link = nextCallOf(link)) {
    if (link.name.text === 'table') return 'table';
  }
  return undefined;
}
