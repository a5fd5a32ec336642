import type { InlayHint, Position } from 'vscode-languageserver';
import { type ColumnCount, columnCountsWithin, type Shuffle, shufflesWithin } from '../engine/inlayHints';
import { plural } from '../text/prose';
import { describeColumns } from './columnList';
import { runHintsIn } from './runFigures';
import type { View } from './view';

export function inlayHintsIn(view: View): InlayHint[] {
  const { span, semantics, settings } = view;
  const counts = settings.columnCounts ? columnCountsWithin(span, semantics) : [];
  const shuffles = settings.shuffles ? shufflesWithin(span, semantics) : [];
  return [
    ...counts.map((count) => countHint(count, view)),
    ...shuffles.map((shuffle) => shuffleHint(shuffle, view)),
    ...runHintsIn(view),
  ];
}

function countHint({ offset, columns, isComplete }: ColumnCount, view: View): InlayHint {
  return {
    position: positionAt(offset, view),
    label: isComplete ? plural(columns.length, 'column') : `${columns.length}+ columns`,
    tooltip: describeColumns(columns, isComplete, view.features.hoverKind),
    paddingLeft: true,
  };
}

function shuffleHint({ offset, isInSql }: Shuffle, view: View): InlayHint {
  return {
    position: positionAt(offset, view),
    label: 'shuffle',
    tooltip: 'Spark moves rows between executors here, unless its optimizer finds a way around that.',
    paddingLeft: !isInSql,
    paddingRight: isInSql,
  };
}

function positionAt(offset: number, { source }: View): Position {
  return source.locationOf({ start: offset, end: offset }).range.start;
}
