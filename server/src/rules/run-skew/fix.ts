import { broadcastableSidesOf } from '../../analyses/broadcasts';
import { columnsOn, SIDES } from '../../analyses/joins';
import { appendLink } from '../../fixes/layout';
import { columnStyleAt, columnText } from '../../fixes/columnStyle';
import type { Editor } from '../../fixes/editor';
import { draftFix, type Remedy } from '../../fixes/fix';
import { type JoinSides, writtenSidesOf } from '../../fixes/joinSides';
import { isSimple, stringLiteral } from '../../fixes/scalaText';
import type { RelOf } from '../../plan/nodes';
import { columnNamed } from '../../plan/schema';
import type { Operator } from '../../runs/run';
import { FUNCTIONS } from '../../semantics/names/libraries';
import type { Semantics } from '../../semantics/semantics';
import type { Expression } from '../../syntax/ast';
import { argumentsOf } from '../../syntax/queries';

const SALTS = 16;
const SALT = 'salt';
const COPY = 'salt_copy';

/** The heavy side gets a random salt, and the other side each row once for each salt. */
export function saltingOf(join: RelOf<'join'>, { inputs }: Operator, semantics: Semantics): Remedy {
  const sides = writtenSidesOf(join);
  if ('whyNoFix' in sides) return sides;
  const [left = 0, right = 0] = inputs.map(({ mostRows }) => mostRows ?? 0);
  const [heavy, light] = left >= right ? (['left', 'right'] as const) : (['right', 'left'] as const);
  // The side that can be copied is the one that can be broadcast, and for the same reason.
  if (!join.type || !broadcastableSidesOf(join).includes(light)) {
    return { whyNoFix: `this type of join would repeat the ${light} side's rows for each salt` };
  }
  const on = argumentsOf(sides.call)[1]?.value;
  if (!on || join.on.form === 'unknown') return { whyNoFix: 'its keys are not known' };
  const isTaken = SIDES.some((side) => [SALT, COPY].some((name) => columnNamed(columnsOn(side, join), name)));
  if (isTaken) return { whyNoFix: `it has a column \`${SALT}\` already` };
  const isOnNames = join.on.form === 'names';
  const risk = `copies each row of the ${light} side ${SALTS} times, so choose that number; assumes that neither side has a column \`${SALT}\``;
  const fix = draftFix(`Salt the key of the ${heavy} side`, risk, (editor) => {
    const name = (function_: string): string => editor.nameOf(`${FUNCTIONS}.${function_}`, sides.call);
    const copies = `${name('explode')}(${name('sequence')}(${name('lit')}(0), ${name('lit')}(${SALTS - 1})))`;
    appendLink(editor, sides[heavy], `withColumn("${SALT}", (${name('rand')}() * ${SALTS}).cast("int"))`);
    appendLink(editor, sides[light], `withColumn("${isOnNames ? SALT : COPY}", ${copies})`);
    if (isOnNames) addKey(editor, on, semantics);
    else addEquality(editor, on, sides);
    appendLink(editor, sides.call, `drop(${(isOnNames ? [SALT] : [SALT, COPY]).map(stringLiteral).join(', ')})`);
  });
  return { fixes: [fix] };
}

function addKey(editor: Editor, keys: Expression, semantics: Semantics): void {
  const last =
    keys.kind === 'call' && !keys.receiver && ['Seq', 'List'].includes(keys.name.text) && argumentsOf(keys).at(-1);
  if (last && last.value.kind === 'literal') return editor.insertAfter(last, `, "${SALT}"`);
  const isOne = keys.kind === 'literal' || semantics.constants.stringOf(keys) !== undefined;
  if (isOne || !isSimple(keys)) editor.insertBefore(keys, isOne ? 'Seq(' : '(');
  editor.insertAfter(keys, isOne ? `, "${SALT}")` : `${isSimple(keys) ? '' : ')'} :+ "${SALT}"`);
}

function addEquality(editor: Editor, condition: Expression, { call }: JoinSides): void {
  const style = columnStyleAt(call, editor.semantics);
  const equality = [SALT, COPY].map((name) => columnText(editor, name, call, style)).join(' === ');
  const bindsTighter =
    isSimple(condition) || (condition.kind === 'call' && ['===', '<=>', '&&'].includes(condition.name.text));
  if (!bindsTighter) editor.insertBefore(condition, '(');
  editor.insertAfter(condition, `${bindsTighter ? '' : ')'} && ${equality}`);
}
