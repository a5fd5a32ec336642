import { type Fix, heldOnSave, seenByOtherFiles } from '../../fixes/fix';
import { binderOf, obstacleToInlining, replaceName } from '../../fixes/jobs/inlineName';
import { spreadingRisks } from '../../fixes/risks';
import { removalFix } from '../../fixes/stepRemoval';
import { effectOfLibraryMethod, effectOfReading } from '../../semantics/effects/libraries';
import { parameterTaking } from '../../semantics/flow/arguments';
import { mayHoldJobs } from '../../semantics/jobs/jobs';
import { isProvidedSettings, propertyInfoOf } from '../../semantics/jobs/settings';
import { isPrivate, valOf } from '../../semantics/names/symbols';
import { isLocal } from '../../semantics/references';
import type { Semantics } from '../../semantics/semantics';
import { isContainer, isLibrary } from '../../semantics/types/type';
import type { Binder, Call, Expression, Identifier, Node, ValDefinition } from '../../syntax/ast';
import {
  argumentsOf,
  listsOf,
  nextCallOf,
  type Reference,
  slotOf,
  textOf,
  withoutParentheses,
} from '../../syntax/queries';
import { ancestorsOf, enclosing } from '../../syntax/walk';
import { outermostWithSameValue } from '../../semantics/types/bindings';
import { quote } from '../../text/prose';
import { contains } from '../../text/span';
import type { Rule, RuleContext } from '../rule';

export default {
  id: 'settings-alias',
  category: 'job',
  severity: 'info',
  summary: 'A val that only gives a setting a second name.',
  hasFix: true,
  on: { val: check },
} satisfies Rule;

type SettingRead = Call & { readonly receiver: Identifier };

function check(definition: ValDefinition, { semantics, report }: RuleContext): void {
  const read = definition.value && withoutParentheses(definition.value);
  const binder = binderOf(definition);
  if (!read || !binder || !isSelection(read) || !mayHoldJobs(semantics)) return;
  if (!isSettingRead(read, semantics) || !isMereAlias(binder, read, semantics)) return;
  const uses = semantics.references.inOwnFile(binder);
  const isInObject = definition.parent?.kind === 'class' && definition.parent.form === 'object';
  if (!isInObject && uses.some((use) => mayRunOnExecutors(use, definition, semantics))) return;
  const name = quote(binder.name?.text ?? '');
  const whyNoFix = obstacleToInlining(binder, uses, semantics) ?? obstacleAtUses(uses, read, semantics);
  const setting = semantics.declarationOf(read);
  const risks = [...spreadingRisks([read], semantics), ...sharingRisks(uses, read, semantics)];
  const inline = removalFix(`Inline ${name}`, risks, { statements: [definition] }, (editor) => {
    const path = `${textOf(read.receiver)}.${read.file.text.slice(read.name.start, read.name.end)}`;
    const hasParentheses = read.lists.length > 0 || (setting?.kind === 'def' && setting.lists.length > 0);
    for (const use of uses) {
      const needsParentheses = hasParentheses && read.lists.length + listsOf(use).length > 0;
      replaceName(editor, use, needsParentheses ? `${path}()` : path);
    }
  });
  report({
    at: definition,
    message: `${name} is only another name for ${quote(textOf(read))}, and hides that the value is a setting.`,
    fixes: whyNoFix ? [] : [heldIfUnsettled(inline, binder, uses)],
    whyNoFix,
  });
}

function heldIfUnsettled(fix: Fix, binder: Binder, uses: readonly Reference[]): Fix {
  if (!isLocal(binder) && !isPrivate(binder)) return seenByOtherFiles(fix, uses);
  return uses.length === 0 ? heldOnSave(fix) : fix;
}

/** Each read of a setting may give a new array, where the uses of the val shared one. */
function sharingRisks(uses: readonly Reference[], read: SettingRead, semantics: Semantics): string[] {
  const isOnlyRead = (use: Reference): boolean => {
    const next = nextCallOf(use);
    if (next) return effectOfLibraryMethod(next.name.text, semantics.typeOf(use)) === 'stable';
    return listsOf(use).length > 0 || semantics.apiOf(slotOf(use)?.call) !== undefined;
  };
  const isShared = isLibrary(semantics.typeOf(read), 'Array') && !uses.every(isOnlyRead);
  return isShared ? ['assumes that no code changes the array'] : [];
}

function isSelection(node: Node): node is SettingRead {
  return node.kind === 'call' && node.receiver?.kind === 'identifier' && argumentsOf(node).length === 0;
}

function isSettingRead(read: SettingRead, semantics: Semantics): boolean {
  const member = semantics.declarationOf(read);
  if (isProvidedSettings(read.receiver, semantics)) {
    // A method with a body works something out, and a val saves doing that twice.
    return member
      ? member.kind === 'def' && !member.body
      : !['toString', 'getClass', 'hashCode'].includes(read.name.text);
  }
  const holder = semantics.declarationOf(read.receiver);
  const isStable = holder?.kind === 'parameter' || valOf(holder)?.isMutable === false;
  return isStable && member?.kind === 'def' && propertyInfoOf(member, semantics) !== undefined;
}

/** Not a val that converts the value, offers it implicitly, or has a place in a hierarchy. */
function isMereAlias(binder: Binder, read: SettingRead, semantics: Semantics): boolean {
  const { isMutable, modifiers, annotations, type, parent } = binder.parent as ValDefinition;
  const { references, hierarchy } = semantics;
  const isPlain = modifiers.every((word) => word === 'lazy' || word === 'final' || word.startsWith('private'));
  if (isMutable || !isPlain || annotations.some((annotation) => annotation.type.path.at(-1)?.text !== 'transient')) {
    return false;
  }
  const setting = semantics.declarationOf(read);
  const written = type ?? binder.type;
  if (written && !(setting?.kind === 'def' && setting.type && textOf(setting.type) === textOf(written))) return false;
  if (parent?.kind === 'block') return true;
  // Outside a job, a field that copies a setting lets its object be serialized without the settings.
  if (parent?.kind !== 'class' || !hierarchy.jobBaseOf(parent)) return false;
  const mayImplementUnseen = hierarchy.foreignAncestorsOf(parent).length > 1 && !modifiers.includes('private');
  return !mayImplementUnseen && !references.overridesInherited(binder) && !references.isOverridden(binder);
}

/** A copy keeps the settings out of a closure that Spark has to serialize. An object's members are never sent. */
function mayRunOnExecutors(use: Reference, definition: ValDefinition, semantics: Semantics): boolean {
  const between = [...ancestorsOf(use)].filter((ancestor) => !contains(ancestor, definition));
  const buildsPlan = (body: Expression | undefined): boolean => {
    return body !== undefined && ['dataset', 'column'].includes(semantics.typeOf(body).kind);
  };
  return [use, ...between].some((node) => {
    if (node.kind === 'val') return node.parent?.kind === 'block' && node.modifiers.includes('lazy');
    if (parameterTaking(node as Expression, semantics)?.type?.form === 'byName') return true;
    if (node.kind === 'class' || (node.kind === 'new' && node.members)) return true;
    if (node.kind === 'def') return node.parent?.kind === 'block' && !buildsPlan(node.body);
    if (node.kind === 'for') {
      return node.enumerators.some(({ form, value }) => form === 'generator' && !isContainer(semantics.typeOf(value)));
    }
    if (node.kind !== 'lambda' && node.kind !== 'caseLambda') return false;
    return (
      !runsAtOnce(slotOf(outermostWithSameValue(node))?.call, semantics) &&
      !buildsPlan(node.kind === 'lambda' ? node.body : node.cases[0]?.body)
    );
  });
}

const KEEP_THEIR_FUNCTION = new Set(['withDefault', 'withFilter', 'mapValues', 'filterKeys', 'andThen', 'compose']);

function runsAtOnce(taker: Call | undefined, semantics: Semantics): boolean {
  const type = taker?.receiver && semantics.typeOf(taker.receiver);
  return !!type && isContainer(type) && effectOfReading(type) !== 'acts' && !KEEP_THEIR_FUNCTION.has(taker.name.text);
}

function obstacleAtUses(
  uses: readonly Reference[],
  { receiver }: SettingRead,
  semantics: Semantics,
): string | undefined {
  const name = receiver.name.text;
  const meant = semantics.declarationOf(receiver);
  const isHiddenAt = (use: Reference): boolean => {
    const meaning = semantics.names.lookup(name, 'term', use);
    // A nested class may inherit a member of that name from a library.
    const template = enclosing(use, 'class', 'new');
    const mayInherit =
      template && !contains(template, receiver) && semantics.hierarchy.foreignAncestorsOf(template).length > 0;
    if (mayInherit) return true;
    return meant ? meaning?.kind !== 'declared' || meaning.declarations[0] !== meant : meaning?.kind !== 'provided';
  };
  if (uses.some(isHiddenAt)) return `${quote(name)} may mean something else where the val is used`;
  const isUpdated = (use: Reference): boolean => use.parent?.kind === 'assignment' && use.parent.target === use;
  return uses.some(isUpdated) ? 'the code changes the array that it holds' : undefined;
}
