/** Ways of writing an argument that a fix cannot wrap, move or give another type. */
import type { Call, Expression } from '../syntax/ast';
import { argumentsOf, holdsPlaceholder, isPlaceholder, nextCallOf, withoutParentheses } from '../syntax/queries';

export const PLACEHOLDER_OBSTACLE = 'a `_` here would come to stand for another function';

export function takesPlaceholder(call: Call): boolean {
  return call.lists.some((list) => list.args.some(({ value }) => holdsPlaceholder(value)));
}

/** Why the arguments cannot be edited freely. A name may not fit the overload that the new arguments choose. */
export function obstacleInArguments(call: Call): string | undefined {
  if (takesPlaceholder(call)) return PLACEHOLDER_OBSTACLE;
  if (argumentsOf(call).some(({ name }) => name)) return 'an argument is named';
  return call.lists[0]?.brackets === 'braces' ? 'the argument stands in braces' : undefined;
}

/** Whether a link of a chain can go: `_.sort("a")` would leave a bare `_`, and `df.sort(_)` no function. */
export function canDropLink(call: Call): boolean {
  const leavesBare = (receiver: Expression): boolean =>
    isPlaceholder(withoutParentheses(receiver)) && !nextCallOf(call);
  return call.receiver !== undefined && !leavesBare(call.receiver) && !takesPlaceholder(call);
}
