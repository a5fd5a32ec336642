import type { Editor } from '../../fixes/editor';
import { safeFix } from '../../fixes/fix';
import { columnAt, indentUnitOf, movedText } from '../../fixes/layout';
import { asOperand } from '../../fixes/scalaText';
import type { Semantics } from '../../semantics/semantics';
import { isLibrary } from '../../semantics/types/type';
import type { Argument, ArgumentList, Call, Expression } from '../../syntax/ast';
import { commentsIn, slotOf, textOf } from '../../syntax/queries';
import { findAll } from '../../syntax/walk';
import { indentationAt } from '../../text/lines';
import { quoteAll } from '../../text/prose';
import type { Rule, RuleContext } from '../rule';

/** A call of one of the project's functions that takes one frame and gives one. */
interface Step {
  readonly call: Call;
  readonly list: ArgumentList;
  readonly frame: Argument;
}

export default {
  id: 'prefer-transform',
  category: 'practice',
  severity: 'hint',
  summary: 'Nested calls of frame-to-frame functions, which read inside out.',
  hasFix: true,
  on: { call: check },
} satisfies Rule;

function check(call: Call, { file, semantics, report }: RuleContext): void {
  const holdsCall = call.lists.some(({ args }) =>
    args.some(({ value }) => value.kind === 'call' && value.lists.length > 0),
  );
  if (!holdsCall || !semantics.dialectOf(file).usesSpark) return;
  const steps: Step[] = [];
  for (let step = stepOf(call, semantics); step; step = stepOf(step.frame.value, semantics)) steps.unshift(step);
  if (steps.length < 2 || stepOf(slotOf(call)?.call, semantics)?.frame.value === call) return;
  const canRewrite =
    commentsIn(file, call).length === 0 && !findAll(call, 'identifier').some(({ name }) => name.text.startsWith('_$'));
  report({
    at: call,
    message: `${quoteAll(steps.map((step) => step.call.name.text))} apply in that order, but nested they read the other way round.`,
    fixes:
      canRewrite && steps.every((step) => isPlain(step, semantics))
        ? [safeFix('Chain them with transform', (editor) => chain(call, steps, semantics, editor))]
        : [],
    whyNoFix: 'a comment, a placeholder or a generic signature stands in the way',
  });
}

function stepOf(call: Expression | undefined, semantics: Semantics): Step | undefined {
  if (call?.kind !== 'call' || call.style === 'infix' || call.lists.length === 0) return undefined;
  // Spark's own methods are far more common than the project's, and need no lookup to rule out.
  if (call.receiver && semantics.isSparkMemberName(call.name.text)) return undefined;
  const callee = semantics.declarationOf(call);
  if (!callee || (call.receiver && semantics.isDataset(call.receiver)) || !semantics.isDataset(call)) return undefined;
  const frames = call.lists.flatMap((list) =>
    list.args.filter(({ value }) => semantics.isDataset(value)).map((frame) => ({ call, list, frame })),
  );
  return frames.length === 1 ? frames[0] : undefined;
}

/** The frame is evaluated once, before the call, and the function needs no help to be inferred. */
function isPlain({ call, frame, list }: Step, semantics: Semantics): boolean {
  const target = semantics.targetOf(call);
  if (frame.name || list.brackets !== 'parentheses') return false;
  if (target.kind === 'value') return isLibrary(semantics.typer.typeOfDeclaration(target.declaration), 'Function');
  if (target.kind !== 'method' || target.definition.typeParameters.length > 0) return false;
  return target.definition.lists.every(({ parameters }) => parameters.every(({ type }) => type?.form !== 'byName'));
}

function chain(whole: Call, steps: readonly Step[], semantics: Semantics, editor: Editor): void {
  const { file } = whole;
  const indentation = indentationAt(file.text, whole.start) + indentUnitOf(file);
  const source = (steps[0] as Step).frame.value;
  const links = steps.map((step) => `.transform(${functionOf(step, indentation, semantics)})`);
  const start = asOperand(source, textOf(source));
  const oneLine = start + links.join('');
  const fits =
    steps.length === 2 &&
    !oneLine.includes('\n') &&
    columnAt(file.text, whole.start) + oneLine.length <= editor.lineWidth;
  editor.replace(whole, fits ? oneLine : [start, ...links].join(`\n${indentation}`));
}

/** `f` or `f(a)` where the frame has the last list to itself, and otherwise `f(_, a)`. */
function functionOf({ call, list, frame }: Step, indentation: string, semantics: Semantics): string {
  const callee = semantics.declarationOf(call);
  const expected = callee?.kind === 'def' ? callee.lists[call.lists.indexOf(list)]?.parameters : undefined;
  const takesOnlyFrame = list === call.lists.at(-1) && list.args.length === 1 && (expected?.length ?? 1) === 1;
  const isBare =
    takesOnlyFrame &&
    !(callee?.kind === 'def' && callee.name.text === 'apply') &&
    expected?.[0]?.type?.form !== 'repeated';
  const edit = isBare
    ? { start: list.start, end: list.end, text: '' }
    : { start: frame.start, end: frame.end, text: '_' };
  return movedText(call, indentation, [edit]);
}
