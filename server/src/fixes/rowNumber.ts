/** Replacing `dropDuplicates` by the first row of a window. */
import { columnsOf } from '../analyses/columns';
import { firmColumnsOf } from '../analyses/firmColumns';
import { callOf } from '../lowering/written';
import { plainNameOf } from '../plan/expressions';
import type { RelOf } from '../plan/nodes';
import { columnNamed } from '../plan/schema';
import { FUNCTIONS, SPARK_SQL } from '../semantics/names/libraries';
import type { Semantics } from '../semantics/semantics';
import { elementOf, isCollection, isLibrary } from '../semantics/types/type';
import type { Call } from '../syntax/ast';
import { argumentsOf, commentsIn, linkSpanOf, textOf } from '../syntax/queries';
import { indentationAt, lineStartAt, startsLine } from '../text/lines';
import { PLACEHOLDER_OBSTACLE, takesPlaceholder } from './arguments';
import { columnPathText, columnStyleAt } from './columnStyle';
import type { Editor } from './editor';
import { draftFix, type Remedy, unsafeFix } from './fix';
import { indentUnitOf, printCall } from './layout';
import { removeLink } from './removal';
import { asOperand, stringLiteral } from './scalaText';

const HELPER_NAMES = ['row_number', 'row_number_in_group'];

/** `sort` is the link just before the `dropDuplicates`, if its order is the one to keep. */
export function rowNumberFixes(step: RelOf<'distinct'>, sort: Call | undefined, semantics: Semantics): Remedy {
  const call = callOf(step);
  if (!call) return { whyNoFix: 'the step is written in another method' };
  const replaced = sort ? [sort, call] : [call];
  if (replaced.some((link) => link.style !== 'dotted')) return { whyNoFix: 'the call is written infix' };
  if (replaced.some((link) => commentsIn(call.file, linkSpanOf(link)).length > 0)) {
    return { whyNoFix: 'the arguments hold comments' };
  }
  if (replaced.some(takesPlaceholder)) return { whyNoFix: PLACEHOLDER_OBSTACLE };
  if (elementOf(semantics.typeOf(call)).kind !== 'row') {
    return { whyNoFix: 'the result would be a DataFrame, and this may be a typed Dataset' };
  }
  const [keys, ...moreKeys] = argumentsOf(call).map(({ value }) => semantics.typeOf(value));
  if (keys && moreKeys.length === 0 && !isLibrary(keys, 'String') && !isCollection(keys)) {
    return { whyNoFix: 'the type of the argument is not known' };
  }
  const names = (step.keys ?? []).map(plainNameOf);
  if (names.some((name) => name?.includes('.'))) {
    return { whyNoFix: 'a window would take the dot in a name for a field' };
  }
  const schema = firmColumnsOf(step);
  const helper = HELPER_NAMES.find((name) => !columnNamed(columnsOf(step), name));
  if (!helper) return { whyNoFix: 'the names for a helper column are taken' };
  const risks = [
    sort
      ? 'assumes that no later step needs the rows sorted'
      : 'keeps the row that sorts first by all its columns, until you put in the order you mean',
    ...(sort || schema.complete ? [] : ['fails on a map column or a stream']),
    ...(schema.complete ? [] : [`assumes the input has no column \`${helper}\``]),
  ];
  const fixOf = sort ? unsafeFix : draftFix;
  const fix = fixOf('Keep the first row of a window', risks.join('; '), (editor) => {
    const column = (path: string): string => columnPathText(editor, path, call, columnStyleAt(call, semantics));
    const order = sort ? argumentsText(sort) : `${editor.nameOf(`${FUNCTIONS}.struct`, call)}(${column('*')})`;
    const window = `${editor.nameOf(`${SPARK_SQL}.expressions.Window`, call)}.partitionBy(${keysText(call, editor)}).orderBy(${order})`;
    const { text } = call.file;
    const dot = call.name.start - 1;
    const hasOwnLine = startsLine(text, dot);
    const indentation = indentationAt(text, dot);
    const continuesChain = text[lineStartAt(text, dot) + indentation.length] === '.';
    const unit = indentUnitOf(call.file);
    const depth = continuesChain ? indentation : indentation + unit;
    const lineBreak = `\n${depth}`;
    const numbering = [stringLiteral(helper), `${editor.nameOf(`${FUNCTIONS}.row_number`, call)}().over(${window})`];
    const layout = { indentation: depth, unit, room: editor.lineWidth - depth.length - 1 };
    const links = [
      printCall(
        'withColumn(',
        numbering.map((item) => ({ text: item })),
        layout,
      ),
      `filter(${column(helper)} === 1)`,
      `drop(${stringLiteral(helper)})`,
    ];
    if (sort) removeLink(editor, sort);
    if (!hasOwnLine && text[dot] === '.') {
      editor.replace({ start: dot, end: call.end }, ['', ...links].join(`${lineBreak}.`));
    } else editor.replace(linkSpanOf(call), links.join(`${lineBreak}.`));
  });
  return { fixes: [fix] };
}

function argumentsText(call: Call): string {
  return argumentsOf(call)
    .map(({ value, isSplat }) => textOf(value) + (isSplat ? ': _*' : ''))
    .join(', ');
}

/** `dropDuplicates` also takes its names as one sequence, which `partitionBy` does not. */
function keysText(call: Call, editor: Editor): string {
  const { semantics } = editor;
  const [only, ...others] = argumentsOf(call);
  if (!only || others.length > 0 || isLibrary(semantics.typeOf(only.value), 'String')) return argumentsText(call);
  const items = semantics.constants.elementsOf(only.value)?.map(({ node }) => node) ?? [only.value];
  const isWrittenOut = items.every((node) => node.parent === only.value && isLibrary(semantics.typeOf(node), 'String'));
  if (isWrittenOut) return items.map(textOf).join(', ');
  return `${asOperand(only.value)}.map(${editor.nameOf(`${FUNCTIONS}.col`, call)}): _*`;
}
