import { isSession } from '../../semantics/implicitSessions';
import { isWithin } from '../../semantics/names/libraries';
import { isPrivate } from '../../semantics/names/symbols';
import type { Semantics } from '../../semantics/semantics';
import type { Type } from '../../semantics/types/type';
import type { DefDefinition, Parameter } from '../../syntax/ast';
import { parametersOf } from '../../syntax/queries';
import { quote } from '../../text/prose';
import type { Rule, RuleContext } from '../rule';
import { fixFor } from './fix';

export default {
  id: 'redundant-session-parameter',
  category: 'headline',
  severity: 'info',
  summary: 'A method that takes a SparkSession although one of its Datasets has it.',
  hasFix: true,
  on: { def: check },
} satisfies Rule;

function check(method: DefDefinition, { semantics, report }: RuleContext): void {
  const parameters = parametersOf(method);
  if (!method.body || parameters.length < 2 || method.name.text === 'this' || method.modifiers.includes('override')) {
    return;
  }
  const [session, ...otherSessions] = parameters.filter((parameter) => isSession(parameter, semantics));
  const frames = session ? parameters.filter((parameter) => isFrame(parameter, semantics)) : [];
  const [frame] = frames;
  if (!session || !frame || otherSessions.length > 0 || !ownsItsSignature(method, semantics)) return;
  const isImplicit = method.lists.some((list) => list.isImplicit && list.parameters.includes(session));
  report({
    at: session,
    message: `${quote(method.name.text)} need not take a session, because ${quote(`${frame.name.text}.sparkSession`)} gives it one.`,
    severity: isImplicit ? 'hint' : undefined,
    ...fixFor({ method, session, frames, isImplicit }, semantics),
  });
}

/** Not one that is evaluated at each use, or that may be left out. */
function isFrame({ type, defaultValue }: Parameter, semantics: Semantics): boolean {
  return type?.form !== 'byName' && !defaultValue && semantics.declaredTypes.of(type).kind === 'dataset';
}

/** None of these asks a subclass for a method with a session and a Dataset. */
const HARMLESS_PARENTS = [
  'java',
  'org.apache.spark.internal',
  'org.apache.spark.ml',
  'org.scalatest',
  'com.typesafe.scalalogging',
  'com.holdenkarau',
];

/** A parent that cannot be seen may dictate the signature, since `override` is optional. */
function ownsItsSignature(method: DefDefinition, semantics: Semantics): boolean {
  const { references, hierarchy, environment } = semantics;
  const holder = method.parent;
  if (isPrivate(method) || (holder?.kind !== 'class' && holder?.kind !== 'new')) return true;
  const harmless = [...HARMLESS_PARENTS, environment.framework.job];
  const mayDictate = (parent: Type): boolean => {
    if (parent.kind !== 'library') return parent.kind === 'unknown';
    // As a function type does.
    if (parent.args.some((argument) => argument.kind === 'session' || argument.kind === 'dataset')) return true;
    return parent.name.includes('.') && !harmless.some((name) => isWithin(parent.name, name));
  };
  if (references.overridesInherited(method) || references.isOverridden(method)) return false;
  const heirs = holder.kind === 'class' && method.name.text === 'apply' ? hierarchy.descendantsOf(holder) : [];
  return ![holder, ...heirs].some((template) => hierarchy.foreignAncestorsOf(template).some(mayDictate));
}
