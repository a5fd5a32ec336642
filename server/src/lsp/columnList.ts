import { type MarkupContent, MarkupKind } from 'vscode-languageserver';
import type { ShownColumn } from '../engine/columnsAt';
import { type DataType, printType, SOME_PLAIN } from '../spark/dataTypes';
import { fenceFor, plural } from '../text/prose';

const MOST_LISTED = 200;
const LONGEST_CODE = 60;
const WIDEST_ALIGNED_NAME = 40;

/** A frame's columns for a hover. In Markdown they stand in a code block, where nothing has a meaning. */
export function describeColumns(columns: readonly ShownColumn[], isComplete: boolean, kind: MarkupKind): MarkupContent {
  const heading = isComplete
    ? plural(columns.length, 'column')
    : `${plural(columns.length, 'known column')}; there may be more`;
  return { kind, value: `${heading}\n\n${asBlock(treeOf(columns), kind)}` };
}

/** Spells out line breaks and other control characters as Scala would. */
export function onOneLine(name: string): string {
  return name.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, (character) => {
    const escaped = JSON.stringify(character).slice(1, -1);
    return escaped === character ? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}` : escaped;
  });
}

export function typeShown(dataType: DataType | undefined): string | undefined {
  return dataType === undefined || dataType === SOME_PLAIN ? undefined : onOneLine(printType(dataType));
}

/** Code on one line, cut to a length. */
export function briefly(code: string, longest = LONGEST_CODE): string {
  const characters = [...onOneLine(code.replace(/\s+/g, ' '))];
  return characters.length > longest ? `${characters.slice(0, longest - 1).join('')}…` : characters.join('');
}

export function treeOf(columns: readonly ShownColumn[]): string {
  const all = withFields(columns, '');
  const listed = all.slice(0, MOST_LISTED);
  const width = Math.min(WIDEST_ALIGNED_NAME, Math.max(...listed.map(({ name }) => name.length)));
  const rows = listed.map(({ name, dataType }) => (dataType ? `${name.padEnd(width)}  ${onOneLine(dataType)}` : name));
  if (all.length > listed.length) rows.push(`… and ${all.length - listed.length} more`);
  return rows.join('\n');
}

function withFields(columns: readonly ShownColumn[], indent: string): ShownColumn[] {
  return columns.flatMap(({ name, dataType, fields = [] }) => {
    return [{ name: indent + onOneLine(name), dataType }, ...withFields(fields, `${indent}  `)];
  });
}

export function asBlock(text: string, kind: MarkupKind): string {
  const fence = fenceFor(text, 3);
  return kind === MarkupKind.Markdown ? `${fence}text\n${text}\n${fence}` : text;
}
