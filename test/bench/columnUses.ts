/** The places at which code reads a column by its name, found from Spark's API alone. */
import { contentOf } from '../../server/src/semantics/expressions/tracedText';
import type { Semantics } from '../../server/src/semantics/semantics';
import type { Expression } from '../../server/src/syntax/ast';
import { slotOf } from '../../server/src/syntax/queries';
import { findAll } from '../../server/src/syntax/walk';
import type { Span } from '../../server/src/text/span';

/** Of `o.address.city`, the span is that of `city`. */
export interface ColumnUse extends Span {
  readonly path: string;
  readonly name: string;
}

export function columnUsesIn(semantics: Semantics): ColumnUse[] {
  const { file } = semantics;
  const strings = findAll(file, 'literal').filter((each) => each.type === 'string' && isGivenAsName(each, semantics));
  const dollars = findAll(file, 'interpolation').filter(({ prefix, holes }) => prefix === '$' && holes.length === 0);
  return [...strings, ...dollars].flatMap((node) => {
    const { start, end } = contentOf(node);
    const name = file.text.slice(start, end).split('.').at(-1) ?? '';
    return /^\w+$/.test(name) ? { path: file.path, name, start: end - name.length, end } : [];
  });
}

function isGivenAsName(string: Expression, semantics: Semantics): boolean {
  const slot = slotOf(string);
  if (slot?.call.name.text === 'Seq') return isGivenAsName(slot.call, semantics);
  const positions = semantics.apiOf(slot?.call)?.member.nameArguments;
  return slot?.list === 0 && (positions === 'all' || (positions?.includes(slot.position) ?? false));
}
