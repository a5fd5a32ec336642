/** Which part of a finding an editor underlines. */
import { byName } from '../semantics/names/spellingIndex';
import { inParts, partAt } from '../semantics/perFile';
import type { Node, SourceFile } from '../syntax/ast';
import { nodesAround } from '../syntax/walk';
import { isMultiline, lineEndAt } from '../text/lines';
import { countBefore } from '../text/search';
import type { Span } from '../text/span';

/** A longer expression is underlined no more calmly than a whole chain. */
const LONGEST_WHOLE = 50;

/** Within the finding and on one line: a method's name, or a short expression as a whole. */
export function markOf(finding: Span, file: SourceFile): Span {
  const { start, end } = finding;
  const isShort = end - start <= LONGEST_WHOLE && !isMultiline(file.text, finding);
  const named = linkNamedAt(start, file) ?? (isShort ? undefined : nodeSpanning(finding, file));
  const name = named && nameOf(named);
  if (name && start <= name.start && name.start < name.end && name.end <= end) return name;
  const firstLine = file.text.slice(start, Math.min(end, lineEndAt(file.text, start)));
  return { start, end: start + firstLine.trimEnd().length };
}

/** The calls that have a receiver before them, in the order of their names. A chain is too deep to search for each. */
const linksIn = inParts((nodes) => {
  const links = nodes.filter((node) => node.kind === 'call').filter(({ start, name }) => start < name.start);
  return links.sort(byName);
});

function linkNamedAt(offset: number, file: SourceFile): Node | undefined {
  const links = partAt(linksIn(file), file, offset) ?? [];
  const link = links[countBefore(links, ({ name }) => name.start <= offset) - 1];
  return link?.name.start === offset ? link : undefined;
}

function nodeSpanning({ start, end }: Span, file: SourceFile): Node | undefined {
  return nodesAround(Math.min(start + 1, end), file).find((node) => node.start === start && node.end === end);
}

function nameOf(node: Node): Span | undefined {
  if (node.kind === 'val') return node.patterns[0]?.kind === 'binder' ? node.patterns[0].name : undefined;
  return 'name' in node ? node.name : undefined;
}
