/** Writes one projection in a loop's place. */
import { isLibrary } from '../../semantics/types/type';
import type { Call, Expression, Statement } from '../../syntax/ast';
import { commentsIn, textOf } from '../../syntax/queries';
import { childrenOf } from '../../syntax/walk';
import type { TextEdit } from '../../text/edits';
import { indentationAt } from '../../text/lines';
import type { Span } from '../../text/span';
import type { Editor } from '../editor';
import { columnAt, indentUnitOf, movedText } from '../layout';
import { replaceKeepingComments } from '../removal';
import { asOperand, freshName } from '../scalaText';
import type { Ending, Rounds } from './rounds';

/** What stands in a call's place, on a line with this indentation. */
export type ItemWriter = (call: Call, indentation: string) => string;

/** The lines that make the new frame from the one of this name; the last is the result. */
export type Projection = (frame: string, indentation: string) => string[];

/** For what stands around a mapping on its line, such as `frame.select(col("*") +: ` and `: _*)`. */
const ROOM_FOR_PROJECTION = 35;

export class LoopWriter {
  private readonly unit: string;
  private readonly body: Expression;
  private readonly elementName: string;

  constructor(
    private readonly rounds: Rounds,
    private readonly editor: Editor,
  ) {
    const { body, node } = rounds.accumulation.loop;
    this.unit = indentUnitOf(body.file);
    this.body = withoutBraces(body, node.end);
    this.elementName = this.freshName('name', 'element');
  }

  freshName(...candidates: string[]): string {
    const { node, body } = this.rounds.accumulation.loop;
    const isFreeInBody = (name: string): boolean => !this.editor.semantics.names.lookup(name, 'term', body);
    return freshName([...candidates.filter(isFreeInBody), `${candidates[0]}0`], node, this.editor.semantics);
  }

  /** An argument of one of the calls. A placeholder gets a name, since it no longer stands in its function. */
  textOf(argument: Expression, indentation: string): string {
    const isPlaceholder = argument.kind === 'identifier' && argument.name.text.startsWith('_$');
    return isPlaceholder ? this.elementName : movedText(argument, indentation);
  }

  /** The collection, mapped to a `Seq` of what the rounds' calls become. */
  mapping(writeItem: ItemWriter, indentation: string): string {
    const { collection, endings, calls } = this.rounds;
    const isOneToOne = endings.length === calls.length && endings.every((ending) => ending.calls.length === 1);
    const isSeq = isLibrary(this.editor.semantics.typeOf(collection), 'Seq', 'List', 'Vector');
    const opening = `${asOperand(collection, movedText(collection, indentation))}${isSeq ? '' : '.toSeq'}.${isOneToOne ? 'map' : 'flatMap'}`;
    const inner = indentation + this.unit;
    const edits = endings.map((ending) => this.editFor(ending, writeItem, isOneToOne, inner));
    const body = movedText(this.body, inner, edits);
    const head = this.head();
    const { node } = this.rounds.accumulation.loop;
    const room = this.editor.lineWidth - columnAt(node.file.text, node.start) - ROOM_FOR_PROJECTION;
    const isShort = !body.includes('\n') && opening.length + head.length + body.length <= room;
    if (isShort && this.body.kind !== 'block') {
      return head.startsWith('case ') ? `${opening} { ${head} ${body} }` : `${opening}(${head} ${body})`;
    }
    return `${opening} { ${head}\n${inner}${body}\n${indentation}}`;
  }

  replaceLoop(project: Projection): void {
    const { accumulation, consultsFrame, collection } = this.rounds;
    const { node, seed } = accumulation.loop;
    const name = accumulation.accumulator.name?.text ?? '';
    const indentation = indentationAt(node.file.text, node.start);
    const source = seed ? asOperand(seed, movedText(seed, indentation)) : name;
    const isNamed = !seed || (seed.kind === 'identifier' && (!consultsFrame || source === name));
    const [only, ...more] = project(source, indentation);
    const isDirect =
      only !== undefined && more.length === 0 && (isNamed || (!consultsFrame && !only.includes(source, 1)));
    const frame = seed && !name.startsWith('_') ? name : this.freshName('frame');
    const inner = indentation + this.unit;
    const wrapped = (): string =>
      `${source}.transform { ${frame} =>\n${inner}${project(frame, inner).join(`\n${inner}`)}\n${indentation}}`;
    const result = isDirect ? only : wrapped();
    const kept = [this.body, collection, ...(seed ? [seed] : [])];
    replaceKeepingComments(this.editor, node.file, node, seed ? result : `${name} = ${result}`, kept);
  }

  private head(): string {
    const { element } = this.rounds;
    if (element.kind === 'parameter' && element.name.text.startsWith('_$')) return `${this.elementName} =>`;
    if (element.kind === 'parameter') return element.type ? `(${textOf(element)}) =>` : `${textOf(element)} =>`;
    return element.kind === 'binder' && !element.type && !element.inner
      ? `${textOf(element)} =>`
      : `case ${textOf(element)} =>`;
  }

  private editFor({ node, calls }: Ending, writeItem: ItemWriter, isOneToOne: boolean, indentation: string): TextEdit {
    const nil = (): string => this.editor.nameOf('scala.Nil', node);
    if (node.kind === 'if') return { start: node.end, end: node.end, text: ` else ${nil()}` };
    const { text } = node.file;
    const depth = indentationAt(text, node.start).slice(indentationAt(text, this.body.start).length);
    const items = calls.map((call) => writeItem(call, indentation + depth)).join(', ');
    const many = calls.length === 0 ? nil() : `${this.editor.nameOf('scala.Seq', node)}(${items})`;
    return {
      start: node.start,
      end: node.end,
      text: (node.start === node.end ? ' ' : '') + (isOneToOne ? items : many),
    };
  }
}

/** A body without its braces, but with the comments that stand before and after its statements. */
function withoutBraces(body: Expression, loopEnd: number): Expression {
  const { file, parent } = body;
  const statements = body.kind === 'block' ? body.statements : [body];
  const [first] = statements;
  const last = statements.at(-1);
  if (!first || !last) return body;
  const [only] = statements.length === 1 ? statements : [];
  if (only?.kind === 'block' && only !== body) return withoutBraces(only, loopEnd);
  const head = parent && childrenOf(parent).findLast((sibling) => sibling.end <= body.start);
  const leading = firstCommentPreceding(first, head?.end ?? body.start);
  const trailing = lastCommentFollowing(last, loopEnd);
  if (only && !leading && !trailing) return only as Expression;
  const span = { start: (leading ?? first).start, end: (trailing ?? last).end };
  return { kind: 'block', hasBraces: false, statements, file, parent, ...span };
}

/** The first of the comments that precede a statement with nothing else between, from `limit` on. */
function firstCommentPreceding({ file, start }: Statement, limit: number): Span | undefined {
  let first: Span | undefined;
  for (const comment of commentsIn(file, { start: limit, end: start }).toReversed()) {
    if (file.text.slice(comment.end, first?.start ?? start).trim() !== '') break;
    first = comment;
  }
  return first;
}

/** The last of the comments that follow a statement with nothing else between, before `limit`. */
function lastCommentFollowing({ file, end }: Statement, limit: number): Span | undefined {
  let last: Span | undefined;
  for (const comment of commentsIn(file, { start: end, end: limit })) {
    if (file.text.slice(last?.end ?? end, comment.start).trim() !== '') break;
    last = comment;
  }
  return last;
}
