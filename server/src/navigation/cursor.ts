/** What stands under the cursor. */
import { memberAround } from '../index/members';
import { stepsOfCall } from '../lowering/crossings';
import { writtenOf } from '../lowering/written';
import type { Expr, Rel } from '../plan/nodes';
import type { Place } from '../plan/origin';
import { contentOf } from '../semantics/expressions/tracedText';
import type { Semantics } from '../semantics/semantics';
import { isLibrary } from '../semantics/types/type';
import { isReference } from '../syntax/queries';
import { ancestorsOf, nodeAt } from '../syntax/walk';
import { contains } from '../text/span';
import type { Makers } from './makers';
import { type Mention, mentionsIn, partsIn } from './mentions';
import { placesOf } from './namesakes';
import { isStringNode, membersReachedFrom, stepsOfMember, type StringNode } from './search';

/** Any string may be pointed at, so the search for a step that takes it has to end soon. */
const MOST_MEMBERS = 8;

export function stringAt(offset: number, { file }: Semantics): StringNode | undefined {
  const nodes = [nodeAt(file, offset), nodeAt(file, Math.max(0, offset - 1))].filter(isStringNode);
  return nodes.find((node) => contentOf(node).start <= offset && offset <= contentOf(node).end);
}

function isAt({ path, start, end }: Place, offset: number, { file }: Semantics): boolean {
  return path === file.path && start <= offset && offset <= end;
}

/** The first answer for a step that may take the string. */
export function findAround<Answer>(
  string: StringNode,
  semantics: Semantics,
  ask: (step: Rel) => Answer | undefined,
): Answer | undefined {
  for (const step of stepsAround(string, semantics)) {
    const answer = ask(step);
    if (answer !== undefined) return answer;
  }
  return undefined;
}

/** Those that it is an argument of, then the others of its member, and then those of the members that use that one. */
function* stepsAround(string: StringNode, semantics: Semantics): Generator<Rel> {
  for (const node of ancestorsOf(string)) {
    if (node.kind === 'call' && node.lists.some((list) => contains(list, string))) {
      yield* stepsOfCall({ node }, semantics);
    }
  }
  let count = 0;
  for (const member of membersReachedFrom([string], semantics)) {
    yield* stepsOfMember(member, semantics);
    if (++count >= MOST_MEMBERS) return;
  }
}

export interface Pointed {
  readonly mention: Mention;
  readonly place: Place;
}

/** A name in a string. With `takesConstants`, also the constant that stands for one, which is otherwise Metals' to explain. */
export function mentionAt(offset: number, makers: Makers, takesConstants = false): Pointed | undefined {
  const { semantics } = makers;
  const inStep = (step: Rel): Pointed | undefined => {
    const candidates = mentionsIn(step, makers).flatMap((mention) => {
      const { characters } = mention.spelling;
      const places = placesOf(mention).slice(takesConstants || !characters ? 0 : 1);
      return places.filter((place) => isAt(place, offset, semantics)).map((place) => ({ mention, place }));
    });
    return candidates.find(({ mention }) => mention.makers().length > 0);
  };
  const string = stringAt(offset, semantics);
  if (string) return findAround(string, semantics, inStep);
  const node = nodeAt(semantics.file, offset);
  if (!takesConstants || !isReference(node) || !isLibrary(semantics.typeOf(node), 'String')) return undefined;
  return stepsOfMember(memberAround(node), semantics).map(inStep).find(Boolean);
}

/** The table or the view whose name in SQL, or in `spark.table`, has the offset. */
export function tableAt(offset: number, semantics: Semantics): Rel | undefined {
  const string = stringAt(offset, semantics);
  const isTable = (step: Rel): boolean => {
    const isNamed = step.kind === 'read' ? step.table !== undefined : step.kind === 'mark' && step.note === 'view';
    const { sql, node } = writtenOf(step);
    const isPointedAt = sql ? isAt(step.origin.place, offset, semantics) : string?.parent === node;
    return isNamed && isPointedAt;
  };
  return string && findAround(string, semantics, (step) => (isTable(step) ? step : undefined));
}

/** The call in SQL whose name has the offset. */
export function functionAt(offset: number, semantics: Semantics): { call: Expr; step: Rel; name: Place } | undefined {
  const string = stringAt(offset, semantics);
  const inStep = (step: Rel): ReturnType<typeof functionAt> => {
    for (const { expr: call } of partsIn(step)) {
      if (call.kind !== 'call' || !call.inSql) continue;
      const { place } = call.origin;
      const name = { ...place, end: place.start + call.inSql.name.length };
      if (isAt(name, offset, semantics)) return { call, step, name };
    }
    return undefined;
  };
  return string && findAround(string, semantics, inStep);
}
