/** Puts steps together into a program, some of them by way of helpers. */
import type { Dice } from '../generated/dice';
import { API_STEPS } from './apiSteps';
import { PAIR_STEPS } from './pairSteps';
import { chained, type Program, Script, type Step } from './script';
import { localRows } from './sources';
import { anyNumber } from './spelling';
import { SQL_STEPS } from './sqlSteps';

const MOST_STEPS = 4;

const STEPS = [...API_STEPS, ...SQL_STEPS, ...PAIR_STEPS];

const inPlace: Step = (frame, script) => script.dice.pick(STEPS)(frame, script);

const afterVal: Step = (frame, script) => inPlace(script.bind(frame), script);

const inHelper: Step = (frame, script) => {
  let { columns } = frame;
  const helper = script.helper('(rows: DataFrame)', () => {
    const result = inPlace({ code: 'rows', columns }, script);
    columns = result.columns;
    return result.code;
  });
  if (script.dice.chance(50)) return chained(frame, `transform(${helper})`, columns);
  return { code: `${helper}(${frame.code})`, columns };
};

const givingNames: Step = (frame, script) => {
  const parameters = '(from: String, to: String)(rows: DataFrame)';
  const helper = script.helper(parameters, () => 'rows.withColumn(to, col(from) + 1)');
  const [from, to] = [anyNumber(frame, script), script.newColumn(frame.columns)];
  const call = `transform(${helper}("${script.mark(from)}", "${script.mark(to)}"))`;
  return chained(frame, call, [...frame.columns, to]);
};

export function programOf(dice: Dice): Program {
  const script = new Script(dice);
  let frame = localRows(script.newColumns(2 + dice.below(2)), script);
  for (let left = 1 + dice.below(MOST_STEPS); left > 0; left--) {
    const step = dice.weighted([
      [8, inPlace],
      [6, afterVal],
      [4, inHelper],
      [1, givingNames],
    ]);
    frame = step(frame, script);
  }
  return script.finish(frame);
}
