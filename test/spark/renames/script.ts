/** A program as it is being written. Each name in its text bears a mark that says which column it means. */
import type { Span } from '../../../server/src/text/span';
import type { Files } from '../../rules/format';
import { EXAMPLE_FILE, withPrelude } from '../../rules/prelude';
import type { Dice } from '../generated/dice';

/** Few, so that namesakes are common. */
export const NAMES = ['amount', 'price', 'qty', 'score', 'total', 'n', 'userId', 'unit cost'];

const MARK = /«(\d+):(.*?)»/g;

/** Columns that can only be renamed together are one object: an overwritten one, or the keys of a join on names. */
export interface Column {
  readonly name: string;
  /** A struct has this one field. Any other column holds whole numbers. */
  readonly field?: string;
  /** A constant carries its name to the API, or into SQL. */
  readonly carriedTo: Set<'api' | 'sql'>;
  /** Spark makes up another column's name from it, as in `sum(price)`. */
  isInMadeUpName?: boolean;
  /** It is an alias that GROUP BY names. */
  isGroupingAlias?: boolean;
  /** A filter reads it behind a projection that leaves it out. */
  isReadFromBehind?: boolean;
}

export interface Frame {
  readonly code: string;
  readonly columns: readonly Column[];
}

export type Step = (frame: Frame, script: Script) => Frame;

export interface Place extends Span {
  readonly file: string;
  readonly column: Column;
}

export interface Program {
  readonly files: Files;
  readonly places: readonly Place[];
  /** The columns of the frame that `run` gives. */
  readonly result: readonly Column[];
}

export class Script {
  private readonly columns: Column[] = [];
  private readonly members = new Set<string>();
  private statements: string[] = [];
  private namesGiven = 0;

  constructor(readonly dice: Dice) {}

  /** Its name differs from those of `others`, and may be any other column's. */
  newColumn(others: readonly Column[]): Column {
    const free = NAMES.filter((name) => others.every((other) => other.name !== name));
    return this.columnNamed(free.length > 0 ? this.dice.pick(free) : this.freshName('extra'));
  }

  newColumns(count: number, others: readonly Column[] = []): Column[] {
    const made: Column[] = [];
    while (made.length < count) made.push(this.newColumn([...others, ...made]));
    return made;
  }

  columnNamed(name: string, field?: string): Column {
    return { name, field, carriedTo: new Set() };
  }

  namesakeOf({ name }: Column): Column {
    return this.columnNamed(name);
  }

  mark(column: Column, text = column.name): string {
    return `«${this.numberOf(column)}:${text}»`;
  }

  /** The one constant that holds its name. */
  constantFor(column: Column, use: 'api' | 'sql'): string {
    const name = `Name${this.numberOf(column)}`;
    column.carriedTo.add(use);
    return this.member(name, `final val ${name} = "${this.mark(column)}"`);
  }

  freshName(stem: string): string {
    return `${stem}${++this.namesGiven}`;
  }

  statement(text: string): void {
    this.statements.push(text);
  }

  /** Defines a val, and gives its name. */
  local(stem: string, value: string): string {
    const name = this.freshName(stem);
    this.statement(`val ${name} = ${value}`);
    return name;
  }

  bind(frame: Frame): Frame {
    return isBound(frame) ? frame : { ...frame, code: this.local('frame', frame.code) };
  }

  /** Defines a method in another file, and gives its qualified name. */
  helper(parameters: string, writeResult: () => string): string {
    const outer = this.statements;
    this.statements = [];
    const body = this.blockEndingIn(writeResult());
    this.statements = outer;
    const name = this.freshName('step');
    return this.member(name, `def ${name}${parameters}: DataFrame = ${body}`);
  }

  finish({ code, columns }: Frame): Program {
    const marked = {
      [EXAMPLE_FILE]: withPrelude(`def run(): DataFrame = ${this.blockEndingIn(code)}`),
      'Steps.scala': withPrelude([...this.members].join('\n')).replace('object Example', 'object Steps'),
    };
    const used = Object.entries(marked).slice(0, this.members.size > 0 ? 2 : 1);
    return {
      files: Object.fromEntries(used.map(([file, text]) => [file, withoutMarks(text)])),
      places: used.flatMap(([file, text]) => this.placesIn(file, text)),
      result: columns,
    };
  }

  private numberOf(column: Column): number {
    if (!this.columns.includes(column)) this.columns.push(column);
    return this.columns.indexOf(column);
  }

  private member(name: string, text: string): string {
    this.members.add(text);
    return `Steps.${name}`;
  }

  private blockEndingIn(result: string): string {
    const lines = [...this.statements, result].map((statement) => `  ${statement}\n`);
    return `{\n${lines.join('')}}`;
  }

  private placesIn(file: string, text: string): Place[] {
    return [...text.matchAll(MARK)].map(({ index, 1: number, 2: name }) => {
      const start = withoutMarks(text.slice(0, index)).length;
      return { file, start, end: start + name.length, column: this.columns[Number(number)] };
    });
  }
}

export function isBound({ code }: Frame): boolean {
  return /^\w+$/.test(code);
}

export function numbersOf({ columns }: Frame): Column[] {
  return columns.filter(({ field }) => !field);
}

/** Appends `.call`. */
export function chained(frame: Frame, call: string, columns = frame.columns): Frame {
  return { code: `${frame.code}\n    .${call}`, columns };
}

function withoutMarks(text: string): string {
  return text.replace(MARK, '$2');
}
