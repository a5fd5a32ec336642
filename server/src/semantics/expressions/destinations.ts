/** Where a value goes next, past the vals, blocks, branches and methods that only hand it on. */
import type { Expression, Node } from '../../syntax/ast';
import { branchesOf, listsOf } from '../../syntax/queries';
import { type Declaration, isPrivate } from '../names/symbols';
import { isLocal } from '../references';
import type { Semantics } from '../semantics';

const MOST_STEPS = 200;

export interface Destinations {
  /** The expressions that have the value where something is done with it. Undefined if some cannot be seen. */
  readonly places: readonly Expression[] | undefined;
  /** Every expression that has the value on the way there. */
  readonly carriers: readonly Expression[];
  /** It is held by a public member, which code outside the project may use too. */
  readonly isPublic: boolean;
}

const LOST: Destinations = { places: undefined, carriers: [], isPublic: true };

export function destinationsOf(value: Expression, semantics: Semantics): Destinations {
  const places: Expression[] = [];
  const pending = new Set([value]);
  let isPublic = false;
  for (const expression of pending) {
    if (pending.size > MOST_STEPS) return LOST;
    const carrier = carrierOf(expression);
    const holder = holderOf(expression);
    if (carrier) pending.add(carrier);
    else if (!holder) places.push(expression);
    else {
      const isExposed = !isLocal(holder) && !isPrivate(holder);
      const uses = isExposed && isNamedElsewhere(holder, semantics) ? [] : usesOf(holder, semantics);
      if (uses.length === 0) return LOST;
      isPublic ||= isExposed;
      for (const use of uses) pending.add(use);
    }
  }
  return { places, carriers: [...pending], isPublic };
}

/** The expression around this one that may have its value. */
function carrierOf(expression: Expression): Expression | undefined {
  const parent: Node | undefined = expression.parent?.kind === 'case' ? expression.parent.parent : expression.parent;
  switch (parent?.kind) {
    case 'parenthesized':
    case 'ascription':
      return parent;
    case 'block':
      return parent.statements.at(-1) === expression ? parent : undefined;
    case 'if':
    case 'match':
      return branchesOf(parent).includes(expression) ? parent : undefined;
    default:
      return undefined;
  }
}

/** The val or method that is defined as this expression. */
function holderOf(expression: Expression): Declaration | undefined {
  const { parent } = expression;
  if (parent?.kind === 'def') return parent;
  if (parent?.kind !== 'val' || parent.isMutable || parent.patterns.length > 1) return undefined;
  const [pattern] = parent.patterns;
  return pattern?.kind === 'binder' ? pattern : undefined;
}

/** Empty if a use applies more or fewer argument lists than give the value itself. */
function usesOf(holder: Declaration, semantics: Semantics): Expression[] {
  const lists = holder.kind === 'def' ? holder.lists : [];
  const required = lists.filter((list) => !list.isImplicit && list.parameters.length > 0).length;
  const uses = semantics.references.inOwnFile(holder);
  return uses.every((use) => required <= listsOf(use).length && listsOf(use).length <= lists.length) ? uses : [];
}

function isNamedElsewhere({ name, file }: Declaration, semantics: Semantics): boolean {
  // Other files cannot import from a notebook.
  if (semantics.dialectOf(file).isNotebook) return false;
  return semantics.project.filesMentioning(name?.text ?? '').some((path) => path !== file.path);
}
