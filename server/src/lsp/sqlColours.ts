import { type SemanticTokens, SemanticTokensBuilder, type SemanticTokensOptions } from 'vscode-languageserver';
import { sqlColoursWithin } from '../engine/sqlColours';
import { SQL_COLOURS } from '../sql/colours';
import type { ColouredRange } from './protocol';
import type { View } from './view';

export const SQL_TOKENS: SemanticTokensOptions = {
  legend: { tokenTypes: [...SQL_COLOURS], tokenModifiers: [] },
  full: true,
  range: true,
};

export function colouredRangesIn({ source, span, semantics, settings }: View): ColouredRange[] {
  const pieces = settings.sqlColours ? sqlColoursWithin(span, semantics) : [];
  return pieces.map((piece) => ({ range: source.locationOf(piece).range, colour: piece.colour }));
}

export function semanticTokensOf(ranges: readonly ColouredRange[]): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const { range, colour } of ranges) {
    const { start, end } = range;
    builder.push(start.line, start.character, end.character - start.character, SQL_COLOURS.indexOf(colour), 0);
  }
  return builder.build();
}
