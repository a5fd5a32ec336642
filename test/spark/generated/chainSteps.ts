/** The steps that the withColumn rules rewrite, and what tends to follow them. */
import type { Dice } from './dice';
import { type Draft, quoted, quotedNames, sameName } from './draft';
import { Expressions } from './expressions';
import type { Step } from './sources';

const NEW_NAMES = ['a', 'b', 'c', 'd', 'e', 'f', 'A', 'total'];
const ODD_NAMES = ['n.1', 'n 2'];

function nameToSet(draft: Draft, dice: Dice): string {
  const unused = NEW_NAMES.find((name) => !draft.has(name)) ?? draft.freshName('n');
  return dice.weighted<() => string>([
    [12, () => unused],
    [3, () => dice.pick(NEW_NAMES)],
    [3, () => dice.pick(['x', 'y', 'X', 's', 'k'])],
    [1, () => dice.pick(ODD_NAMES)],
  ])();
}

export const withColumn: Step = (draft, dice) => {
  const expressions = new Expressions(draft, dice);
  const name = nameToSet(draft, dice);
  if (dice.chance(12) && draft.frame.includes('withColumn')) draft.comment(`sets ${name}`, dice.chance(50));
  const written = dice.chance(8) ? expressions.constant(name) : quoted(name);
  const { text, kind } = expressions.any();
  draft.call(`withColumn(${written}, ${text})`);
  draft.set(name, kind);
};

export const updateInPlace: Step = (draft, dice) => {
  const expressions = new Expressions(draft, dice);
  const column = expressions.column('number');
  if (!column) return;
  draft.call(`withColumn(${quoted(column.name)}, ${expressions.refTo(column)} ${dice.pick(['+ 1', '* -1', '* 2'])})`);
  draft.set(column.name, 'number');
};

export const bind: Step = (draft) => {
  draft.bind();
};

/** Refers to a column through the frame that made it, which a fix must then keep. */
export const useThroughFrame: Step = (draft, dice) => {
  const column = new Expressions(draft, dice).column('number');
  if (!column) return;
  const frame = draft.bind();
  const name = nameToSet(draft, dice);
  const value = dice.either(
    () => `${frame}(${quoted(`\`${column.name}\``)}) + 1`,
    () => `lit(${frame}.columns.length)`,
  );
  draft.call(`withColumn(${quoted(name)}, ${value})`);
  draft.set(name, 'number');
};

export const filter: Step = (draft, dice) => {
  draft.call(`${dice.pick(['filter', 'where'])}(${new Expressions(draft, dice).condition()})`);
};

/** Spark lets a filter read a column that the select before it left out. */
export const select: Step = (draft, dice) => {
  const expressions = new Expressions(draft, dice);
  const made = draft.readable.filter((column) => !column.isFromInput);
  const some = dice.some(draft.readable, 4);
  const chosen = dice.chance(55) ? [...some.filter((column) => column.isFromInput), ...made] : some;
  if (chosen.length === 0) return;
  const isByName = !dice.chance(50);
  const fields = chosen.map((column) => (isByName ? quoted(expressions.spelling(column)) : expressions.refTo(column)));
  if (!isByName && dice.chance(15)) {
    const name = draft.freshName('renamed');
    fields.push(`${expressions.refTo(chosen[chosen.length - 1])}.as(${quoted(name)})`);
    chosen.push({ name, kind: chosen[chosen.length - 1].kind });
  }
  const extra = !isByName && dice.chance(30) ? expressions.number(1) : undefined;
  const alias = extra && dice.chance(70) ? draft.freshName('extra') : undefined;
  if (extra) fields.push(alias ? `(${extra}).as(${quoted(alias)})` : `(${extra}) + 1`);
  draft.call(`select(${fields.join(', ')})`);
  if (dice.chance(25)) {
    draft.defied.add('no later filter or sort');
    if (dice.chance(30)) draft.bind();
    if (dice.chance(30)) draft.call(dice.pick(['limit(100)', 'distinct()', 'withColumn("last", lit(0))']));
    if (dice.chance(30)) draft.call(`orderBy(${expressions.number(0)})`);
    else filter(draft, dice);
  }
  const added = extra ? [{ name: alias ?? '', kind: alias ? ('number' as const) : ('other' as const) }] : [];
  draft.columns = [...chosen, ...added];
};

export const loop: Step = (draft, dice) => {
  const numbers = draft.readable.filter(({ name, kind }) => kind === 'number' && !/\W/.test(name));
  const listed = dice.some(numbers, 3);
  if (listed.length === 0) return;
  if (dice.chance(12)) {
    listed.push({ ...listed[0], name: dice.pick([listed[0].name, listed[0].name.toUpperCase()]) });
    draft.defied.add('no round reads or resets');
    draft.defied.add("the input's letter case");
  }
  const written = `${dice.pick(['Seq', 'List', 'Array', 'Vector'])}(${quotedNames(listed)})`;
  const names = dice.either(
    () => written,
    () => draft.local('names', written),
    () => draft.local('names', `${written}.filter(_.nonEmpty)`),
  );
  const suffix = dice.pick(['', '_new']);
  const target = suffix === '' ? 'c' : dice.pick([`c + "${suffix}"`, `s"\${c}${suffix}"`]);
  const value = dice.either(
    () => 'col(c) + 1',
    () => 'coalesce(col(c), lit(0))',
    () => 'col(c).cast("double")',
    () => 'expr(s"$c * 2")',
    () => 'lit(0)',
    () => `col(c) + col(${quoted(numbers[0].name)})`,
    () => 'max(c).over(Window.partitionBy(lit(1)))',
  );
  writeLoop(
    draft,
    dice,
    names,
    `withColumn(${target}, ${dice.chance(15) ? value.replace('col(c)', 'acc(c)') : value})`,
  );
  const others = [...(suffix === '' ? [] : listed), ...(value.includes('+ col(') ? [numbers[0]] : [])];
  const readsTarget = others.some((read) => listed.some(({ name }) => sameName(name + suffix, read.name)));
  if (readsTarget) draft.defied.add('no round reads or resets');
  for (const { name } of listed) draft.set(name + suffix, 'number');
};

function writeLoop(draft: Draft, dice: Dice, names: string, call: string): void {
  const start = dice.chance(30) ? draft.frame : draft.bind();
  const mutating = (write: (assignment: string) => string) => {
    const variable = draft.freshName('grown');
    draft.statement(`var ${variable} = ${start}`);
    draft.statement(write(`${variable} = ${variable}.${call.replace('acc(', `${variable}(`)}`));
    return variable;
  };
  draft.frame = dice.either(
    () => `${names}.foldLeft(${start})((acc, c) => acc.${call})`,
    () => `${names}.foldLeft(${start}) { (acc, c) =>\n    // one column a round\n    acc.${call}\n  }`,
    () => `${names}.foldLeft(${start}) { case (acc, c) => acc.${call} }`,
    () => `${names}.foldRight(${start})((c, acc) => acc.${call})`,
    () => mutating((assignment) => `for (c <- ${names}) ${assignment}`),
    () => mutating((assignment) => `${names}.foreach { c => ${assignment} }`),
  );
}
