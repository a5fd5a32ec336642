/** From an argument to its parameter, and from a parameter to its arguments. */
import type { Call, DefDefinition, Expression, Parameter } from '../../syntax/ast';
import {
  argumentOf,
  isReference,
  listsOf,
  outermostWithSameValue,
  receiverOf,
  type Reference,
  slotOf,
} from '../../syntax/queries';
import { type Declaration, isImplicit, isPrivate, ownerOf } from '../names/symbols';
import { isHidden } from '../references';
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

/** The same, where `transform` may supply the argument that the call leaves out. */
export function framesGivenAt(caller: Reference, parameter: Parameter, semantics: Semantics): Expression[] {
  const isLeftOut = (parameter.parent as DefDefinition).lists[listsOf(caller).length]?.parameters[0] === parameter;
  const frame = isLeftOut && transformTaking(caller, semantics)?.receiver;
  return frame ? [frame] : argumentsAt(caller, parameter);
}

export interface Given {
  readonly values: readonly Expression[];
  /** It can have no other: every mention of its method is seen, and gives it one. */
  readonly areAll: boolean;
}

/** What the calls in its own file give a parameter: of a method, or of an implicit class whose methods they call. */
export function argumentsFor(parameter: Declaration | undefined, semantics: Semantics): Given {
  const owner = parameter?.kind === 'parameter' ? parameter.parent : undefined;
  const isLender = owner?.kind === 'class' && isImplicit(owner) && owner.members.every(({ kind }) => kind === 'def');
  if (parameter?.kind !== 'parameter' || (owner?.kind !== 'def' && !isLender)) return { values: [], areAll: false };
  const methods = owner.kind === 'def' ? [owner] : owner.members.filter((member) => member.kind === 'def');
  const givenBy = (caller: Reference): Expression[] => {
    if (!isLender) return framesGivenAt(caller, parameter, semantics);
    const receiver = receiverOf(caller);
    return receiver ? [receiver] : [];
  };
  const given = methods.flatMap((method) => {
    return semantics.references.spelled(method.name.text, method.file).flatMap((mention) => {
      const callee = semantics.declarationOf(mention);
      return callee === method ? [givenBy(mention)] : callee ? [] : [[]];
    });
  });
  const lender = ownerOf(owner);
  const isLentPrivately = lender && isImplicit(lender) && isPrivate(lender) && lender.parents.length === 0;
  const isContained = isHidden(owner) || isLentPrivately === true;
  return { values: given.flat(), areAll: isContained && given.length > 0 && given.every(({ length }) => length === 1) };
}

/** The `transform` that has this function as its argument. */
export function transformTaking(transformation: Expression, semantics: Semantics): Call | undefined {
  const call = slotOf(outermostWithSameValue(transformation))?.call;
  return semantics.apiOf(call)?.name === 'dataset.transform' ? call : undefined;
}

/** The stream's writer, if this parameter is the micro-batch of a function that its file gives to `foreachBatch`. */
export function writerOfBatch(parameter: Declaration, semantics: Semantics): Expression | undefined {
  const { parent: owner, file } = parameter;
  if (parameter.kind !== 'parameter' || !semantics.project.mentions(file.path, 'foreachBatch')) return undefined;
  const takesIt = (call: Call): boolean => {
    const given = argumentOf(call, 0);
    const { node } = given ? semantics.values.resolve(given) : { node: call };
    const named = node.kind === 'methodValue' ? node.method : node;
    if (named.kind === 'lambda') return named.parameters[0] === parameter;
    if (owner?.kind !== 'def' || !isReference(named) || semantics.declarationOf(named) !== owner) return false;
    return owner.lists[listsOf(named).length]?.parameters[0] === parameter;
  };
  const calls = semantics.references.spelled('foreachBatch', file).filter((call) => call.kind === 'call');
  return calls.find(takesIt)?.receiver;
}
