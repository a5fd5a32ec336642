/** Joins and unions, whose other side has namesakes. */
import { chained, type Column, type Frame, numbersOf, type Script, type Step } from './script';
import { localRows } from './sources';
import { anyNumber, columnOf, nameOf } from './spelling';

/** Two columns of numbers. */
function narrowed(frame: Frame, script: Script): Frame {
  const kept = anyNumber(frame, script);
  const made = script.newColumn(frame.columns);
  const items = `${columnOf(kept, frame, script)}, lit(8).as(${nameOf(made, script)})`;
  return chained(frame, `select(${items})`, [kept, made]);
}

const joinOnName: Step = (frame, script) => {
  const key = anyNumber(frame, script);
  const rest = frame.columns.filter((column) => column !== key);
  const brought = script.newColumn(frame.columns);
  const namesakes = rest.slice(0, 1).map((column) => script.namesakeOf(column));
  const other = script.bind(localRows([brought, key, ...namesakes], script));
  const on = script.dice.chance(50) ? nameOf(key, script) : `Seq(${nameOf(key, script)}), "left"`;
  const drops = namesakes.map((column) => `.drop(${other.code}(${nameOf(column, script)}))`);
  return chained(frame, `join(${other.code}, ${on})${drops.join('')}`, [key, ...rest, brought]);
};

/** The sides are told apart by aliases, or by their vals. */
const joinOnCondition: Step = (frame, script) => {
  const left = script.bind(frame);
  const key = anyNumber(left, script);
  const [namesake, brought] = [script.namesakeOf(key), script.newColumn(left.columns)];
  const right = script.bind(localRows([namesake, brought], script));
  const hasAliases = script.dice.chance(60);
  const [leftAlias, rightAlias] = [script.freshName('l'), script.freshName('r')];
  const side = ({ code }: Frame, alias: string) => (hasAliases ? `${code}.as("${alias}")` : code);
  const read = (column: Column) => {
    const [{ code }, alias] = right.columns.includes(column) ? [right, rightAlias] : [left, leftAlias];
    return hasAliases ? `$"${alias}.${script.mark(column)}"` : `${code}(${nameOf(column, script)})`;
  };
  const columns = [script.dice.pick([key, namesake]), ...numbersOf(left).filter((each) => each !== key), brought];
  const join = `${side(left, leftAlias)}.join(${side(right, rightAlias)}, ${read(key)} === ${read(namesake)} + 1, "left")`;
  return chained({ code: join, columns }, `select(${columns.map(read).join(', ')})`);
};

const unionByName: Step = (frame, script) => {
  const left = narrowed(frame, script);
  const extra = script.dice.chance(40) ? [script.newColumn(left.columns)] : [];
  const other = localRows([...extra, ...left.columns.toReversed()], script);
  const flag = extra.length > 0 ? ', allowMissingColumns = true' : '';
  return chained(left, `unionByName(${other.code}${flag})`, [...left.columns, ...extra]);
};

const unionByPosition: Step = (frame, script) => {
  const left = narrowed(frame, script);
  const namesakes = left.columns.map((column) => script.namesakeOf(column));
  const other = localRows(script.dice.chance(50) ? namesakes.toReversed() : namesakes, script);
  return chained(left, `${script.dice.pick(['union', 'union', 'except'])}(${other.code})`);
};

/** One helper reads the column of both sides, which ties them. */
const sharedHelper: Step = (frame, script) => {
  const column = anyNumber(frame, script);
  const helper = script.helper('(rows: DataFrame)', () => `rows.select(${nameOf(column, script)})`);
  const other = localRows([script.newColumn([column]), column], script);
  return chained(frame, `transform(${helper}).union(${helper}(${other.code}))`, [column]);
};

export const PAIR_STEPS = [joinOnName, joinOnCondition, unionByName, unionByPosition, sharedHelper];
