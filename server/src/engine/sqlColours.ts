/** The colours of the SQL in a file's strings, at the places where it is written. */
import { sliceOf, type TracedText, tracedTextOf } from '../semantics/expressions/tracedText';
import type { Semantics } from '../semantics/semantics';
import { type Site, siteOf, within } from '../semantics/values/site';
import { type ColouredSql, sqlColoursIn } from '../sql/colours';
import type { Call, SourceFile } from '../syntax/ast';
import { argumentOf, branchesOf, valuesGivenTo } from '../syntax/queries';
import { isLineBreak } from '../text/lines';
import { overlaps, type Span } from '../text/span';
import { setOf } from '../text/words';
import { sqlCallsFedFrom } from './sqlStrings';

/** What these give is not known, but the template that they fill in is SQL. */
const FILL_TEMPLATES = setOf('format replace replaceAll');
const MOST_TEXTS = 500;

/** In the order of the text. None overlaps another or spans lines. */
export function sqlColoursWithin(span: Span, semantics: Semantics): ColouredSql[] {
  const pieces = sqlCallsFedFrom(span, semantics).flatMap((call) => coloursGivenTo(call, semantics));
  const inOrder = pieces.filter((piece) => overlaps(piece, span)).sort((first, second) => first.start - second.start);
  const apart: ColouredSql[] = [];
  // Several queries may share a string.
  for (const piece of inOrder) if (piece.start >= (apart.at(-1)?.end ?? 0)) apart.push(piece);
  return apart;
}

function coloursGivenTo(call: Call, semantics: Semantics): ColouredSql[] {
  const statement = semantics.apiOf(call)?.method === 'sql' ? argumentOf(call, 0, 'sqlText') : undefined;
  const given = statement ? [statement] : valuesGivenTo(call);
  return textsAmong(given.map(siteOf), semantics).flatMap((sql) => {
    const pieces = sqlColoursIn(sql.text, statement ? 'statement' : 'expression');
    return pieces.flatMap((piece) => asWritten(piece, sql, semantics.file));
  });
}

function textsAmong(given: readonly Site[], semantics: Semantics): TracedText[] {
  const texts: TracedText[] = [];
  const pending = [...given];
  for (const site of pending) {
    const parts = pending.length < MOST_TEXTS ? partsOf(semantics.values.resolve(site), semantics) : [];
    if (parts.length > 0) pending.push(...parts);
    else texts.push(tracedTextOf(site, semantics));
  }
  return texts;
}

/** The branches of a choice, the template behind a text, or the elements of a list. */
function partsOf(site: Site, semantics: Semantics): readonly Site[] {
  const { node } = site;
  if (node.kind === 'call' && node.receiver && FILL_TEMPLATES.has(node.name.text)) return [within(site, node.receiver)];
  return semantics.constants.elementsOf(site) ?? branchesOf(node).map((branch) => within(site, branch));
}

/** Margins, holes and line breaks cut a piece into several. */
function asWritten(piece: ColouredSql, sql: TracedText, file: SourceFile): ColouredSql[] {
  const { origins } = sliceOf(sql, piece);
  // The val that fills `'$day'` is a value, not SQL.
  const ownStrings = [origins[0]?.node, origins.at(-1)?.node];
  const runs: ColouredSql[] = [];
  for (const origin of origins) {
    if (origin?.node.file !== file || !ownStrings.includes(origin.node)) continue;
    if (isLineBreak(file.text[origin.start])) continue;
    const continued = runs.at(-1)?.end === origin.start ? runs.pop() : undefined;
    runs.push({ start: continued?.start ?? origin.start, end: origin.end, colour: piece.colour });
  }
  return runs;
}
