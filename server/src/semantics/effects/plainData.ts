/** Types whose values can be built and sent between machines with no code of the user's running. */
import { parametersOf } from '../../syntax/queries';
import { isWithin } from '../names/libraries';
import type { Semantics } from '../semantics';
import { isLibrary, type Type } from '../types/type';
import { isScalar } from './libraries';

const MOST_NESTING = 5;
const TIMES = ['java.sql.Date', 'java.sql.Timestamp', 'java.time'];

export function isPlainData(type: Type, semantics: Semantics, depth = 0): boolean {
  if (type.kind === 'row' || isScalar(type)) return true;
  const arePlain = (parts: readonly Type[]): boolean => {
    return depth < MOST_NESTING && parts.every((part) => isPlainData(part, semantics, depth + 1));
  };
  if (type.kind === 'library') {
    const holdsParts =
      type.args.length > 0 && isLibrary(type, 'Tuple', 'Option', 'Seq', 'List', 'Vector', 'Array', 'Set', 'Map');
    return TIMES.some((home) => isWithin(type.name, home)) || (holdsParts && arePlain(type.args));
  }
  if (type.kind !== 'instance' || type.definition.kind !== 'class') return false;
  const { modifiers, members, parents } = type.definition;
  if (!modifiers.includes('case') || parents.length > 0 || members.some(({ kind }) => kind !== 'def')) return false;
  return arePlain(parametersOf(type.definition).map((field) => semantics.declaredTypes.of(field.type)));
}
