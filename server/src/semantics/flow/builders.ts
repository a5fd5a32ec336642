import type { Expression } from '../../syntax/ast';
import { nextCallOf } from '../../syntax/queries';
import { setOf } from '../../text/words';
import type { Semantics } from '../semantics';

/** These are mutable, so `reader.schema(s)` counts even as a statement of its own. */
export const BUILDERS = setOf('reader streamReader writer streamWriter');

/** The last link of the chain that starts here which still gives the reader or the writer. */
export function lastSettingAfter(builder: Expression, semantics: Semantics): Expression {
  let end = builder;
  for (let next = nextCallOf(end); next && BUILDERS.has(semantics.typeOf(next).kind); next = nextCallOf(end)) {
    end = next;
  }
  return end;
}
