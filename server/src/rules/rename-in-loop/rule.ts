import type { Editor } from '../../fixes/editor';
import { draftFix, type Fix, unsafeFix } from '../../fixes/fix';
import { LoopWriter } from '../../fixes/loops/loopWriter';
import { coversEveryColumn, type Rounds, roundsOf } from '../../fixes/loops/rounds';
import { asOperand } from '../../fixes/scalaText';
import { accumulatingCallerOf, accumulationOf } from '../../semantics/flow/accumulation';
import type { Semantics } from '../../semantics/semantics';
import type { Call } from '../../syntax/ast';
import { argumentsOf, linkSpanOf, previousCallOf } from '../../syntax/queries';
import { relatedAt, type Rule, type RuleContext } from '../rule';

const TITLE = 'Rename all the columns in one toDF';
const AT_ONCE = 'assumes that no name is renamed twice, or is both a new and an old one';

const MESSAGE =
  'Each rename in the loop adds a projection and has Spark analyse the growing plan again, which is slow for many columns.';

export default {
  id: 'rename-in-loop',
  category: 'mistake',
  severity: 'warning',
  summary: 'withColumnRenamed on the frame that a loop builds up.',
  hasFix: true,
  on: { 'dataset.withColumnRenamed': check },
} satisfies Rule;

function check(call: Call, context: RuleContext): void {
  const { semantics, report } = context;
  if (previousCallOf(call)?.name.text === 'withColumnRenamed') return;
  const accumulation = accumulationOf(call, semantics);
  if (!accumulation) return checkHelper(call, context);
  const rounds = roundsOf(accumulation, 'withColumnRenamed', semantics);
  if (rounds && rounds.calls[0] !== call) return;
  report({
    at: linkSpanOf(call),
    message: MESSAGE,
    fixes: rounds ? [fixFor(rounds, semantics)] : [],
    whyNoFix: 'the loop does more than rename a column for each element of a collection',
  });
}

function fixFor(rounds: Rounds, semantics: Semantics): Fix {
  if (coversEveryColumn(rounds, semantics)) return unsafeFix(TITLE, AT_ONCE, (editor) => listNewNames(rounds, editor));
  if (semantics.hasSpark('3.4')) {
    return unsafeFix('Rename them in one withColumnsRenamed', AT_ONCE, (editor) => renameByMap(rounds, editor));
  }
  const risk = `is harder to read than the loop; ${AT_ONCE}; needs each old name in the letter case of the input`;
  return draftFix(TITLE, risk, (editor) => lookUpNewNames(rounds, editor));
}

function listNewNames(rounds: Rounds, editor: Editor): void {
  const loop = new LoopWriter(rounds, editor);
  const newName = (call: Call, indentation: string): string =>
    loop.textOf(argumentsOf(call)[1]?.value ?? call, indentation);
  loop.replaceLoop((frame, indentation) => [`${frame}.toDF(${loop.mapping(newName, indentation)}: _*)`]);
}

function mapOfNames(loop: LoopWriter, indentation: string): string {
  const pair = (call: Call, depth: string): string => {
    return argumentsOf(call)
      .map(({ value }) => asOperand(value, loop.textOf(value, depth)))
      .join(' -> ');
  };
  return `${loop.mapping(pair, indentation)}.toMap`;
}

function renameByMap(rounds: Rounds, editor: Editor): void {
  const loop = new LoopWriter(rounds, editor);
  loop.replaceLoop((frame, indentation) => [`${frame}.withColumnsRenamed(${mapOfNames(loop, indentation)})`]);
}

function lookUpNewNames(rounds: Rounds, editor: Editor): void {
  const loop = new LoopWriter(rounds, editor);
  const [renames, name] = [loop.freshName('newNames'), loop.freshName('name', 'oldName')];
  loop.replaceLoop((frame, indentation) => [
    `val ${renames} = ${mapOfNames(loop, indentation)}`,
    `${frame}.toDF(${frame}.columns.toSeq.map(${name} => ${renames}.getOrElse(${name}, ${name})): _*)`,
  ]);
}

/** The call is in a method that a loop passes its frame through. */
function checkHelper(call: Call, { file, semantics, report }: RuleContext): void {
  const caller = accumulatingCallerOf(call, semantics);
  if (!caller) return;
  const related = [relatedAt(file, caller.name, 'Called in a loop here.')];
  report({ at: linkSpanOf(call), message: MESSAGE, related, whyNoFix: 'the loop is in another method' });
}
