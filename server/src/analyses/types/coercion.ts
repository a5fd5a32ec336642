/** The one type that Spark brings several to. */
import {
  asStruct,
  type DataType,
  INTERVAL_FIELDS,
  isOfKind,
  kindOf,
  MOMENTS,
  NUMBERS,
  partsOfType,
  SOME_PLAIN,
  SOME_STRUCT,
  WHOLE_NUMBERS,
  withParts,
} from '../../spark/dataTypes';
import type { Mode } from '../../spark/modes';
import { isSameName } from '../../plan/schema';
import { digitsOf, widerDecimal } from './decimals';

/** Spark rejects it. */
export const CLASH = Symbol('clash');

/** A type, a rejection, or undefined where neither is known. */
export type Typed = DataType | typeof CLASH | undefined;

export const INTERVALS = ['months', 'seconds'];

/** The kinds whose rules are all known here. */
export const PLAIN_KINDS = [...NUMBERS, ...MOMENTS, ...INTERVALS, 'string', 'boolean', 'binary'];

export function isComplex(type: Typed): type is Exclude<DataType, string> {
  return typeof type === 'object';
}

export function unlessClash(type: Typed): DataType | undefined {
  return type === CLASH ? undefined : type;
}

/** As for `coalesce`, `CASE` or a union. Where `promotesText` is off, a string goes only with strings. */
export function widestType(types: readonly (DataType | undefined)[], mode: Mode, promotesText = true): Typed {
  if (types.includes(undefined)) return undefined;
  // Outside ANSI mode a string takes in types that do not go with each other.
  const holdsText = (type: DataType | undefined): boolean => {
    return type === 'string' || (isComplex(type) && type.kind === 'array' && holdsText(type.element));
  };
  const inOrder = mode.isAnsi ? types : [...types.filter(holdsText), ...types.filter((type) => !holdsText(type))];
  return inOrder.reduce<Typed>(
    (wider, type) => (wider === CLASH ? CLASH : widerType(wider, type, mode, promotesText)),
    'void',
  );
}

export function widerType(
  first: DataType | undefined,
  second: DataType | undefined,
  mode: Mode,
  promotesText = true,
): Typed {
  if (first === undefined || second === undefined) return undefined;
  if (first === second || second === 'void') return first;
  if (first === 'void') return second;
  if (isComplex(first) && isComplex(second)) return widerComplex(first, second, mode, promotesText);
  if (isComplex(first) || isComplex(second)) return first === 'variant' || second === 'variant' ? undefined : CLASH;
  if (!isOfKind(first, PLAIN_KINDS) || !isOfKind(second, PLAIN_KINDS)) return undefined;
  if (first === 'string' || second === 'string') {
    return promotesText ? widerWithText(first === 'string' ? second : first, mode) : CLASH;
  }
  if (isOfKind(first, NUMBERS) && isOfKind(second, NUMBERS)) return widerNumber(first, second, mode);
  if (MOMENTS.includes(first) && MOMENTS.includes(second)) return later(MOMENTS, first, second);
  return kindOf(first) === kindOf(second) ? widerInterval(first, second) : CLASH;
}

function later(order: readonly string[], first: string, second: string): string {
  return order.indexOf(first) > order.indexOf(second) ? first : second;
}

export function widerNumber(first: string, second: string, mode: Mode): string {
  if (first === second) return first;
  if (kindOf(first) === 'decimal' || kindOf(second) === 'decimal') {
    const [one, other] = [digitsOf(first), digitsOf(second)];
    return one && other ? widerDecimal(one, other, mode) : 'double';
  }
  const wider = later(NUMBERS, first, second);
  return mode.isAnsi && wider === 'float' ? 'double' : wider;
}

export function widerWithText(other: string, mode: Mode): Typed {
  if (!mode.isAnsi) return other === 'boolean' || other === 'binary' ? CLASH : 'string';
  if (isOfKind(other, NUMBERS)) return WHOLE_NUMBERS.includes(other) ? 'bigint' : 'double';
  return isOfKind(other, INTERVALS) ? CLASH : other;
}

export function widerInterval(first: string, second: string): string {
  const [from, ...others] = INTERVAL_FIELDS.filter((field) => first.includes(field) || second.includes(field));
  return others.length === 0 ? `interval ${from}` : `interval ${from} to ${others.at(-1)}`;
}

function widerComplex(first: Exclude<DataType, string>, second: DataType, mode: Mode, promotesText: boolean): Typed {
  if (first.kind !== kindOf(second)) return CLASH;
  const [one, other] = [asStruct(first), asStruct(second)];
  if (one && other) {
    if (!one.complete || !other.complete) return SOME_STRUCT;
    if (one.columns.length !== other.columns.length) return CLASH;
    // Some operations pair fields by position, whatever their names.
    if (one.columns.some(({ name }, at) => !isSameName(name, other.columns[at]?.name ?? ''))) return SOME_STRUCT;
  }
  const others = partsOfType(second);
  const parts = partsOfType(first).map((part, position) => widerType(part, others[position], mode, promotesText));
  return parts.includes(CLASH) ? CLASH : withParts(first, parts.map(unlessClash));
}

/** What is left of a field's type if the column only has to be fit to become it, as after `as[Person]`. */
export function loosened(type: DataType | undefined): DataType | undefined {
  if (!isComplex(type)) return type && SOME_PLAIN;
  const inner = withParts(type, partsOfType(type).map(loosened));
  return isComplex(inner) && inner.kind === 'struct' ? { ...inner, complete: false } : inner;
}
