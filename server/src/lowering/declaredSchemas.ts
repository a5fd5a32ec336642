/** Columns and types that the source declares: as a `StructType` or another `DataType`, or in DDL. */
import { firmColumnsOf } from '../analyses/firmColumns';
import { completeSchema, type Schema, sideBySide, UNKNOWN_SCHEMA } from '../plan/schema';
import { SPARK_SQL, SPARK_TYPES } from '../semantics/names/libraries';
import type { Semantics } from '../semantics/semantics';
import { type Site, within } from '../semantics/values/site';
import { arrayOf, asStruct, type DataType, type Field, mapOf, structOf } from '../spark/dataTypes';
import { fieldsOfJson, parseJson } from '../spark/jsonTypes';
import { sqlTypeOfDataType } from '../spark/types';
import { parseDataType, parseSchema } from '../sql/ddl';
import type { ArgumentList } from '../syntax/ast';
import { argumentOf, argumentsOf, isReference } from '../syntax/queries';
import { lastNameOf } from '../text/words';
import { schemaOfElement } from './encoders';
import type { Lowering } from './lowering';
import { resourceLoadedBy } from './resources';

const MOST_DEPTH = 8;

/** A name of its own, a list in DDL, a schema in JSON, or the class of an encoder. */
export interface FieldDeclaration {
  readonly form: 'name' | 'ddl' | 'json' | 'encoder';
  readonly site: Site;
}

/** Beside the fields, since copies of them outlive a check and must hold no tree. */
const declarations = new WeakMap<Field, FieldDeclaration>();

/** Of a field just as this file gives it. */
export function declarationOfField(field: Field): FieldDeclaration | undefined {
  return declarations.get(field);
}

function declaredAt(site: Site, form: FieldDeclaration['form'], schema: Schema): Schema {
  for (const column of schema.columns) declarations.set(column, { form, site });
  return schema;
}

/** A `StructType` or a DDL string. */
export function schemaDeclaredBy(subject: Site, lowering: Lowering, depth = 0): Schema {
  const { semantics } = lowering;
  const added: Schema[] = [];
  let site = semantics.values.resolve(subject);
  while (site.node.kind === 'call' && site.node.receiver && semantics.apiOf(site.node)?.name === 'structType.add') {
    const [first] = semantics.constants.argumentsOf(site) ?? [];
    const [list] = site.node.lists;
    const isWholeField = first && list?.args.length === 1;
    added.unshift(isWholeField ? fieldDeclaredBy(first, lowering, depth) : fieldFrom(site, list, lowering, depth));
    site = semantics.values.resolve(within(site, site.node.receiver));
  }
  return sideBySide(startOfStruct(site, lowering, depth), ...added);
}

function startOfStruct(site: Site, lowering: Lowering, depth: number): Schema {
  const { semantics } = lowering;
  const { node } = site;
  const ddl = semantics.constants.stringOf(site);
  if (ddl !== undefined) return schemaOfDdl(site, semantics);
  if (node.kind === 'call' && node.name.text === 'schema' && node.receiver) {
    const owner = within(site, node.receiver);
    return semantics.isDataset(node.receiver)
      ? firmColumnsOf(lowering.frameAt(owner))
      : schemaOfEncoder(owner, semantics);
  }
  const path = externalPathOf(site, semantics);
  const written = node.kind === 'call' ? argumentOf(node, 0) : undefined;
  if (path === `${SPARK_TYPES}.StructType.fromDDL`) {
    return written ? schemaOfDdl(within(site, written), semantics) : UNKNOWN_SCHEMA;
  }
  if (node.kind === 'call' && node.name.text === 'asInstanceOf' && node.receiver) {
    return schemaOfJson(within(site, node.receiver), semantics);
  }
  const isNew = node.kind === 'new' && semantics.typeOf(node).kind === 'structType';
  if (!isNew && path !== `${SPARK_TYPES}.StructType`) return UNKNOWN_SCHEMA;
  const list = node.kind === 'new' ? node.parents[0]?.lists[0]?.args[0]?.value : written;
  const fields = list ? semantics.constants.elementsOf(within(site, list)) : [];
  return fields ? sideBySide(...fields.map((field) => fieldDeclaredBy(field, lowering, depth))) : UNKNOWN_SCHEMA;
}

function schemaOfDdl(site: Site, { constants }: Semantics): Schema {
  const text = constants.stringOf(site);
  const struct = text === undefined ? undefined : asStruct(parseSchema(text)?.dataType);
  return struct ? declaredAt(site, 'ddl', completeSchema(struct.columns)) : UNKNOWN_SCHEMA;
}

/** `DataType.fromJson`, of a string or a resource. */
function schemaOfJson(subject: Site, semantics: Semantics): Schema {
  const site = semantics.values.resolve(subject);
  const isParsed = externalPathOf(site, semantics) === `${SPARK_TYPES}.DataType.fromJson`;
  const given = isParsed && site.node.kind === 'call' ? argumentOf(site.node, 0) : undefined;
  const source = given && within(site, given);
  const text = source && (semantics.constants.stringOf(source) ?? resourceLoadedBy(source, semantics)?.text);
  const fields = text === undefined ? undefined : fieldsOfJson(parseJson(text));
  return source && fields ? declaredAt(source, 'json', completeSchema(fields)) : UNKNOWN_SCHEMA;
}

function schemaOfEncoder(subject: Site, semantics: Semantics): Schema {
  const site = semantics.values.resolve(subject);
  if (site.node.kind !== 'call' || externalPathOf(site, semantics) !== `${SPARK_SQL}.Encoders.product`) {
    return UNKNOWN_SCHEMA;
  }
  return declaredAt(site, 'encoder', schemaOfElement(semantics.declaredTypes.of(site.node.typeArgs[0]), semantics));
}

function fieldDeclaredBy(subject: Site, lowering: Lowering, depth: number): Schema {
  const { semantics } = lowering;
  const site = semantics.values.resolve(subject);
  const { node } = site;
  if (node.kind === 'new' && semantics.typeOf(node).kind === 'structField') {
    return fieldFrom(site, node.parents[0]?.lists[0], lowering, depth);
  }
  const isField = node.kind === 'call' && externalPathOf(site, semantics) === `${SPARK_TYPES}.StructField`;
  return isField ? fieldFrom(site, node.lists[0], lowering, depth) : UNKNOWN_SCHEMA;
}

function fieldFrom(site: Site, list: ArgumentList | undefined, lowering: Lowering, depth: number): Schema {
  const args = list?.args ?? [];
  const nameArgument = args.find((argument) => argument.name?.text === 'name') ?? args[0];
  const typeArgument = args.find((argument) => argument.name?.text === 'dataType') ?? args[1];
  const name = nameArgument && lowering.semantics.constants.stringOf(within(site, nameArgument.value));
  if (!nameArgument || name === undefined) return UNKNOWN_SCHEMA;
  const dataType = typeArgument && dataTypeOf(within(site, typeArgument.value), lowering, depth + 1);
  return declaredAt(within(site, nameArgument.value), 'name', completeSchema([{ name, dataType }]));
}

/** `LongType`, `ArrayType(StringType)`, a `StructType` or `"long"`. */
export function dataTypeOf(subject: Site, lowering: Lowering, depth = 0): DataType | undefined {
  const { semantics } = lowering;
  if (depth > MOST_DEPTH) return undefined;
  const site = semantics.values.resolve(subject);
  const { node } = site;
  const written = semantics.constants.stringOf(site);
  if (written !== undefined) return parseDataType(written)?.dataType;
  if (semantics.typeOf(node).kind === 'structType') {
    const { columns, complete } = schemaDeclaredBy(site, lowering, depth);
    const struct = structOf(columns, complete);
    for (const [position, column] of columns.entries()) {
      const [declaration, copy] = [declarations.get(column), struct.columns[position]];
      if (declaration && copy) declarations.set(copy, declaration);
    }
    return struct;
  }
  const path = externalPathOf(site, semantics);
  if (!path?.startsWith(`${SPARK_TYPES}.`)) return undefined;
  const name = lastNameOf(path).replace(/^create/, '');
  const given = node.kind === 'call' ? argumentsOf(node) : [];
  if (given.length === 0) return sqlTypeOfDataType(name);
  // Only the flag that comes last is commonly named.
  const args = given.filter((argument) => !argument.name).map(({ value }) => within(site, value));
  const [first, second] =
    name === 'DecimalType' ? [] : args.slice(0, 2).map((part) => dataTypeOf(part, lowering, depth + 1));
  if (name === 'ArrayType') return arrayOf(first);
  if (name === 'MapType') return mapOf(first, second);
  const [precision, scale] = name === 'DecimalType' ? args.map((size) => semantics.constants.literalOf(size)) : [];
  return precision && scale && `decimal(${precision},${scale})`;
}

/** As `from_json` takes it: also a list of fields. */
export function resultTypeDeclaredBy(schema: Site, lowering: Lowering): DataType | undefined {
  const ddl = lowering.semantics.constants.stringOf(schema);
  if (ddl === undefined) return dataTypeOf(schema, lowering);
  const dataType = parseSchema(ddl)?.dataType;
  declaredAt(schema, 'ddl', asStruct(dataType) ?? UNKNOWN_SCHEMA);
  return dataType;
}

function externalPathOf({ node }: Site, semantics: Semantics): string | undefined {
  const target = isReference(node) ? semantics.targetOf(node) : undefined;
  return target?.kind === 'external' ? target.path : undefined;
}
