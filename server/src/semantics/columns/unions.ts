/** Positional unions, and how their sides line up. */
import type { Call, Expression } from '../../syntax/ast';
import { argumentOf, nextCallOf, previousCallOf, slotOf, textOf, withoutParentheses } from '../../syntax/queries';
import { doubtAbout } from '../effects/evaluation';
import type { Semantics } from '../semantics';
import { outermostWithSameValue } from '../types/bindings';
import { elementOf } from '../types/type';
import { type Site, siteOf, within } from '../values/site';
import { plainNameOf } from './columnNames';
import { columnNamed, hasRepeatedNames, isSameName, lacks, type Schema, widthOf } from './schema';

export type Alignment =
  /** The same names in the same order, though one may be there twice, or a struct's fields may differ. */
  | { readonly kind: 'aligned'; readonly mayRepeatNames: boolean; readonly mayHoldStructs: boolean }
  /** The same names in another order. */
  | { readonly kind: 'reordered'; readonly left: Schema; readonly right: Schema }
  /** Some names are on one side only. */
  | {
      readonly kind: 'different';
      readonly left: Schema;
      readonly right: Schema;
      readonly leftOnly: string[];
      readonly rightOnly: string[];
    }
  | { readonly kind: 'repeatedNames' }
  | { readonly kind: 'singleColumn' }
  | { readonly kind: 'unknown' };

function isPositionalUnion(call: Call | undefined, semantics: Semantics): call is Call {
  const name = semantics.apiOf(call)?.name;
  return (name === 'dataset.union' || name === 'dataset.unionAll') && call?.lists[0]?.args.length === 1;
}

/** The consecutive unions that start with this one; empty if it continues an earlier one. */
export function unionChainFrom(first: Call, semantics: Semantics): Call[] {
  if (isPositionalUnion(previousCallOf(first), semantics)) return [];
  const chain: Call[] = [];
  for (let link: Call | undefined = first; isPositionalUnion(link, semantics); link = nextCallOf(link)) {
    chain.push(link);
  }
  return chain;
}

export function alignmentOf(union: Call, semantics: Semantics): Alignment {
  const right = argumentOf(union, 0);
  if (!union.receiver || !right) return { kind: 'unknown' };
  const [first, ...others] = reducedFrames(union, semantics) ?? [siteOf(union.receiver), siteOf(right)];
  const alignments = first ? others.map((other) => compare(first, other, semantics)) : [];
  const isDoubtful = (alignment: Alignment): boolean =>
    alignment.kind !== 'aligned' || alignment.mayRepeatNames || alignment.mayHoldStructs;
  const mismatch = alignments.find(({ kind }) => kind === 'reordered' || kind === 'different');
  return (
    mismatch ??
    alignments.find(({ kind }) => kind === 'unknown') ??
    alignments.find(isDoubtful) ??
    alignments[0] ?? { kind: 'unknown' }
  );
}

/** The frames that `frames.reduce(_ union _)` combines, if the source lists them. */
function reducedFrames(union: Call, semantics: Semantics): Site[] | undefined {
  const lambda = outermostWithSameValue(union).parent;
  const reduce = lambda?.kind === 'lambda' ? slotOf(lambda)?.call : undefined;
  if (lambda?.kind !== 'lambda' || !reduce?.receiver || !reduce.name.text.startsWith('reduce')) return undefined;
  const sides = [union.receiver, argumentOf(union, 0)].map((side) =>
    semantics.declarationOf(side && withoutParentheses(side)),
  );
  const usesBothParameters =
    lambda.parameters.length === 2 && lambda.parameters.every((parameter, position) => parameter === sides[position]);
  return usesBothParameters ? semantics.constants.elementsOf(reduce.receiver) : undefined;
}

function compare(leftSite: Site, rightSite: Site, semantics: Semantics): Alignment {
  const left = semantics.schemaOf(leftSite);
  const right = semantics.schemaOf(rightSite);
  const widths = [widthOf(left), widthOf(right)];
  const holdsOneValue = [leftSite, rightSite].some(({ node }) => isDatasetOfValues(node, semantics));
  const differsInWidth = widths[0] !== widths[1] && !widths.includes(undefined);
  if ((widths.includes(1) || holdsOneValue) && !differsInWidth) return { kind: 'singleColumn' };
  if (hasRepeatedNames(left) || hasRepeatedNames(right)) return { kind: 'repeatedNames' };
  if (isSameFrame(leftSite, rightSite, semantics)) {
    return { kind: 'aligned', mayRepeatNames: !left.complete, mayHoldStructs: false };
  }
  const leftOnly = left.columns.map(({ name }) => name).filter((name) => lacks(right, name));
  const rightOnly = right.columns.map(({ name }) => name).filter((name) => lacks(left, name));
  if (leftOnly.length + rightOnly.length > 0) return { kind: 'different', left, right, leftOnly, rightOnly };
  if (!left.complete || !right.complete) {
    return selectsAlike(leftSite, rightSite, semantics)
      ? { kind: 'aligned', mayRepeatNames: true, mayHoldStructs: true }
      : { kind: 'unknown' };
  }
  const isInOrder = left.columns.every(({ name }, position) => isSameName(name, right.columns[position]?.name ?? ''));
  if (!isInOrder) return { kind: 'reordered', left, right };
  const mayHoldStructs = left.columns.some(({ name, dataType }) => {
    const types = [dataType, columnNamed(right, name)?.dataType].filter((type) => type !== undefined);
    const isFlat = types.length > 0 && !types.some((type) => type.includes('struct'));
    return !isFlat && !haveSameSource(name, leftSite, rightSite, semantics);
  });
  return { kind: 'aligned', mayRepeatNames: false, mayHoldStructs };
}

/** Whether both sides take a column unchanged from one frame, so that its type is the same whatever it is. */
function haveSameSource(name: string, left: Site, right: Site, semantics: Semantics): boolean {
  const [first, second] = [left, right].map((side) => {
    const origin = originOf(side, semantics);
    const { node } = origin;
    if (node.kind !== 'call' || !node.receiver || semantics.apiOf(node)?.name !== 'dataset.select') return origin;
    const names = semantics.constants.argumentsOf(origin)?.map((item) => plainNameOf(item, semantics, true));
    return names?.some((each) => isSameName(each ?? '', name)) ? within(origin, node.receiver) : origin;
  });
  return isSameFrame(first as Site, second as Site, semantics);
}

function isDatasetOfValues(frame: Expression, semantics: Semantics): boolean {
  const element = elementOf(semantics.typeOf(frame));
  return element.kind === 'library' && ['String', 'Int', 'Long', 'Double', 'Boolean'].includes(element.name);
}

/** One frame on both sides, perhaps filtered or sorted. */
function isSameFrame(left: Site, right: Site, semantics: Semantics): boolean {
  const [first, second] = [originOf(left, semantics), originOf(right, semantics)];
  if (first.node === second.node) {
    // One call in the text may run once for each side.
    return first.frame === second.frame && doubtAbout([left.node, right.node], semantics)?.effect !== 'acts';
  }
  const declaration = first.node.kind === 'identifier' ? semantics.declarationOf(first.node) : undefined;
  return (
    declaration?.kind === 'parameter' &&
    !doubtAbout([first.node], semantics) &&
    declaration === semantics.declarationOf(second.node) &&
    first.frame === second.frame
  );
}

const MOST_LINKS_BACK = 40;

function originOf(frame: Site, semantics: Semantics): Site {
  let site = semantics.values.resolve(frame);
  for (let steps = 0; steps < MOST_LINKS_BACK && site.node.kind === 'call' && site.node.receiver; steps++) {
    const api = semantics.apiOf(site.node);
    if (api?.owner !== 'dataset' || !api.member.keepsColumns) break;
    site = semantics.values.resolve(within(site, site.node.receiver));
  }
  return site;
}

/** Both sides end in a `select` of the same list of names, held in one val. */
function selectsAlike(left: Site, right: Site, semantics: Semantics): boolean {
  const [first, second] = [left, right].map((side) => {
    const { node, frame } = originOf(side, semantics);
    const isSelect = node.kind === 'call' && !frame && semantics.apiOf(node)?.name === 'dataset.select';
    const [list, ...rest] = isSelect ? (node.lists[0]?.args ?? []) : [];
    return list?.isSplat && rest.length === 0 ? list.value : undefined;
  });
  const root = (list: Expression): Expression => (list.kind === 'call' && list.receiver ? root(list.receiver) : list);
  if (!first || !second || textOf(first) !== textOf(second)) return false;
  const declaration = semantics.declarationOf(root(first));
  return declaration !== undefined && declaration === semantics.declarationOf(root(second));
}
