import { type Hover, MarkupKind, type TextDocumentPositionParams } from 'vscode-languageserver';
import type { OfferedFix } from '../engine/finding';
import { columnsHoverAt, type HoverPart } from './columnHover';
import { markIn } from './diagnostics';
import { runHoverAt } from './runFigures';
import type { Services } from './services';
import { asSentence, rendered } from './wording';

export function hoverAt(params: TextDocumentPositionParams, services: Services): Hover | null {
  const parts = [runHoverAt(params, services), ...risksAt(params, services), columnsHoverAt(params, services)].filter(
    (part) => part !== null,
  );
  const value = parts.map(({ text }) => text).join('\n\n');
  return parts[0] ? { contents: { kind: services.features.hoverKind, value }, range: parts[0].range } : null;
}

/** The editor shows the finding itself, and these stand below it. */
function risksAt({ textDocument: { uri }, position }: TextDocumentPositionParams, services: Services): HoverPart[] {
  const { session, features } = services;
  const path = session.buffers.pathHolding(uri);
  if (path === undefined) return [];
  const analysis = session.analyse(path);
  const offset = analysis.source.offsetOf(uri, position);
  return analysis.findings.flatMap((finding) => {
    const mark = markIn(analysis, finding);
    if (offset < mark.start || offset > mark.end) return [];
    const { range } = analysis.source.locationOf(mark);
    return finding.fixes.flatMap((fix) =>
      fix.risk ? { text: describe(fix, fix.risk, features.hoverKind), range } : [],
    );
  });
}

function describe({ title, kind }: OfferedFix, risk: string, markup: MarkupKind): string {
  const label = kind === 'draft' ? 'Draft:' : 'Unsafe fix:';
  const heading = markup === MarkupKind.Markdown ? `**${label}**` : label;
  return `${heading} ${rendered(`${title}. ${asSentence(risk)}`, markup)}`;
}
