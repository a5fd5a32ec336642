/**
 * What a fix takes for granted when it moves, repeats or drops code, or has Spark compute less. Each function gives no
 * risk only where `semantics/effects` has shown that nothing can tell the difference.
 */
import { type SideWork, sideWorkBehind } from '../semantics/effects/computation';
import { conflictBetween, type Doubt, doubtAbout } from '../semantics/effects/evaluation';
import { isCaught } from '../semantics/flow/control';
import type { Semantics } from '../semantics/semantics';
import type { Call, Expression, Node } from '../syntax/ast';
import { linkSpanOf } from '../syntax/queries';
import { quote } from '../text/prose';

/** The two are evaluated in the other order. */
export function swappingRisks(first: readonly Node[], second: readonly Node[], semantics: Semantics): string[] {
  return orderRisksOf(conflictBetween(first, second, semantics));
}

/** These pieces of one file are evaluated in this order, and no longer in that of the text. */
export function reorderingRisks(pieces: readonly Node[], semantics: Semantics): string[] {
  const doubted = pieces.filter((piece) => doubtAbout([piece], semantics));
  const acting = doubted.filter((piece) => doubtAbout([piece], semantics)?.effect === 'acts');
  const displaced = acting.find((piece) => {
    const position = doubted.indexOf(piece);
    return doubted.some(({ start }, other) => (other < position ? start > piece.start : start < piece.start));
  });
  return orderRisksOf(displaced && doubtAbout([displaced], semantics));
}

function orderRisksOf(doubt: Doubt | undefined): string[] {
  return doubt ? [`assumes that it does not matter when ${quoteCode(doubt.at)} runs`] : [];
}

/** These are evaluated more or less often than before, with nothing else in between. */
export function recountingRisks(code: readonly Node[], semantics: Semantics): string[] {
  const doubt = doubtAbout(code, semantics);
  return doubt?.effect === 'acts' ? [`assumes that it does not matter how often ${quoteCode(doubt.at)} runs`] : [];
}

/** These are evaluated at other times than before, with any code in between. */
export function spreadingRisks(code: readonly Node[], semantics: Semantics): string[] {
  const doubt = doubtAbout(code, semantics);
  if (doubt?.effect === 'varies') return [`assumes that ${quoteCode(doubt.at)} stays the same`];
  return recountingRisks(code, semantics);
}

/** An action that stops at the first row, or that needs no column's value. */
export type Saving = 'rows' | 'columns';

const UNMOVED_BY: Record<Saving, readonly SideWork['kind'][]> = {
  rows: ['parsed', 'positional'],
  columns: ['cached'],
};

/** The action gives way to one that makes Spark compute less of its frame. */
export function savingRisks(action: Call, saved: readonly Saving[], semantics: Semantics): string[] {
  const behind = sideWorkBehind(action.receiver as Expression, semantics);
  const moved = behind.filter(({ kind }) => saved.some((saving) => !UNMOVED_BY[saving].includes(kind)));
  const failure = isCaught(action, undefined) ? ['an error in what is no longer computed is not raised'] : [];
  return [...sideWorkRisks(moved), ...failure];
}

/** Names one, and what is seen before what is not. */
export function sideWorkRisks(work: readonly SideWork[]): string[] {
  const named = work.find(({ kind }) => kind !== 'unseen') ?? work[0];
  return named ? [SIDE_WORK_RISKS[named.kind](quoteCode(named.at))] : [];
}

const SIDE_WORK_RISKS: Record<SideWork['kind'], (code: string) => string> = {
  observed: (code) => `${code} may see other rows`,
  function: (code) =>
    `${code} may run for other rows, which matters if it adds to an accumulator or has another effect`,
  cached: (code) => `${code} may be filled later, and then from data that has changed`,
  parsed: (code) => `${code} may find other rows malformed, since it parses only the columns that are needed`,
  positional: (code) => `${code} may give other values, since they depend on a row's partition or file`,
  unseen: (code) => `assumes that no metric, accumulator or parse mode behind ${code} depends on how much is read`,
};

/** Of a link in a long chain, only the link. */
function quoteCode(node: Node): string {
  const isLink = node.kind === 'call' && node.style === 'dotted' && node.receiver?.kind === 'call';
  const { start, end } = isLink && node.lists.length > 0 ? linkSpanOf(node) : node;
  return quote(node.file.text.slice(start, end));
}
