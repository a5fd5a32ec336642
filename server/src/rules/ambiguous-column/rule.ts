import { type Fix, unsafeFix } from '../../fixes/fix';
import { replaceKeepingComments } from '../../fixes/removal';
import { stringLiteral } from '../../fixes/scalaText';
import { columnNamed, isSameName } from '../../semantics/columns/schema';
import { isOnBothSides, joinDoubling } from '../../semantics/plans/ambiguity';
import { ownerOfColumn } from '../../semantics/plans/frames';
import { isGuarded } from '../../semantics/plans/guards';
import { type JoinStep, joinStepOf, keysOf } from '../../semantics/plans/joinSides';
import { mentionsIn, mentionsOfItems, nameOf, NAMING_STEPS } from '../../semantics/plans/mentions';
import {
  argumentAt,
  datasetOf,
  inputOf,
  isDatasetStep,
  isJoin,
  stepOf,
  stepsBehind,
} from '../../semantics/plans/steps';
import type { Semantics } from '../../semantics/semantics';
import type { Call } from '../../syntax/ast';
import { argumentsOf, linkSpanOf } from '../../syntax/queries';
import { quote, quoteAll } from '../../text/prose';
import { relatedAt, type Rule, type RuleContext } from '../rule';

/** These act on every column of a name. */
const TAKE_ALL_NAMESAKES = ['drop', 'dropDuplicates', 'withColumnRenamed'];

export default {
  id: 'ambiguous-column',
  category: 'mistake',
  severity: 'warning',
  summary: 'A bare column name that both sides of a join have.',
  hasFix: true,
  on: { ...Object.fromEntries(NAMING_STEPS.map((name) => [name, check])), 'dataset.joinWith': checkJoinWith },
} satisfies Rule;

function check(call: Call, { semantics, report }: RuleContext): void {
  const step = stepOf(call, semantics);
  if (!step || isDatasetStep(step, ...TAKE_ALL_NAMESAKES)) return;
  const input = datasetOf(step, semantics);
  const own = joinStepOf(step, semantics);
  if (!input || !(own || [...stepsBehind(input, semantics)].some(isJoin))) return;
  const reported = new Set<string>();
  for (const mention of mentionsIn(step, semantics)) {
    const name = nameOf(mention);
    const frame = mention.bound ? ownerOfColumn(mention.bound, semantics) : input;
    if (!frame || mention.parts.length > 1 || mention.role === 'verbatim' || reported.has(name)) continue;
    const isInOwnCondition = own && !mention.bound && isOnBothSides(name, own, semantics);
    const join = isInOwnCondition ? own : joinDoubling(name, frame, semantics);
    if (!join || isGuarded(call)) continue;
    reported.add(name);
    const joinCall = join.step.call;
    const fix = joinOnNamesFix(join, name, semantics);
    report({
      at: mention.at,
      message: messageFor(name),
      related:
        join === own
          ? []
          : [relatedAt(joinCall.file, linkSpanOf(joinCall), `This join keeps both ${quote(name)} columns.`)],
      fixes: typeof fix === 'string' ? [] : [fix],
      whyNoFix: typeof fix === 'string' ? fix : undefined,
    });
  }
}

/** Its result keeps each side in a struct of its own, so only its condition can be ambiguous. */
function checkJoinWith(call: Call, { semantics, report }: RuleContext): void {
  const step = stepOf(call, semantics);
  const condition = step && argumentAt(step, 1, 'condition');
  if (!step || !condition || isGuarded(call)) return;
  const sides = [inputOf(step), argumentAt(step, 0, 'other')];
  const reported = new Set<string>();
  for (const mention of mentionsOfItems([condition], 'value', call, semantics)) {
    const name = nameOf(mention);
    if (mention.bound || mention.parts.length > 1 || reported.has(name)) continue;
    if (!sides.every((side) => side && columnNamed(semantics.schemaOf(side), name))) continue;
    reported.add(name);
    report({ at: mention.at, message: messageFor(name), whyNoFix: '`joinWith` cannot join on names' });
  }
}

function messageFor(name: string): string {
  return `${quote(name)} is ambiguous, so the query fails: both sides of the join have a column of that name.`;
}

/** The fix, or why there is none. */
function joinOnNamesFix(join: JoinStep, name: string, semantics: Semantics): Fix | string {
  const { call } = join.step;
  const { pairs, areAll } = keysOf(join, semantics);
  const keys = [...new Set(pairs.map((pair) => pair.left))];
  const condition = argumentsOf(call).find((argument) => argument.value === join.on?.node);
  if (!condition || !keys.some((key) => isSameName(key, name))) {
    return 'it is no key of the join, so only you can tell which side is meant';
  }
  if (!areAll || join.type === 'cross' || !pairs.every(({ left, right }) => isSameName(left, right))) {
    return 'the condition is more than equal columns of the same names';
  }
  if (call.file !== semantics.file) return 'the join is in another file';
  const list = keys.map(stringLiteral).join(', ');
  const risk = `leaves one ${quoteAll(keys)}, ahead of the other columns, so code that names one side's may need a change`;
  return unsafeFix(`Join on Seq(${list})`, risk, (editor) => {
    const names = `${editor.nameOf('scala.Seq', call)}(${list})`;
    replaceKeepingComments(editor, call.file, condition, condition.name ? `usingColumns = ${names}` : names);
  });
}
