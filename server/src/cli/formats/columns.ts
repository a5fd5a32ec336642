import { addTo } from '../../text/maps';
import { plural, quote } from '../../text/prose';
import { type Colours, printable } from '../terminal';

const MOST_SOURCES = 5;

interface Named {
  readonly file: string;
  readonly cell: number | undefined;
  readonly line: number;
  readonly name: string;
}

interface Frame extends Named {
  readonly complete: boolean;
  readonly columns: readonly { readonly name: string; readonly type: string | undefined }[];
}

export interface ColumnsReport {
  readonly frames: Frame[];
  checkedUses: number;
  /** One for each use that cannot be checked. */
  readonly hiddenBy: Named[];
}

export function columnsAsJson({ frames }: ColumnsReport): string {
  return `${JSON.stringify(frames, undefined, 2)}\n`;
}

export function columnsAsText(report: ColumnsReport, colours: Colours): string {
  return [...report.frames.flatMap((frame) => linesOf(frame, colours)), ...summaryOf(report), ''].join('\n');
}

function placeOf({ file, cell, line }: Named): string {
  return printable(`${file}:${cell === undefined ? '' : `cell ${cell}:`}${line}`);
}

function linesOf(frame: Frame, { bold, dim }: Colours): string[] {
  const { columns, complete } = frame;
  const known =
    columns.length === 0 ? 'no column is known' : `${plural(columns.length, 'known column')}; there may be more`;
  const rows = columns.map(({ name, type }) => `  ${printable(name)}${type ? ` ${dim(printable(type))}` : ''}`);
  return [
    `${placeOf(frame)} ${bold(printable(frame.name))}: ${complete ? plural(columns.length, 'column') : known}`,
    ...rows,
  ];
}

function summaryOf({ frames, checkedUses, hiddenBy }: ColumnsReport): string[] {
  const gap = frames.length > 0 ? [''] : [];
  const uses = checkedUses + hiddenBy.length;
  if (uses === 0) return [...gap, 'No column is used by name.'];
  const bySource = new Map<string, Named[]>();
  for (const source of hiddenBy) addTo(bySource, `${placeOf(source)} ${quote(printable(source.name))}`, source);
  const worst = [...bySource].sort(([, one], [, other]) => other.length - one.length).slice(0, MOST_SOURCES);
  return [
    ...gap,
    `${checkedUses} of ${plural(uses, 'use')} of a column could be checked (${Math.floor((100 * checkedUses) / uses)}%).`,
    ...(worst.length > 0 ? ['These hide the most. `sparktidy schemas import` can record their columns:'] : []),
    ...worst.map(([source, { length }]) => `  ${source}: ${plural(length, 'use')}`),
  ];
}
