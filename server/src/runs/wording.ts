/** A run's figures in words. */
import { addTo } from '../text/maps';
import { greatest, sumOf } from '../text/numbers';
import { quoteAll } from '../text/prose';
import type { Measure } from './placedRun';
import type { Operator, OperatorKind } from './run';

export const MEGABYTE = 2 ** 20;

export interface Figures extends Pick<Operator, 'rows' | 'shuffledBytes' | 'spilledBytes'> {
  readonly times: number;
}

const NOUNS: Record<OperatorKind, string> = {
  join: 'join',
  aggregate: 'aggregation',
  window: 'window',
  sort: 'sort',
  repartition: 'repartition',
  read: 'read',
  write: 'write',
  action: 'action',
};

const SIZE_UNITS = ['bytes', 'KB', 'MB', 'GB', 'TB', 'PB'];

/** `90,000`, `41 million`. */
export function countText(count: number): string {
  if (count < 1e6) return count.toLocaleString('en');
  return count < 1e9 ? `${rounded(count / 1e6)} million` : `${rounded(count / 1e9)} billion`;
}

export function rowsText(rows: number): string {
  return `${countText(rows)} ${rows === 1 ? 'row' : 'rows'}`;
}

/** 1,000 bytes are already 1 KB, as there are never four digits. */
export function sizeText(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(1, bytes) * 1.024) / 10), SIZE_UNITS.length - 1);
  return `${rounded(bytes / 1024 ** power)} ${SIZE_UNITS[power]}`;
}

export function timeText(milliseconds: number): string {
  if (milliseconds < 1000) return `${Math.round(milliseconds)} ms`;
  if (milliseconds < 120_000) return `${rounded(milliseconds / 1000)} s`;
  return milliseconds < 7_200_000 ? `${rounded(milliseconds / 60_000)} min` : `${rounded(milliseconds / 3_600_000)} h`;
}

export function shareText(part: number, whole: number): string {
  const percent = whole > 0 ? (100 * part) / whole : 0;
  return percent > 0 && percent < 1 ? '<1%' : `${Math.round(percent)}%`;
}

export function nounOf({ kind }: Operator): string {
  return NOUNS[kind];
}

/** "join on `id`". */
export function describeOperator({ kind, keys, format }: Operator): string {
  if (kind === 'read' && format) return `${format} read`;
  const names = [...new Set(keys?.filter((key) => key !== undefined))];
  const listed = [names.length > 0 && quoteAll(names), keys?.includes(undefined) && 'an expression'].filter(Boolean);
  return listed.length > 0 ? `${NOUNS[kind]} ${kind === 'join' ? 'on' : 'by'} ${listed.join(' and ')}` : NOUNS[kind];
}

export function costliestOf(operators: readonly Operator[]): Operator | undefined {
  return greatest(operators, ({ milliseconds }) => milliseconds);
}

/** Of all that ran at one place. The rows are those of its costliest operator, and the rest are sums. */
export function figuresOf(operators: readonly Operator[]): Figures {
  const costliest = costliestOf(operators.filter((operator) => operator.rows !== undefined));
  return {
    rows: costliest?.rows,
    shuffledBytes: sumOf(operators.map(({ shuffledBytes }) => shuffledBytes)),
    spilledBytes: sumOf(operators.map(({ spilledBytes }) => spilledBytes)),
    times: operators.filter(({ kind }) => kind === costliest?.kind).length,
  };
}

export function figuresText({ rows, shuffledBytes, spilledBytes, times }: Figures): string[] {
  const texts = [
    rows !== undefined && rowsText(rows),
    shuffledBytes > 0 && `${sizeText(shuffledBytes)} shuffled`,
    spilledBytes > 0 && `${sizeText(spilledBytes)} spilled`,
    times > 1 && `ran ${countText(times)} times`,
  ];
  return texts.filter((text) => text !== false);
}

function rounded(value: number): string {
  return value < 10 ? String(Math.round(value * 10) / 10) : Math.round(value).toLocaleString('en');
}

/** By `describeOperator`, so that the times that one operator ran are together. */
export function groupedByOperator(measures: readonly Measure[]): Map<string, Measure[]> {
  const groups = new Map<string, Measure[]>();
  for (const measure of measures) addTo(groups, describeOperator(measure.operator), measure);
  return groups;
}
