/** A loaded run's figures in the code: briefly after each step, and in full on its hover. */
import type { InlayHint, MarkupKind, TextDocumentPositionParams } from 'vscode-languageserver';
import { spotsWithin, summaryOf } from '../engine/placing/costs';
import type { Spot } from '../lowering/measured';
import type { Measure } from '../runs/placedRun';
import type { Spread, Tasks } from '../runs/run';
import { countText, figuresOf, groupedByOperator, shareText, sizeText, timeText } from '../runs/wording';
import type { Semantics } from '../semantics/semantics';
import { greatest } from '../text/numbers';
import { plural } from '../text/prose';
import type { Span } from '../text/span';
import { ask } from './ask';
import type { HoverPart } from './columnHover';
import { asBlock } from './columnList';
import type { Services } from './services';
import type { View } from './view';
import { rendered } from './wording';

const RANKS = ['least', '25%', 'median', '75%', 'most'];
const BAR_WIDTH = 20;
const EIGHTHS = ' ▏▎▍▌▋▊▉';
const MOST_OPERATORS = 3;

export function runHintsIn({ span, semantics, source, features }: View): InlayHint[] {
  return spotsWithin(span, semantics).flatMap((spot) => {
    const offset = endOfHint(spot, source.text);
    if (offset < span.start || offset > span.end) return [];
    const label = labelOf(spot, semantics);
    const tooltip = { kind: features.hoverKind, value: describeSpot(spot, semantics, features.hoverKind) };
    const position = source.locationOf({ start: offset, end: offset }).range.start;
    return label ? { position, label, tooltip, paddingLeft: true } : [];
  });
}

export function runHoverAt(params: TextDocumentPositionParams, services: Services): HoverPart | null {
  if (!services.session.workspace.run) return null;
  return ask(params, services, (question) => {
    const { offset } = question;
    const semantics = question.semantics();
    const spots = spotsWithin({ start: offset - 1, end: offset + 1 }, semantics);
    const spot = spots.find((each) => headOf(each).start <= offset && offset <= headOf(each).end);
    const kind = services.features.hoverKind;
    return spot && { text: describeSpot(spot, semantics, kind), range: question.locationOf(headOf(spot)).range };
  });
}

/** VS Code cuts a line's hints at 43 characters. */
function labelOf({ measures }: Spot, semantics: Semantics): string {
  const { milliseconds } = summaryOf(measures, undefined);
  const { rows, shuffledBytes } = figuresOf(measures.map(({ operator }) => operator));
  const parts = [
    milliseconds > 0 && `${shareText(milliseconds, totalOf(semantics))} of time`,
    rows !== undefined && `${rows.toLocaleString('en', { notation: 'compact' })} ${rows === 1 ? 'row' : 'rows'}`,
    shuffledBytes > 0 && `${sizeText(shuffledBytes)} shuffled`,
  ];
  return parts.filter(Boolean).join(' · ');
}

/** Its arguments have hovers of their own. */
function headOf({ at, call: { name } }: Spot): Span {
  const { start, end } = at.start === name.start ? name : at;
  return { start, end };
}

/** The end of its first line, unless more code follows it there. In SQL it has only its keyword. */
function endOfHint({ at, call }: Spot, text: string): number {
  const lineEnd = at.start + text.slice(at.start).search(/[ \t]*(\r|\n|$)/);
  const isInSql = at.start !== call.name.start;
  return isInSql ? lineEnd : Math.min(at.end, lineEnd);
}

function totalOf({ environment }: Semantics): number {
  return environment.run?.milliseconds ?? 0;
}

function describeSpot({ measures }: Spot, semantics: Semantics, kind: MarkupKind): string {
  const summaries = [...groupedByOperator(measures).values()].map((own) => summaryOf(own, undefined));
  const costliest = summaries
    .sort((first, second) => second.milliseconds - first.milliseconds)
    .slice(0, MOST_OPERATORS);
  const paragraphs = costliest.flatMap(({ subject, figures, milliseconds, measures: own }) => {
    const { operator, standing } = greatest(own, (each) => each.operator.milliseconds) as Measure;
    const isBehind = standing === 'nearby' && operator.kind !== 'action';
    const time =
      milliseconds > 0
        ? `${timeText(milliseconds)} of task time (${shareText(milliseconds, totalOf(semantics))})`
        : 'its time counts for another step of its stage';
    const repeats = own.length > 1 ? ' Rows and tasks are of the costliest time.' : '';
    const sentence = `In the run, the ${subject}${isBehind ? ' behind this call' : ''}: ${[...figures, time].join(', ')}.${repeats}`;
    return [rendered(sentence, kind), ...(operator.tasks ? [asBlock(chartOf(operator.tasks), kind)] : [])];
  });
  return paragraphs.join('\n\n');
}

/** The bars are of the rows or, where tasks read none, of their times. */
function chartOf({ stage, count, rows, bytes, milliseconds }: Tasks): string {
  const barred: Spread = rows[4] > 0 ? rows : milliseconds;
  const columns = [
    ['rows read', ...rows.map(countText)],
    ['size', ...bytes.map(sizeText)],
    ['time', ...milliseconds.map(timeText)],
  ].map((cells) => cells.map((cell) => cell.padStart(Math.max(...cells.map(({ length }) => length)))));
  const heads = [
    `${plural(count, 'task')} of stage ${stage}`,
    ...RANKS.map((rank, row) => rank.padEnd(7) + barOf(barred, row)),
  ];
  const [title, ...lines] = heads.map((head, row) =>
    [head.padEnd(7 + BAR_WIDTH), ...columns.map((cells) => cells[row])].join('  '),
  );
  // An editor cuts a long hover at its end, and the largest task matters most.
  return [title, ...lines.reverse().slice(0, count === 1 ? 1 : undefined)].join('\n');
}

function barOf(spread: Spread, rank: number): string {
  const eighths = Math.max(1, Math.round((8 * BAR_WIDTH * (spread[rank] ?? 0)) / Math.max(1, spread[4])));
  return '█'.repeat(eighths >> 3) + EIGHTHS.charAt(eighths & 7).trim();
}
