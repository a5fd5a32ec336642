/** Which rename is asked for, and which refusals of it are fair. */
import type { Dice } from '../generated/dice';
import type { Place, Program } from './script';

const PLAIN_NAMES = ['fresh', 'net_value', 'Total2', 'x'];
const AWKWARD_NAMES = [
  ...['net value', 'net.value', 'net`value', 'net-value', '2nd', 'größe', '合計'],
  ...['select', 'from', 'null', 'current_date', 'type'],
  ...['$net', 'net$', 'say "net"', "it's", 'net\\value', 'net\\units'],
];

export interface Request {
  readonly program: Program;
  readonly place: Place;
  readonly newName: string;
}

interface Reason {
  readonly name: string;
  readonly pattern: RegExp;
  isJustified(request: Request): boolean;
}

const REASONS: readonly Reason[] = [
  {
    name: 'the name is taken',
    pattern: /already/,
    isJustified: ({ program, place, newName }) => {
      return program.places.some(({ column }) => column !== place.column && column.name === newName);
    },
  },
  {
    name: 'a constant would need backticks in only some uses',
    pattern: /would need backticks/,
    isJustified: ({ place: { column }, newName }) => {
      if (column.carriedTo.has('sql')) return !isPlain(newName);
      return column.carriedTo.has('api') && /[.`]/.test(newName);
    },
  },
  {
    name: 'a raw string cannot hold the name',
    pattern: /cannot hold/,
    isJustified: ({ program, newName }) =>
      newName.includes('\\u') && Object.values(program.files).join().includes('"""'),
  },
  {
    name: 'Spark makes up another name from it',
    pattern: /makes up the name/,
    isJustified: ({ place, newName }) => place.column.isInMadeUpName === true && !isPlain(newName),
  },
  {
    // Even in backticks, it finds no dotted alias from GROUP BY, and it prefers the function to a column not at hand.
    name: 'Spark would not find the name',
    pattern: /would not find/,
    isJustified: ({ place: { column }, newName }) => {
      if (newName === 'current_date') return Boolean(column.isGroupingAlias ?? column.isReadFromBehind);
      return newName.includes('.') && column.isGroupingAlias === true;
    },
  },
];

/** Some ask for the name of another column, which is refused or else has to do no harm. */
export function requestOn(program: Program, dice: Dice): Request {
  const place = dice.pick(program.places);
  const taken = program.places.map(({ column }) => column.name).filter((name) => name !== place.column.name);
  const names = dice.weighted([
    [3, PLAIN_NAMES],
    [6, AWKWARD_NAMES],
    [Math.min(1, taken.length), taken],
  ]);
  return { program, place, newName: dice.pick(names) };
}

/** Undefined if the refusal is not justified. */
export function reasonFor(message: string, request: Request): string | undefined {
  return REASONS.find((reason) => reason.pattern.test(message) && reason.isJustified(request))?.name;
}

function isPlain(name: string): boolean {
  return /^\w+$/.test(name) && !AWKWARD_NAMES.includes(name);
}
