import { appendCall, NAME_RISK } from '../../fixes/columnEdits';
import { columnStyleAt, columnPathText } from '../../fixes/columnStyle';
import type { Editor } from '../../fixes/editor';
import { type Fix, unsafeFix } from '../../fixes/fix';
import { replaceKeepingComments } from '../../fixes/removal';
import { stringLiteral } from '../../fixes/scalaText';
import { mayShowGeneratedName } from '../../semantics/expressions/spelling';
import { FUNCTIONS } from '../../semantics/names/libraries';
import type { Semantics } from '../../semantics/semantics';
import type { Api } from '../../semantics/types/targets';
import { isLibrary } from '../../semantics/types/type';
import type { Call, Expression } from '../../syntax/ast';
import { argumentsOf, linkSpanOf, textOf } from '../../syntax/queries';

export interface Cast {
  readonly call: Call;
  readonly api: Api;
  readonly operand: Expression;
  readonly dataType: string;
}

export function castFixes(cast: Cast, semantics: Semantics): Fix[] {
  const { call, api, dataType } = cast;
  if (api.owner === 'grouped' && (argumentsOf(call).length > 1 || call.style !== 'dotted')) return [];
  const isRenamed =
    api.owner === 'functions' && api.member.behaviour === 'aggregate' && mayShowGeneratedName(call, semantics);
  const naming = isRenamed ? `; ${NAME_RISK}` : '';
  const risk = `text that is no number gives null or, in ANSI mode, an error${naming}`;
  return [unsafeFix(`Cast to ${dataType}`, risk, (editor) => write(editor, cast, semantics))];
}

function write(editor: Editor, { call, api, operand, dataType }: Cast, semantics: Semantics): void {
  const suffix = `.cast(${stringLiteral(dataType)})`;
  if (!isLibrary(semantics.typeOf(operand), 'String')) return appendCall(editor, operand, suffix);
  const columnFor = (name: Expression): string => {
    if (name.kind === 'literal') return columnPathText(editor, name.value, call, columnStyleAt(call, semantics));
    return `${editor.nameOf(`${FUNCTIONS}.col`, call)}(${textOf(name)})`;
  };
  const number = columnFor(operand) + suffix;
  if (api.owner === 'grouped') {
    const aggregate = api.method === 'mean' ? 'avg' : api.method;
    const name = stringLiteral(`${aggregate}(${semantics.constants.stringOf(operand)})`);
    const text = `agg(${editor.nameOf(`${FUNCTIONS}.${aggregate}`, call)}(${number}).as(${name}))`;
    return replaceKeepingComments(editor, call.file, linkSpanOf(call), text);
  }
  // `desc` takes only a name; a Column has a method of that name instead.
  const isDirection = api.owner === 'functions' && api.member.behaviour !== 'aggregate';
  if (isDirection) return replaceKeepingComments(editor, call.file, call, `${number}.${api.method}`);
  // Names and Columns cannot be mixed in one call.
  for (const { value } of argumentsOf(call)) editor.replace(value, value === operand ? number : columnFor(value));
}
