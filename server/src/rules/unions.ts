/** Positional unions, and how their sides line up. */
import { columnsOf } from '../analyses/columns';
import { firmColumnsOf } from '../analyses/firmColumns';
import { planOf } from '../lowering/plan';
import { callOf, codeOf, syntaxOf } from '../lowering/written';
import { plainNameOf } from '../plan/expressions';
import { chainBehind } from '../plan/fold';
import { inputOf, keepsColumns } from '../plan/kinds';
import type { Rel } from '../plan/nodes';
import { columnNamed, hasRepeatedNames, haveSameNames, isSameName, lacks, type Schema, widthOf } from '../plan/schema';
import { doubtAbout } from '../semantics/effects/evaluation';
import { isScalar } from '../semantics/effects/libraries';
import { cachedPerCheck } from '../semantics/perCheck';
import { isLocal } from '../semantics/references';
import type { Semantics } from '../semantics/semantics';
import { elementOf, isCollection, isLibrary } from '../semantics/types/type';
import { type Site, siteOf } from '../semantics/values/site';
import { holdsKind, isCertain } from '../spark/dataTypes';
import type { Call, Expression } from '../syntax/ast';
import {
  argumentOf,
  argumentsOf,
  nextCallOf,
  outermostWithSameValue,
  pathOf,
  previousCallOf,
  slotOf,
  textOf,
  valuesGivenTo,
  withoutParentheses,
} from '../syntax/queries';

export type Alignment =
  /** The same names in the same order, though one may be there twice, or a struct's fields may differ. */
  | { readonly kind: 'aligned'; readonly mayRepeatNames: boolean; readonly mayHoldStructs: boolean }
  /** The same names in another order. */
  | { readonly kind: 'reordered'; readonly left: Schema; readonly right: Schema }
  /** Some names are on one side only. */
  | { readonly kind: 'different'; readonly left: Schema; readonly right: Schema; readonly unmatched: string[] }
  /** The right side is the left one's frame with its columns swapped, which is meant. */
  | { readonly kind: 'mirrored' }
  /** The same code makes every side, or a shared list of names or a class's fields give the order. */
  | { readonly kind: 'madeAlike' }
  /** The project has made a side itself, in a way that is not followed, so nothing shows the two to be unrelated. */
  | { readonly kind: 'untraced' }
  | { readonly kind: 'repeatedNames' | 'singleColumn' | 'unknown' };

export interface UnionChain {
  readonly unions: readonly Call[];
  readonly alignments: readonly Alignment[];
  /** The names that some side lacks. */
  readonly unmatched: readonly string[];
}

/** The consecutive unions that start with this one; none if it continues an earlier one. */
export const unionChainFrom = cachedPerCheck((first: Rel, semantics): UnionChain => {
  const isUnion = (call: Call | undefined): call is Call => {
    const step = call && semantics.apiOf(call)?.owner === 'dataset' ? planOf(semantics).stepAt(call) : undefined;
    return step?.kind === 'setOp' && step.operation === 'union' && step.pairing === 'position';
  };
  const start = callOf(first);
  const unions: Call[] = [];
  const isFirst = start && !isUnion(previousCallOf(start));
  for (let link = start; isFirst && isUnion(link); link = nextCallOf(link)) unions.push(link);
  const alignments = unions.map((union) => alignmentOf(union, semantics));
  const unmatched = alignments.flatMap((each) => (each.kind === 'different' ? each.unmatched : []));
  return { unions, alignments, unmatched: [...new Set(unmatched)] };
});

function alignmentOf(union: Call, semantics: Semantics): Alignment {
  const right = argumentOf(union, 0);
  if (!union.receiver || !right) return { kind: 'unknown' };
  const reduced = reducedCollectionOf(union, semantics);
  const isFold = reduced && nextCallOf(reduced)?.name.text.startsWith('fold');
  const listed = reduced && !isFold ? semantics.constants.elementsOf(reduced) : undefined;
  if (reduced && !listed && isMapped(reduced, semantics)) return { kind: 'madeAlike' };
  if (reduced && !listed && isInLocalVal(reduced, semantics)) return { kind: 'untraced' };
  const [first, ...others] = listed ?? [siteOf(union.receiver), siteOf(right)];
  const alignments = first ? others.map((other) => compare(first, other, semantics)) : [];
  const isDoubtful = (alignment: Alignment): boolean =>
    alignment.kind !== 'aligned' || alignment.mayRepeatNames || alignment.mayHoldStructs;
  const mismatch = alignments.find(({ kind }) => kind === 'reordered' || kind === 'different');
  const unknown = alignments.find(({ kind }) => kind === 'unknown');
  return mismatch ?? unknown ?? alignments.find(isDoubtful) ?? alignments[0] ?? { kind: 'unknown' };
}

/** The `frames` of `frames.reduce(_ union _)`, or of a fold. */
function reducedCollectionOf(union: Call, semantics: Semantics): Expression | undefined {
  const lambda = outermostWithSameValue(union).parent;
  const reduce = lambda?.kind === 'lambda' ? slotOf(lambda)?.call : undefined;
  if (lambda?.kind !== 'lambda' || !reduce?.receiver || !/^(reduce|fold)/.test(reduce.name.text)) return undefined;
  const sides = [union.receiver, argumentOf(union, 0)].map((side) =>
    semantics.declarationOf(side && withoutParentheses(side)),
  );
  const usesBothParameters =
    lambda.parameters.length === 2 && lambda.parameters.every((parameter, position) => parameter === sides[position]);
  return usesBothParameters ? reduce.receiver : undefined;
}

function isMapped(collection: Expression, semantics: Semantics): boolean {
  const { node } = semantics.values.resolve(collection);
  return (node.kind === 'for' && node.yields) || (node.kind === 'call' && node.name.text === 'map');
}

function compare(leftSite: Site, rightSite: Site, semantics: Semantics): Alignment {
  const [leftFrame, rightFrame] = [planOf(semantics).frameAt(leftSite), planOf(semantics).frameAt(rightSite)];
  const [left, right] = [firmColumnsOf(leftFrame), firmColumnsOf(rightFrame)];
  const [leftRows, rightRows] = [rowSourceOf(leftFrame), rowSourceOf(rightFrame)];
  // One call in the text may run once for each side.
  const isSteady = (): boolean => doubtAbout([leftSite.node, rightSite.node], semantics)?.effect !== 'acts';
  const widths = [widthOf(left), widthOf(right)];
  const holdsOneValue = [leftSite, rightSite].some(({ node }) => isDatasetOfValues(node, semantics));
  const differsInWidth = widths[0] !== widths[1] && !widths.includes(undefined);
  if ((widths.includes(1) || holdsOneValue) && !differsInWidth) return { kind: 'singleColumn' };
  if (hasRepeatedNames(left) || hasRepeatedNames(right)) return { kind: 'repeatedNames' };
  if (leftRows === rightRows && isSteady()) {
    return { kind: 'aligned', mayRepeatNames: !left.complete, mayHoldStructs: false };
  }
  const names = [...left.columns, ...right.columns].map(({ name }) => name);
  const unmatched = names.filter((name) => lacks(left, name) || lacks(right, name));
  if (unmatched.length > 0) return { kind: 'different', left, right, unmatched };
  if (!left.complete || !right.complete) {
    if (selectsAlike(leftRows, rightRows, semantics)) {
      return { kind: 'aligned', mayRepeatNames: true, mayHoldStructs: true };
    }
    // A union has the names of its first side.
    const first = [...chainBehind(leftRows)].find((step) => step.kind !== 'setOp' && !keepsColumns(step)) ?? leftRows;
    const sides = [first, rightRows];
    const isOrdered = sides.some((side) => isEncoded(side, semantics) || listSelectedBy(side));
    if (isOrdered || areWrittenAlike(first, rightRows) || areExtendedAlike(first, rightRows)) {
      return { kind: 'madeAlike' };
    }
    return { kind: sides.some((side) => isUntraced(side, semantics)) ? 'untraced' : 'unknown' };
  }
  const isInOrder = left.columns.every(({ name }, position) => isSameName(name, right.columns[position]?.name ?? ''));
  if (!isInOrder) return isMirrored(leftRows, rightRows) ? { kind: 'mirrored' } : { kind: 'reordered', left, right };
  const mayHoldStructs = left.columns.some(({ name, dataType }) => {
    const types = [dataType, columnNamed(right, name)?.dataType];
    const isFlat = types.some(isCertain) && !types.some((type) => holdsKind(type, 'struct'));
    return !isFlat && !(sourceOfColumn(name, leftRows) === sourceOfColumn(name, rightRows) && isSteady());
  });
  return { kind: 'aligned', mayRepeatNames: false, mayHoldStructs };
}

function isUntraced(side: Rel, semantics: Semantics): boolean {
  if (side.kind === 'project') return side.items.some(({ kind }) => kind === 'opaque');
  if (side.kind !== 'opaque') return side.kind === 'loop' || side.kind === 'choice';
  const maker = semantics.declarationOf(syntaxOf(side));
  const isOwn = maker?.kind === 'def' && maker.body !== undefined;
  return isOwn || side.fragments !== undefined || isInLocalVal(syntaxOf(side), semantics);
}

function areWrittenAlike(left: Rel, right: Rel): boolean {
  if (left.kind === 'join' && right.kind === 'join') {
    return left.inputs.every((side, position) => rowSourceOf(side) === rowSourceOf(right.inputs[position] ?? right));
  }
  const [first, second] = [left, right].map((side) => {
    const stores = side.kind === 'read' ? side.io.stores().map(({ key }) => key) : [];
    const items = side.kind === 'project' || side.kind === 'aggregate' ? side.items : [];
    const declared =
      'schema' in side
        ? valuesGivenTo(syntaxOf(side) as Call)
            .slice(1)
            .map(textOf)
        : [];
    const isListed = !items.some((item) => item.kind === 'star' && !item.boundTo);
    return isListed ? [...stores, ...declared, ...items.map(codeOf)].join() : '';
  });
  return first ? first === second : syntaxOf(left) === syntaxOf(right);
}

/** Both add the same columns, in the same order, to one frame. */
function areExtendedAlike(left: Rel, right: Rel): boolean {
  const isPassed = (step: Rel): boolean => step.kind === 'extend' || step.kind === 'drop' || keepsColumns(step);
  const [base, otherBase] = [left, right].map((side) => [...chainBehind(side)].find((step) => !isPassed(step)));
  return base === otherBase && haveSameNames(columnsOf(left), columnsOf(right));
}

/** A buffer, a part of a tuple, or a field of some result. */
function isInLocalVal(subject: Expression, semantics: Semantics): boolean {
  const holder = semantics.declarationOf(subject.kind === 'call' && pathOf(subject) ? subject.receiver : subject);
  return holder?.kind === 'binder' && isLocal(holder);
}

/** The frame that has the same columns, before any filter or sort. */
function rowSourceOf(frame: Rel): Rel {
  return [...chainBehind(frame)].find((step) => !keepsColumns(step)) ?? frame;
}

/** Where both sides take a column unchanged from one frame, its type is the same whatever it is. */
function sourceOfColumn(name: string, rows: Rel): Rel {
  const input = inputOf(rows);
  const isListed = rows.kind === 'project' && rows.items.some((item) => isSameName(plainNameOf(item) ?? '', name));
  return input && isListed ? rowSourceOf(input) : rows;
}

/** `edges.union(edges.select("dst", "src"))`. */
function isMirrored(left: Rel, right: Rel): boolean {
  const [base, leftBase] = [right, left].map((side) => {
    const input = side.kind === 'project' ? inputOf(side) : undefined;
    return input && rowSourceOf(input);
  });
  return base !== undefined && (base === left || base === leftBase);
}

function isDatasetOfValues(frame: Expression, semantics: Semantics): boolean {
  const element = elementOf(semantics.typeOf(frame));
  return isScalar(element) || isCollection(element);
}

/** Its columns are a class's fields in their order, which `as` alone does not bring about, or a tuple's. */
function isEncoded(rows: Rel, semantics: Semantics): boolean {
  const element = elementOf(semantics.typeOf(syntaxOf(rows)));
  const isMade = rows.kind === 'local' || (rows.kind === 'map' && rows.effect !== 'fills');
  return (isMade && element.kind !== 'row') || isLibrary(element, 'Tuple');
}

/** The `names` of a `select(names: _*)` that gives the frame its columns. */
export function listSelectedBy(frame: Rel): Expression | undefined {
  const rows = rowSourceOf(frame);
  const select = rows.kind === 'project' ? syntaxOf(rows) : undefined;
  return select?.kind === 'call' ? argumentsOf(select).find(({ isSplat }) => isSplat)?.value : undefined;
}

/** Both sides end in a `select` of the same list of names, held in one val. */
function selectsAlike(left: Rel, right: Rel, semantics: Semantics): boolean {
  const [first, second] = [left, right].map((side) => {
    const select = callOf(side);
    return select && argumentsOf(select).length === 1 ? listSelectedBy(side) : undefined;
  });
  const root = (list: Expression): Expression => (list.kind === 'call' && list.receiver ? root(list.receiver) : list);
  if (!first || !second || textOf(first) !== textOf(second)) return false;
  const declaration = semantics.declarationOf(root(first));
  return declaration !== undefined && declaration === semantics.declarationOf(root(second));
}
