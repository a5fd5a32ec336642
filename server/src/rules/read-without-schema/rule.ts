import { type Fix, draftFix } from '../../fixes/fix';
import { insertLinksBefore } from '../../fixes/readerLinks';
import { removeLink } from '../../fixes/removal';
import { stringLiteral } from '../../fixes/scalaText';
import { hasOnlySmallSources } from '../../semantics/flow/size';
import { SPARK_TYPES } from '../../semantics/names/libraries';
import { isOnlyInspected, neededColumnsOf } from '../../semantics/reading/neededColumns';
import { optionTextOf, type Read, readOf } from '../../semantics/reading/reads';
import type { Semantics } from '../../semantics/semantics';
import { predatesSpark } from '../../semantics/sparkVersion';
import type { Call } from '../../syntax/ast';
import { argumentOf, argumentsOf, linkSpanOf, textOf } from '../../syntax/queries';
import { quote, quoteAll } from '../../text/prose';
import { contains } from '../../text/span';
import type { Rule, RuleContext } from '../rule';

export default {
  id: 'read-without-schema',
  category: 'practice',
  severity: 'info',
  summary: 'A read that has to look at the data to learn its schema.',
  hasFix: true,
  on: {
    'reader.json': checkRead,
    'reader.csv': checkRead,
    'reader.xml': checkRead,
    'reader.load': checkRead,
    'datasetLocation.read': checkLocation,
  },
} satisfies Rule;

const TITLE = 'Add a schema to fill in';
const RISK = 'it is a draft that reads only the listed columns, as text, until you complete it';

function checkRead(call: Call, { semantics, report }: RuleContext): void {
  const read = semantics.environment.isTest ? undefined : readOf({ node: call }, semantics);
  if (!read?.isFullyKnown || read.hasSchema || !infersSchema(read, semantics) || isOnlyInspected(call, semantics)) {
    return;
  }
  const source = argumentOf(call, 0);
  const isFrame = source && ['dataset', 'rdd'].includes(semantics.typeOf(source).kind);
  if (isFrame && hasOnlySmallSources(source, semantics)) return;
  const cause = read.format === 'csv' ? 'With `inferSchema`' : 'Without a schema';
  const data = source ? quote(textOf(source)) : 'the data';
  report({
    at: linkSpanOf(call),
    message: `${cause}, Spark reads ${data} an extra time to guess the types, and the guess can change with the data.`,
    fixes: call.style === 'dotted' ? [schemaFix(read, semantics)] : [],
    whyNoFix: 'the read is not written with a dot',
  });
}

function infersSchema({ format, options }: Read, semantics: Semantics): boolean {
  // Whoever samples has weighed the cost.
  if (options.has('samplingratio')) return false;
  const setting = options.get('inferschema');
  if (format === 'json' || (format === 'xml' && !setting)) return true;
  return (format === 'csv' || format === 'xml') && optionTextOf(setting?.value, semantics) === 'true';
}

function schemaFix({ call, format, options }: Read, semantics: Semantics): Fix {
  const risk = format === 'csv' ? `${RISK} with every column in the file's order` : RISK;
  return draftFix(TITLE, risk, (editor) => {
    const names = neededColumnsOf(call, semantics) ?? [];
    const type = (name: string): string => editor.nameOf(`${SPARK_TYPES}.${name}`, call, 'type');
    const fields = draftOf(names).map((name) => `.add(${stringLiteral(name)}, "string")`);
    const schema = predatesSpark('2.3', semantics) ? `new ${type('StructType')}()${fields.join('')}` : ddlOf(names);
    insertLinksBefore(editor, call, [`schema(${schema})`]);
    const setting = options.get('inferschema')?.call;
    if (setting?.name.text === 'option' && setting.file === call.file && contains(call, setting)) {
      removeLink(editor, setting);
    }
  });
}

function checkLocation(call: Call, { semantics, report }: RuleContext): void {
  const [session, schema] = argumentsOf(call);
  const names = session && !schema ? neededColumnsOf(call, semantics) : undefined;
  if (!session || !names || !call.receiver) return;
  const needed = names.length > 0 ? `only some of its columns, such as ${quoteAll(names)}` : 'only some of its columns';
  const fix = draftFix(TITLE, RISK, (editor) => {
    editor.insertAfter(session, `, ${editor.nameOf(`${SPARK_TYPES}.StructType`, call)}.fromDDL(${ddlOf(names)})`);
  });
  report({
    at: linkSpanOf(call),
    severity: 'hint',
    message: `${quote(textOf(call.receiver))} is read without a schema, though the job uses ${needed}.`,
    fixes: call.lists[0]?.brackets === 'parentheses' && !predatesSpark('2.2', semantics) ? [fix] : [],
    whyNoFix: 'a schema cannot be added to the call as it is written',
  });
}

function draftOf(names: readonly string[]): readonly string[] {
  return names.length > 0 ? names : ['column_name'];
}

function ddlOf(names: readonly string[]): string {
  const quoted = draftOf(names).map((name) =>
    /^[A-Za-z_]\w*$/.test(name) ? name : `\`${name.replaceAll('`', '``')}\``,
  );
  return stringLiteral(quoted.map((name) => `${name} STRING`).join(', '));
}
