/** Where a column is declared: the place that "go to definition" leads to. */
import { findNodeAtLocation, type Node as JsonNode, parseTree } from 'jsonc-parser';
import { columnsGivenTo, columnsOf } from '../analyses/columns';
import { SECTIONS, type StoredSchema } from '../index/snapshot';
import { declarationOfField } from '../lowering/declaredSchemas';
import { definersSeenFrom } from '../lowering/definers';
import { caseClassOf } from '../lowering/encoders';
import { scriptChangesTo } from '../lowering/projectTables';
import { resourceLoadedBy } from '../lowering/resources';
import { entryGiving } from '../lowering/storedColumns';
import { syntaxOf } from '../lowering/written';
import type { Rel } from '../plan/nodes';
import type { Place } from '../plan/origin';
import { fieldAt, isListed, isSameName, keyOf } from '../plan/schema';
import { tracedTextOf, type TracedText } from '../semantics/expressions/tracedText';
import type { Semantics } from '../semantics/semantics';
import { elementOf, isContainer, type Type } from '../semantics/types/type';
import type { Field } from '../spark/dataTypes';
import { type TableChange, tableChangesIn } from '../sql/tableChanges';
import { tablesMeantBy } from '../sql/tableNames';
import { tokenize } from '../sql/tokens';
import { argumentOf } from '../syntax/queries';
import type { Span } from '../text/span';
import { type Maker, schemaStatedBy } from './maker';
import { charactersOf, isNamed, placeOf } from './spelling';

export interface Target extends Place {
  /** Of a file that is not Scala. */
  readonly text?: string;
}

/** In DDL, a column's name follows one of these. */
const BEFORE_NAMES = ['(', ',', '<', 'COLUMN', 'COLUMNS', 'ADD', 'TO', 'EXISTS'];

/** Undefined for a column that comes out of unseen code, or that its read is not known to have. */
export function declarationOf(maker: Maker, semantics: Semantics): Target | undefined {
  const { kind, step, path, spelling, value, field, typedBy, isSure } = maker;
  if (kind === 'named') return spelling?.shown ?? step.origin.place;
  if (kind === 'implied') {
    const [behind] = maker.behind?.() ?? [];
    const declared = field ? inSchema(field, path.slice(1), semantics) : behind && declarationOf(behind, semantics);
    return declared ?? (isSure ? value?.origin.place : undefined);
  }
  const stated = kind === 'source' && isSure ? statedFor(step, path, semantics) : undefined;
  const typed = (): Target | undefined => inCaseClass(rowsOf(typedBy ?? step, semantics), path, semantics);
  const isPlausible = kind === 'source' && (isSure || !isListed(columnsOf(step)));
  const saved = (): Target | undefined => {
    const made = kind === 'source' ? maker.behind?.().find((each) => each.kind === 'named') : undefined;
    return made && declarationOf(made, semantics);
  };
  return stated ?? saved() ?? typed() ?? (isPlausible ? step.origin.place : undefined);
}

function statedFor(step: Rel, path: readonly string[], semantics: Semantics): Target | undefined {
  const given = columnsGivenTo(step);
  const entry = given && entryGiving(given);
  if (entry) return inSnapshot(entry, path[0] ?? '', semantics);
  if (step.kind === 'read' && step.table) return inTable(keyOf(step.table.name), path, step, semantics);
  const schema = schemaStatedBy(step);
  // A nested field has a declaration of its own, or is part of its column's.
  for (let length = path.length; length > 0; length--) {
    const field = fieldAt(schema, path.slice(0, length));
    const found = field && inSchema(field, path.slice(length - 1), semantics);
    if (found) return found;
  }
  return undefined;
}

function inSchema(field: Field, path: readonly string[], semantics: Semantics): Target | undefined {
  const { form, site } = declarationOfField(field) ?? {};
  if (!site) return undefined;
  const { node } = site;
  if (form === 'encoder') {
    return inCaseClass(
      semantics.declaredTypes.of(node.kind === 'call' ? node.typeArgs[0] : undefined),
      path,
      semantics,
    );
  }
  const traced = tracedTextOf(site, semantics);
  if (form === 'name') return inString(traced, { start: 0, end: traced.text.length }) ?? placeOf(node, node);
  if (form === 'ddl') return inString(traced, spanInDdl(traced.text, path));
  const resource = resourceLoadedBy(site, semantics);
  const span = spanInJson(
    findNodeAtLocation(parseTree(resource?.text ?? traced.text) as JsonNode, ['fields']),
    field.name,
  );
  return resource ? span && { ...resource, ...span } : inString(traced, span);
}

function inString(traced: TracedText, span: Span | undefined): Target | undefined {
  const characters = span && charactersOf(traced, span);
  return characters && placeOf(characters, characters.node);
}

/** The last statement that gives the table this column, in the project's strings or else in its scripts. */
function inTable(key: string, path: readonly string[], read: Rel, semantics: Semantics): Target | undefined {
  const { file } = syntaxOf(read);
  const givesIt = (change: TableChange): boolean => {
    return (
      tablesMeantBy(key, [change.table]).length > 0 &&
      namesGivenBy(change).some((name) => isSameName(name, path[0] ?? ''))
    );
  };
  const definers = definersSeenFrom(file, key, semantics);
  for (const { call } of definers.filter((definer) => definer.names(key)).reverse()) {
    const text = argumentOf(call, 0);
    const traced = text && tracedTextOf(text, semantics);
    const change = traced && tableChangesIn(traced.text).findLast(givesIt);
    if (change) return inString(traced, spanInDdl(traced.text, path, change.start));
  }
  const script = scriptChangesTo(key, semantics).findLast(({ change }) => givesIt(change));
  const span = script && spanInDdl(script.text, path, script.change.start);
  return span && { path: script.path, text: script.text, ...span };
}

function namesGivenBy(change: TableChange): string[] {
  if (change.kind === 'create') return change.declared.columns.map(({ name }) => name);
  return (change.kind === 'alter' ? change.columns : []).flatMap((column) => {
    if (column.kind === 'add') return column.column.name;
    return column.kind === 'change' && column.to !== column.name ? column.to : [];
  });
}

function spanInDdl(text: string, path: readonly string[], from = 0): Span | undefined {
  const tokens = tokenize(text).filter(({ start }) => start >= from);
  let [found, depth, matched] = [undefined as Span | undefined, 0, 0];
  let depthOfMatch = tokens[0]?.key === 'STRUCT' && tokens[1]?.key === '<' ? 1 : 0;
  for (const [position, token] of tokens.entries()) {
    depth += token.key === '<' ? 1 : token.key === '>' ? -1 : 0;
    const isDeclared = position === 0 || BEFORE_NAMES.includes(tokens[position - 1]?.key ?? '');
    const isInReach = matched === 0 ? depth === depthOfMatch : depth > depthOfMatch;
    if (!isDeclared || !isInReach || !isNamed(token, path[matched] ?? '')) continue;
    [found, depthOfMatch] = [{ start: token.start, end: token.end }, depth];
    if (++matched === path.length) break;
  }
  return found;
}

function inSnapshot(entry: StoredSchema, name: string, { environment: { snapshot } }: Semantics): Target | undefined {
  const tree = snapshot && parseTree(snapshot.text);
  if (!tree) return undefined;
  const [location = []] = SECTIONS.flatMap((section) => {
    return [...snapshot.entries[section]].flatMap(([key, each]) => (each === entry ? [[section, key, 'columns']] : []));
  });
  const span = spanInJson(findNodeAtLocation(tree, location), name);
  return span && { path: snapshot.path, text: snapshot.text, ...span };
}

/** Among a list of objects that each have a `name`. */
function spanInJson(list: JsonNode | undefined, name: string): Span | undefined {
  const names = list?.children?.map((each) => findNodeAtLocation(each, ['name']));
  const found = names?.find((each) => isSameName(String(each?.value), name));
  return found && { start: found.offset + 1, end: found.offset + found.length - 1 };
}

/** `toDF` forgets the type of the rows that it is called on. */
function rowsOf(step: Rel, semantics: Semantics): Type {
  const node = syntaxOf(step);
  const own = elementOf(semantics.typeOf(node));
  const given = node.kind === 'call' ? [argumentOf(node, 0), node.receiver].flatMap((each) => each ?? []) : [];
  const isConversion = (step.kind === 'local' || step.kind === 'map') && step.schema.columns.length > 0;
  const others = isConversion ? given.map((each) => elementOf(semantics.typeOf(each))) : [];
  return caseClassOf(own) || own.kind === 'library' ? own : (others.find(caseClassOf) ?? own);
}

function inCaseClass(type: Type, [name = '', ...deeper]: readonly string[], semantics: Semantics): Target | undefined {
  if (isContainer(type)) return inCaseClass(elementOf(type), [name, ...deeper], semantics);
  const field = caseClassOf(type)?.lists[0]?.parameters.find((each) => isSameName(each.name.text, name));
  if (!field) return undefined;
  return deeper.length > 0
    ? inCaseClass(semantics.declaredTypes.of(field.type), deeper, semantics)
    : placeOf(field.name, field);
}
