/** Renames a column wherever the data goes, or says why not. */
import { consumersPast } from '../../analyses/consumers';
import { givesNames } from '../../lowering/crossings';
import { writtenOf } from '../../lowering/written';
import { keepsColumns } from '../../plan/kinds';
import type { Rel } from '../../plan/nodes';
import type { Semantics } from '../../semantics/semantics';
import { elementOf, isOpen } from '../../semantics/types/type';
import type { Expression, Node } from '../../syntax/ast';
import type { TextEdit } from '../../text/edits';
import { quote } from '../../text/prose';
import type { Span } from '../../text/span';
import { mentionAt } from '../cursor';
import { sitesLeadingTo } from '../identity';
import { isStored, type Maker } from '../maker';
import { Makers } from '../makers';
import type { Mention } from '../mentions';
import { Namesakes } from '../namesakes';
import { checkCollisions, refusalFor } from './checks';
import { doubtsAbout } from './doubts';
import { RenameEdits } from './edits';
import { Family } from './family';
import { describePlace, Refusal } from './refusal';

export interface Rename {
  readonly oldName: string;
  readonly edits: ReadonlyMap<string, readonly TextEdit[]>;
  /** The user has to agree to these. */
  readonly doubts: readonly string[];
  /** What it takes for granted, as a sentence. */
  readonly assumption: string | undefined;
}

export function renameableAt(offset: number, semantics: Semantics): { span: Span; name: string } | undefined {
  const pointed = mentionAt(offset, new Makers(semantics));
  return pointed && { span: pointed.place, name: pointed.mention.name };
}

/** With `aliasesReads`, a stored column gets the new name just after it is read. Throws a `Refusal`. */
export function renameAt(
  offset: number,
  newName: string,
  semantics: Semantics,
  aliasesReads = false,
): Rename | undefined {
  const family = familyAt(offset, semantics, aliasesReads);
  if (!family) return undefined;
  if (newName.trim() === '' || /\p{Cc}/u.test(newName)) {
    throw new Refusal('The new name is blank, or has a control character.');
  }
  const open = checkCollisions(family, newName);
  const { all: edits } = new RenameEdits(family, newName);
  const frame = open && `${quote(open.origin.label)} at ${describePlace(open.origin.place, semantics)}`;
  return {
    oldName: family.namesakes.name,
    edits,
    doubts: doubtsAbout(family, edits),
    assumption: frame && `It assumes that ${frame} has no column ${quote(newName)}.`,
  };
}

/** A column whose name is not spelled out gets an alias after the call that makes it, and the search starts again. */
function familyAt(offset: number, semantics: Semantics, aliasesReads: boolean): Family | undefined {
  const cuts = new Set<Expression>();
  for (;;) {
    const makers = new Makers(semantics, { cuts });
    const mention = mentionAt(offset, makers)?.mention;
    const family = mention && wholeFamilyOf(mention, makers);
    if (!family || family.obstacles.length === 0) return family && unlessUsedBeforeAlias(family, cuts, semantics);
    const isDirect = ({ step }: Maker): boolean => writtenOf(step).isDirect;
    const obstacle = family.obstacles.find(isDirect) ?? (family.obstacles[0] as Maker);
    const isForeign = isStored(obstacle) || obstacle.kind === 'hidden';
    const call = aliasesReads || !isForeign ? callToAlias(obstacle, semantics) : undefined;
    if (!call || cuts.has(call)) throw refusalFor(obstacle, mention.name, semantics);
    cuts.add(call);
  }
}

/** The search for a common name follows the columns found so far, so it is repeated while that finds more. */
function wholeFamilyOf(mention: Mention, makers: Makers): Family {
  for (let known = mention.makers(); ;) {
    const family = new Family(mention, Namesakes.search(mention.name, makers, known));
    const added = family.makers.filter(({ id }) => !known.some((maker) => maker.id === id));
    if (added.length === 0 || family.obstacles.length > 0) return family;
    known = [...known, ...added];
  }
}

/** A wrapper may use its frame itself before it gives it out. */
function unlessUsedBeforeAlias(family: Family, cuts: ReadonlySet<Node>, semantics: Semantics): Family {
  const early = [...family.mentions].find(({ step }) => sitesLeadingTo(step).some(({ node }) => cuts.has(node)));
  if (!early) return family;
  const at = describePlace(early.spelling.shown, semantics);
  throw new Refusal(`${quote(early.name)} is used at ${at}, before an alias could give it another name.`);
}

/** Of a wrapper, the call that asks for this table. Undefined where an alias would take the frame's type away. */
function callToAlias({ step, path, kind }: Maker, semantics: Semantics): Expression | undefined {
  let { site } = writtenOf(step);
  while (kind !== 'implied' && site.invocation?.call && givesNames(site.invocation, semantics)) {
    site = site.invocation.call;
  }
  const { node } = site;
  if (path.length > 1 || kind === 'named' || node.kind !== 'call' || !semantics.isDataset(node)) return undefined;
  const rows = elementOf(semantics.typeOf(node));
  const isUntyped = rows.kind === 'row' || (isOpen(rows) && !['range', 'local', 'map'].includes(step.kind));
  return isUntyped || !mayNeedType(step) ? node : undefined;
}

/** Whether its rows reach Scala code before a step has made a DataFrame of them. */
function mayNeedType(frame: Rel): boolean {
  const { steps, areAll } = consumersPast(frame, (step) => keepsColumns(step) && step.kind !== 'map');
  const takesRows = (step: Rel): boolean => {
    if (step.kind === 'action') return !['shown', 'count', 'any'].includes(step.needs);
    return step.kind === 'map' || step.kind === 'setOp' || (step.kind === 'join' && step.isNested);
  };
  return steps.some(takesRows) || !areAll;
}
