/** The ways to write a column's name, and small expressions that read it. */
import { type Column, type Frame, isBound, numbersOf, type Script } from './script';

/** As a Scala String. */
export function nameOf(column: Column, script: Script): string {
  return script.dice.chance(12) ? script.constantFor(column, 'api') : `"${script.mark(column)}"`;
}

export function namesOf(columns: readonly Column[], script: Script): string {
  return columns.map((column) => nameOf(column, script)).join(', ');
}

/** As a Scala Column. */
export function columnOf(column: Column, frame: Frame, script: Script): string {
  const viaCol = () => `col(${nameOf(column, script)})`;
  return script.dice.either(
    viaCol,
    () => `$"${script.mark(column)}"`,
    () => (isOneWord(column) ? `'${script.mark(column)}` : viaCol()),
    () => (isBound(frame) ? `${frame.code}(${nameOf(column, script)})` : `col("\`${script.mark(column)}\`")`),
  );
}

/** As a part of a text for `sqlString`. */
export function inSql(column: Column, script: Script): string {
  const { dice } = script;
  const name = dice.chance(8) ? `\${${script.constantFor(column, 'sql')}}` : script.mark(column);
  return isOneWord(column) && !dice.chance(15) ? name : `\`${name}\``;
}

export function allInSql(columns: readonly Column[], script: Script): string {
  return columns.map((column) => inSql(column, script)).join(', ');
}

/** A Scala string of the clauses, on one line or on several. */
export function sqlString(clauses: readonly string[], { dice }: Script): string {
  const prefix = clauses.some((clause) => clause.includes('${')) || dice.chance(20) ? 's' : '';
  if (!dice.chance(40)) return `${prefix}"${clauses.join(' ')}"`;
  return `${prefix}"""${clauses.join('\n      |')}""".stripMargin`;
}

export function anyNumber(frame: Frame, { dice }: Script): Column {
  return dice.pick(numbersOf(frame));
}

/** A Scala Column of whole numbers. */
export function valueOn(frame: Frame, script: Script): string {
  const read = () => columnOf(anyNumber(frame, script), frame, script);
  const shouted = (column: Column) => `col("${script.mark(column, column.name.toUpperCase())}")`;
  return script.dice.either(
    () => `(${read()} + 1)`,
    () => `(${read()} - ${read()})`,
    () => `when(${read()} > 2, ${read()}).otherwise(7)`,
    () => `abs(${shouted(anyNumber(frame, script))})`,
    () => `expr(${sqlString([sqlValueOn(frame, script)], script)})`,
    () => script.local('value', `${read()} * 2`),
    // A value that merely looks like the name.
    () => `length(lit("${anyNumber(frame, script).name}"))`,
  );
}

export function sqlValueOn(frame: Frame, script: Script): string {
  const read = () => inSql(anyNumber(frame, script), script);
  return script.dice.either(
    () => `${read()} * 2`,
    () => `coalesce(${read()}, 0) + ${read()}`,
    () => `CASE WHEN ${read()} > 2 THEN ${read()} ELSE 7 END`,
    () => `${read()} + length('${anyNumber(frame, script).name}')`,
  );
}

function isOneWord({ name }: Column): boolean {
  return !name.includes(' ');
}
