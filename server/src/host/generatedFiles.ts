/** Files that a tool writes. A fix to one is lost when the tool runs again, so none is applied in bulk. */
import type { Finding } from '../engine/finding';
import type { Project } from '../index/project';
import type { Node, SourceFile } from '../syntax/ast';
import { commentBefore, commentsIn, statementsIn } from '../syntax/queries';

const MARKS = [
  /@generated\b/i,
  /\bthis (file|code|source|class|object)( code| file)? (is|was|has been) (auto(matically)?[- ]?|machine[- ])?generated\b/i,
  /generated\b[^]*\bdo not (edit|modify)\b|\bdo not (edit|modify)\b[^]*generated\b/i,
];
/** In a definition's Scaladoc, these words more likely describe its data. */
const WEAK_MARKS = [
  /^\W*(code generated|generated (by|from|with|code|file)|(auto(matically)?|machine)[- ]?generated)\b/im,
  /\bauto(matically)?[- ]?generated (by|from|code|file)\b/i,
];

/** Whether a comment above the file's first definition says so. */
export function isGenerated(project: Project, path: string): boolean {
  if (!/generated/i.test(project.textOf(path) ?? '')) return false;
  const file = project.syntaxOf(path);
  const first = firstDefinitionIn(file);
  const attached = first && commentBefore(first);
  const header = commentsIn(file, { start: 0, end: first?.start ?? file.text.length });
  const beyondScaladoc = header.filter((comment) => comment !== attached || comment.style !== 'doc');
  const textOf = (comments: SourceFile['comments']): string =>
    comments.map(({ start, end }) => file.text.slice(start, end)).join('\n');
  return (
    MARKS.some((mark) => mark.test(textOf(header))) || WEAK_MARKS.some((mark) => mark.test(textOf(beyondScaladoc)))
  );
}

function firstDefinitionIn(holder: Node): SourceFile['statements'][number] | undefined {
  const first = statementsIn(holder).find((statement) => statement.kind !== 'import');
  return first?.kind === 'package' ? firstDefinitionIn(first) : first;
}

/** Marks those of one file's findings whose fix would change a generated file. */
export function withGeneratedMarked(findings: readonly Finding[], project: Project): readonly Finding[] {
  const isInGenerated = findings[0] !== undefined && isGenerated(project, findings[0].path);
  return findings.map((finding) => {
    const using = finding.fixes.flatMap((fix) => fix.usingFiles ?? []);
    const reaches = isInGenerated || using.some((path) => isGenerated(project, path));
    return reaches ? { ...finding, changesGenerated: true } : finding;
  });
}
