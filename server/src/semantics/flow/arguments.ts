/** From an argument to its parameter, and from a parameter to its arguments. */
import type { DefDefinition, Expression, Parameter } from '../../syntax/ast';
import { listsOf, type Reference, slotOf } from '../../syntax/queries';
import { isPrivate } from '../names/symbols';
import { isLocal } from '../references';
import type { Semantics } from '../semantics';
import { parameterFor } from '../types/overloads';

/** The parameter of one of the project's methods that gets this argument. */
export function parameterTaking(argument: Expression, semantics: Semantics): Parameter | undefined {
  const slot = slotOf(argument);
  const callee = semantics.declarationOf(slot?.call);
  const list = slot?.call.lists[slot.list];
  if (!slot || !list || callee?.kind !== 'def') return undefined;
  return parameterFor(slot.argument, list, callee.lists[slot.list]?.parameters ?? []);
}

/** What one call gives a parameter. Empty if it leaves it out, or only names the method. */
export function argumentsAt(caller: Reference, parameter: Parameter): Expression[] {
  const method = parameter.parent as DefDefinition;
  return listsOf(caller).flatMap((list, position) => {
    const parameters = method.lists[position]?.parameters ?? [];
    return list.args.filter((each) => parameterFor(each, list, parameters) === parameter).map(({ value }) => value);
  });
}

/** What the calls in its own file give the method's parameter that a name stands for. */
export function argumentsFor(mention: Expression, semantics: Semantics): Expression[] {
  const parameter = semantics.declarationOf(mention);
  if (parameter?.kind !== 'parameter' || parameter.parent?.kind !== 'def') return [];
  return semantics.references.inOwnFile(parameter.parent).flatMap((caller) => argumentsAt(caller, parameter));
}

/** The same, if the parameter can have no other value: every mention of its method is seen, and gives it one. */
export function allArgumentsFor(mention: Expression, semantics: Semantics): Expression[] | undefined {
  const method = semantics.declarationOf(mention)?.parent;
  if (method?.kind !== 'def' || !(isLocal(method) || isPrivate(method))) return undefined;
  const given = argumentsFor(mention, semantics);
  const mentions = semantics.references.spelled(method.name.text, method.file).filter((reference) => {
    return (semantics.declarationOf(reference) ?? method) === method;
  });
  return given.length > 0 && given.length === mentions.length ? given : undefined;
}
