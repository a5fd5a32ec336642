/** Any Scala expression in the place of a Column, through vals, branches, collections and the project's functions. */
import type { Expr, ExprShape, Rel } from '../plan/nodes';
import { isNullConstant } from '../semantics/expressions/literals';
import type { Semantics } from '../semantics/semantics';
import { elementOf, isContainer, isLibrary, isOpen } from '../semantics/types/type';
import { joined } from '../semantics/values/constants';
import { type Site, type StringPieces, within } from '../semantics/values/site';
import { isOfKind, NUMBERS } from '../spark/dataTypes';
import { parseColumnName } from '../sql/names';
import type { Call, Expression } from '../syntax/ast';
import { branchesOf, isReference, referencesIn, valuesGivenTo } from '../syntax/queries';
import { contentsOfBuffer } from './buffers';
import { Caret } from './caret';
import { lowerColumnCall } from './columnCalls';
import { plainTypeOf } from './encoders';
import { exprNode, type Lowering } from './lowering';
import { buildsColumns, mayHideColumns, mayHoldColumns, type Role } from './roles';
import { hasOwnDollar, isMadeFromColumns, isOpenParameter, isPlainValue } from './unknownValues';
import { Written } from './written';

/** For the name in `col(name)` or `df(name)`, which is lowered as that whole call. */
export interface Naming {
  readonly site: Site;
  readonly mention: Site;
  readonly boundTo: (() => Rel) | undefined;
}

export function lowerColumn(mention: Site, role: Role, lowering: Lowering, naming?: Naming): Expr {
  const { semantics } = lowering;
  const value = semantics.values.resolve(mention);
  const site = (role === 'name' || role === 'verbatim' ? headOfList(value, semantics) : undefined) ?? value;
  const { node } = site;
  const origin = new Written(naming?.site ?? site, { mention: naming?.mention ?? mention });
  if (role === 'plain') return exprNode(typedAs(mention, literalShapeOf(site, semantics), semantics), origin);
  const parts = partsAt(site, semantics);
  if (parts) {
    const lowerPart = (part: Site): Expr => {
      return naming ? lowerColumn(part, role, lowering, { ...naming, mention: part }) : lowering.exprAt(part, role);
    };
    return exprNode({ kind: parts.kind }, origin, () => parts.sites.map(lowerPart));
  }
  const api = semantics.apiOf(node);
  if (api && isReference(node) && buildsColumns(api)) {
    return lowerColumnCall({ reference: node, site, mention, api, lowering }, (name, whole) => {
      return lowerColumn(name, 'name', lowering, whole);
    });
  }
  const type = semantics.typeOf(node);
  const isDollar = node.kind === 'interpolation' && node.prefix === '$' && !hasOwnDollar(semantics.project, semantics);
  const isColumnLiteral = isLibrary(type, 'Symbol') || isDollar;
  const holdsNames = isLibrary(type, 'String') || isLibrary(elementOf(type), 'String') || isOpen(type);
  if (isColumnLiteral || (holdsNames && (role === 'name' || role === 'verbatim'))) {
    const pieces = semantics.shared(Caret).piecesOf(site) ?? semantics.constants.piecesOf(site);
    const shape = nameShapeOf(pieces, role === 'verbatim' && !isColumnLiteral, naming?.boundTo, semantics);
    return exprNode(shape, new Written(origin.site, { mention: origin.details.mention, name: site, pieces }));
  }
  if (isOpenParameter(node, site, semantics)) {
    return exprNode({ kind: 'variable', binder: semantics.declarationOf(node) }, origin);
  }
  const sources = node.kind === 'call' ? sourcesOfCollection(node, site, role, lowering) : undefined;
  if (sources) return exprNode({ kind: 'many' }, origin, sources);
  return exprNode(typedAs(mention, otherShapeOf(site, role, semantics), semantics), origin);
}

/** Spark's signatures ask for `select(names.head, names.tail: _*)`. */
function headOfList(site: Site, { constants, values }: Semantics): Site | undefined {
  const { node } = site;
  const list = node.kind === 'call' && node.name.text === 'head' && node.lists.length === 0 ? node.receiver : undefined;
  const [first] = (list && constants.elementsOf(within(site, list))) ?? [];
  return first && values.resolve(first);
}

/** A number is widened on its way to a val or a parameter of another type, as in `val limit: Long = 100`. */
function typedAs(mention: Site, shape: ExprShape, semantics: Semantics): ExprShape {
  if (shape.kind !== 'literal' || !isOfKind(shape.dataType, NUMBERS)) return shape;
  return { ...shape, dataType: plainTypeOf(semantics.typeOf(mention.node)) };
}

/** Of an expression that only chooses or bundles. */
function partsAt(site: Site, semantics: Semantics): { kind: 'choice' | 'many'; sites: Site[] } | undefined {
  const { node } = site;
  const inside = (outer: Site, parts: readonly Expression[]): Site[] => parts.map((part) => within(outer, part));
  if (site.gathered) return { kind: 'many', sites: site.gathered.map((argument) => argument.site) };
  if (isContainer(semantics.typeOf(node))) {
    const listed = semantics.constants.elementsOf(site);
    const added = listed ? undefined : contentsOfBuffer(node, semantics);
    if (listed ?? added) return { kind: 'many', sites: listed ?? inside(site, added ?? []) };
  }
  if (node.kind === 'jump' && node.keyword === 'throw') return { kind: 'choice', sites: [] };
  if (node.kind === 'tuple') return { kind: 'many', sites: inside(site, node.elements) };
  if (node.kind === 'lambda' || node.kind === 'caseLambda') {
    const bodies = node.kind === 'lambda' ? [node.body] : branchesOf(node);
    return site.appliedTo ? undefined : { kind: 'many', sites: inside(semantics.values.open(site), bodies) };
  }
  const branches = branchesOf(node);
  return branches.length > 0 ? { kind: 'choice', sites: inside(site, branches) } : undefined;
}

function nameShapeOf(
  pieces: StringPieces,
  isVerbatim: boolean,
  boundTo: Naming['boundTo'],
  semantics: Semantics,
): ExprShape {
  const text = joined(pieces);
  if (text !== undefined) {
    const parts = isVerbatim ? [text] : parseColumnName(text);
    if (!parts) return { kind: 'opaque' };
    const isStar = !isVerbatim && (parts[0] === '*' || parts.at(-1) === '*');
    return isStar
      ? {
          kind: 'star',
          isWhole: parts.length === 1,
          qualifier: parts.at(-1) === '*' ? parts.slice(0, -1) : undefined,
          boundTo,
        }
      : { kind: 'column', parts, isVerbatim, boundTo };
  }
  const [first] = pieces;
  if (typeof first === 'string' && first.includes('.')) {
    const [head] = parseColumnName(first.slice(0, first.indexOf('.'))) ?? [];
    return head === undefined || head === '*' ? { kind: 'opaque' } : { kind: 'dynamic', head, boundTo };
  }
  const isOne = pieces.every((piece) => typeof piece === 'string' || isOneName(piece, semantics));
  return isOne ? { kind: 'dynamic', boundTo } : { kind: 'opaque' };
}

/** As against names that a loop makes up, or all of some frame's. */
function isOneName(site: Site, semantics: Semantics): boolean {
  return !referencesIn(site.node).some((reference) => {
    return (
      ['columns', 'schema', 'fieldNames'].includes(reference.name.text) || isOpenParameter(reference, site, semantics)
    );
  });
}

/** `conditions.reduce(_ && _)` or `names.map(...)` reads no more than its receiver and its arguments do. */
function sourcesOfCollection(call: Call, site: Site, role: Role, lowering: Lowering): (() => Expr[]) | undefined {
  const { semantics } = lowering;
  const target = semantics.targetOf(call);
  const isScalaConstructor = target.kind === 'external' && target.path.startsWith('scala.') && call.lists.length > 0;
  const isMap = call.name.text === 'map';
  const isMethod = target.kind === 'foreign' && call.receiver && (isContainer(target.receiver) || isMap);
  if ((!isScalaConstructor && !isMethod) || !mayHoldColumns(semantics.typeOf(call))) return undefined;
  const source = isMethod && call.receiver ? within(site, call.receiver) : undefined;
  const mapsNames = isMap && target.kind === 'foreign' && !mayHoldColumns(target.receiver);
  const lowerArgument = (argument: Site): Expr => {
    const isFunction = source !== undefined && isLibrary(semantics.typeOf(argument.node), 'Function');
    if (isFunction && mapsNames) {
      // The whole collection stands for whichever element the function gets.
      const result = semantics.values.apply(argument, [source]);
      return lowering.exprAt(result.node.kind === 'caseLambda' ? argument : result, 'value');
    }
    if (isFunction && isReference(argument.node)) return exprNode({ kind: 'opaque' }, new Written(argument));
    return lowering.exprAt(argument, role === 'column' && isScalaConstructor ? role : 'value');
  };
  const args = valuesGivenTo(call).map((value) => within(site, value));
  return () => [...(source ? [lowering.exprAt(source, 'value')] : []), ...args.map(lowerArgument)];
}

/** Of what is neither a name nor one of Spark's calls. */
function otherShapeOf(site: Site, role: Role, semantics: Semantics): ExprShape {
  const { node } = site;
  const type = semantics.typeOf(node);
  if (isOpen(type) && role === 'value' && !isMadeFromColumns(node, semantics)) {
    return { ...literalShapeOf(site, semantics), isAssumed: !isPlainValue(node, semantics) };
  }
  const isScalaValue = role !== 'column' && !isOpen(type) && !mayHoldColumns(type);
  const mayHoldNames = (role === 'name' || role === 'verbatim') && isContainer(type);
  if (!isScalaValue || mayHoldNames) return { kind: 'opaque', isWindow: type.kind === 'window' };
  return { ...literalShapeOf(site, semantics), isAssumed: mayHideColumns(type) && !isPlainValue(node, semantics) };
}

function literalShapeOf(site: Site, semantics: Semantics): ExprShape & { kind: 'literal' } {
  const { node } = site;
  if (isNullConstant(site, semantics)) return { kind: 'literal', isNull: true };
  if (node.kind !== 'literal') {
    const value = semantics.constants.stringOf(site);
    return { kind: 'literal', value, dataType: value === undefined ? plainTypeOf(semantics.typeOf(node)) : 'string' };
  }
  const isWholeNumber = node.type === 'int' || node.type === 'long';
  const value = isWholeNumber ? node.value.replace(/_|l$/gi, '') : node.value;
  return { kind: 'literal', value, dataType: plainTypeOf(semantics.typeOf(node)) };
}
