/** The edits behind "ignore here", "ignore in this file" and "turn off for the project". */
import type { Node, SourceFile } from '../syntax/ast';
import { nodesAround } from '../syntax/walk';
import type { TextEdit } from '../text/edits';
import { indentationAt, lineBreakAt, lineEndAt, lineStartAt } from '../text/lines';
import { contains } from '../text/span';
import { isInScope, type RuleSpan, scopeBelow, type Suppression, suppressionsIn } from './suppressionComments';

export { turnOffRuleEdits } from './turnOffRule';

export function ignoreHereEdit(file: SourceFile, finding: RuleSpan): TextEdit {
  const lineStart = lineToCommentAbove(finding.start, file);
  const firstCode = scopeBelow(lineStart, file).start;
  const existing = suppressionsIn(file).find((suppression) => {
    const isBeside = suppression.reach === 'line' || suppression.scope.start === firstCode;
    const isItself = contains(suppression.comment, finding);
    return isItself || (isBeside && suppression.reach !== 'file' && isInScope(finding, suppression));
  });
  if (existing?.reach) return addRule(existing, finding.rule);
  return insertLine(file.text, lineStart, `// sparktidy:ignore ${finding.rule}`);
}

/** The comment goes above the first code, so that a licence, a shebang or a notebook's header stays first. */
export function ignoreInFileEdit(file: SourceFile, rule: string): TextEdit {
  const existing = suppressionsIn(file).find((suppression) => suppression.reach === 'file');
  if (existing) return addRule(existing, rule);
  const [first] = file.statements;
  const firstCode = first?.start ?? 0;
  const above = file.comments.findLast((comment) => comment.end <= firstCode);
  const isDocumented = above?.style === 'doc' && first?.kind !== 'package' && first?.kind !== 'import';
  const lineStart = freeLineStart(isDocumented ? above.start : firstCode, file);
  return insertLine(file.text, lineStart, `// sparktidy:ignore-file ${rule}`);
}

function addRule({ rules, keyword }: Suppression, rule: string): TextEdit {
  const at = (rules.at(-1) ?? keyword).end;
  return { start: at, end: at, text: rules.length > 0 ? `, ${rule}` : ` ${rule}` };
}

function insertLine(text: string, lineStart: number, comment: string): TextEdit {
  const line = `${indentationAt(text, lineStart)}${comment}${lineBreakAt(text, lineStart)}`;
  return { start: lineStart, end: lineStart, text: line };
}

/** The nearest line above which a comment is a comment, and reaches `offset`. */
function lineToCommentAbove(offset: number, file: SourceFile): number {
  const starts = [offset, ...nodesAround(offset, file).map((node) => node.start)];
  for (const start of starts) {
    const lineStart = freeLineStart(start, file);
    if (offset <= Math.max(scopeBelow(lineStart, file).end, lineEndAt(file.text, lineStart))) return lineStart;
  }
  return freeLineStart(offset, file);
}

/** The start of the line of `offset`, or of an earlier one if that is inside a string, XML or a comment. */
function freeLineStart(offset: number, file: SourceFile): number {
  const lineStart = lineStartAt(file.text, offset);
  const texts = [...nodesAround(lineStart, file).filter(holdsText), ...file.comments];
  const around = texts.find(({ start, end }) => start < lineStart && lineStart < end);
  return around ? freeLineStart(around.start, file) : lineStart;
}

function holdsText(node: Node): boolean {
  return node.kind === 'literal' || node.kind === 'interpolation' || node.kind === 'opaque';
}
