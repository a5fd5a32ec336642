/** The statements that are still being typed. What they seem to mean is no evidence. */
import { unrecorded } from '../semantics/perFile';
import type { Node, SourceFile } from '../syntax/ast';
import { statementOf, statementsIn } from '../syntax/queries';
import { nodeAt } from '../syntax/walk';
import type { Span } from '../text/span';

/** Each region that does not parse, with the statement around it. */
export const unfinishedSpansIn = unrecorded((file: SourceFile): Span[] => {
  return file.broken.map((region) => {
    const { start, end } = statementAt(file, region.start);
    return { start: Math.min(start, region.start), end: Math.max(end, region.end) };
  });
});

/** The innermost. Between the statements of a block there is none, and the span is empty. */
function statementAt(file: SourceFile, offset: number): Span {
  const node = nodeAt(file, offset);
  const statement = holdsStatements(node) ? undefined : statementOf(node);
  return statement && !holdsStatements(statement) ? statement : { start: offset, end: offset };
}

function holdsStatements(node: Node): boolean {
  return statementsIn(node).length > 0;
}
