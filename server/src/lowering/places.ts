/** The way back from a piece of the checked file to the steps that evaluate it. */
import { memberAround } from '../index/members';
import { expressionsOf, type Part, partsOf } from '../plan/expressions';
import type { Expr, Rel } from '../plan/nodes';
import { declarationsOf } from '../semantics/names/scopes';
import { cachedPerCheck } from '../semantics/perCheck';
import type { Semantics } from '../semantics/semantics';
import { isWrapperName } from '../semantics/types/wrappers';
import { isMemberName } from '../spark/members';
import type { Call, Node } from '../syntax/ast';
import { findAll } from '../syntax/walk';
import { addTo } from '../text/maps';
import { planOf } from './plan';
import { syntaxOf, writtenOf } from './written';

export interface Placement {
  readonly part: Part;
  /** Undefined where no step in the file is seen to take it. */
  readonly step: Rel | undefined;
}

/** One for each step that takes it, directly or through vals and the project's functions. */
export function placementsOf(expr: Expr, semantics: Semantics): Placement[] {
  const { node, sql } = writtenOf(expr);
  const isSame = ({ part }: Placement): boolean => {
    const other = writtenOf(part.expr).sql;
    const isSameSql = other?.start === sql?.start && other?.end === sql?.end && other?.text.text === sql?.text.text;
    return part.expr.kind === expr.kind && isSameSql;
  };
  const foundIn = (member: Node): Placement[] => placementsIn(member, semantics).get(node)?.filter(isSame) ?? [];
  const home = memberAround(node);
  const own = foundIn(home);
  const found = own.some(({ step }) => step) ? own : withUsers(home, semantics).flatMap(foundIn);
  const inSteps = found.filter(({ step }) => step);
  if (inSteps.length > 0) return inSteps;
  return found.length > 0 ? found : [{ part: { expr, parent: undefined }, step: undefined }];
}

/** Every step that is written in some code. */
export const stepsWrittenIn = cachedPerCheck((code: Node, semantics): Rel[] => {
  return loweredCallsIn(code, semantics).flatMap((call) => planOf(semantics).stepsIn(call));
});

const placementsIn = cachedPerCheck((member: Node, semantics): Map<Node, Placement[]> => {
  const byNode = new Map<Node, Placement[]>();
  const add = (roots: readonly Expr[], step: Rel | undefined): void => {
    for (const part of partsOf(roots, () => true)) addTo(byNode, syntaxOf(part.expr), { part, step });
  };
  for (const step of stepsWrittenIn(member, semantics)) add(expressionsOf(step), step);
  // An outer call comes before those inside it.
  for (const call of loweredCallsIn(member, semantics)) {
    if (!byNode.has(call) && semantics.isColumn(call)) add([planOf(semantics).exprAt(call)], undefined);
  }
  return byNode;
});

const loweredCallsIn = cachedPerCheck((code: Node, semantics): Call[] => {
  return findAll(code, 'call').filter((call) => mayBeLowered(call, semantics));
});

/** The members of its file that a Column may reach from this one, in the order of the text. A frame takes none along. */
function withUsers(home: Node, semantics: Semantics): Node[] {
  const members = new Set([home]);
  for (const member of members) {
    for (const declaration of declarationsOf(member)) {
      if (semantics.typer.typeOfDeclaration(declaration).kind === 'dataset') continue;
      for (const use of semantics.references.inOwnFile(declaration)) members.add(memberAround(use));
    }
  }
  return [...members].sort((first, second) => first.start - second.start);
}

/** Spares the work of typing the many calls that cannot be steps or Columns of Spark's. */
export function mayBeLowered(call: Call, semantics: Semantics): boolean {
  const name = call.receiver ? call.name.text : semantics.names.originalNameOf(call.name.text, call.file);
  return isMemberName(name) || isWrapperName(name, semantics);
}
