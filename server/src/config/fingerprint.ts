import { createHash } from 'node:crypto';
import type { Node, SourceFile } from '../syntax/ast';
import { commentsIn } from '../syntax/queries';
import { nodesAround } from '../syntax/walk';
import { applyEdits } from '../text/edits';
import { contains, type Span } from '../text/span';
import type { RuleSpan } from './suppressionComments';

/** What a finding is known by wherever it moves. Baselines store it: to compute it otherwise is a new version. */
export interface Fingerprint {
  readonly rule: string;
  /** The classes and methods around the finding, such as `Job.run`. */
  readonly in: string;
  /** A digest of the flagged code. */
  readonly code: string;
  /** A digest of the statement around it, which tells equal findings apart. */
  readonly statement: string;
}

const DIGEST_LENGTH = 10;

/** What a formatter adds and removes. */
const LAYOUT = /[\s(){},;.]/g;

export function fingerprintOf(finding: RuleSpan, file: SourceFile): Fingerprint {
  const around = nodesAround(finding.start, file).filter((node) => contains(node, finding));
  const names = around.flatMap((node) => (node.kind === 'def' || node.kind === 'class' ? node.name.text : []));
  const statement = around.find(isStatement);
  const isDefinition = statement?.kind === 'def' || statement?.kind === 'class' || statement?.kind === 'package';
  return {
    rule: finding.rule,
    in: names.reverse().join('.'),
    code: digestOf(finding, file),
    statement: digestOf(statement && !isDefinition ? statement : finding, file),
  };
}

function isStatement(node: Node): boolean {
  const { parent } = node;
  if (parent?.kind === 'def') return parent.body === node;
  return parent?.kind === 'block' || parent?.kind === 'class' || parent?.kind === 'package' || parent?.kind === 'file';
}

function digestOf(span: Span, file: SourceFile): string {
  const comments = commentsIn(file, span).filter((comment) => !contains(comment, span));
  const removals = comments.map(({ start, end }) => ({ start, end, text: '' }));
  const essence = applyEdits(file.text, removals, span).replace(LAYOUT, '');
  return createHash('sha256').update(essence).digest('hex').slice(0, DIGEST_LENGTH);
}
