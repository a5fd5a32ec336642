/** Ways of writing an argument that a fix cannot wrap, move or give another type. */
import type { Call, Expression, Node } from '../syntax/ast';
import { argumentsOf, nextCallOf, withoutParentheses } from '../syntax/queries';
import { walk } from '../syntax/walk';

export const PLACEHOLDER_OBSTACLE = 'a `_` here would come to stand for another function';

export function isPlaceholder(node: Node): boolean {
  return node.kind === 'identifier' && node.name.text.startsWith('_$');
}

/** Whether it holds a `_` whose function reaches beyond it. New brackets around that `_` would end the function there. */
export function holdsOpenPlaceholder(root: Node): boolean {
  let isFound = false;
  walk(root, (node) => {
    isFound ||= isPlaceholder(node);
    return !isFound && !(node.kind === 'lambda' && node.isPlaceholder);
  });
  return isFound;
}

export function takesPlaceholder(call: Call): boolean {
  return call.lists.some((list) => list.args.some(({ value }) => holdsOpenPlaceholder(value)));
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
