/** Replaces a UDF: at its calls, or, so that they can stay as they are, with a function of Columns. */
import { takesPlaceholder } from '../../fixes/arguments';
import { NAME_RISK } from '../../fixes/columnEdits';
import type { Editor } from '../../fixes/editor';
import { type Remedy, seenByOtherFiles, unsafeFix } from '../../fixes/fix';
import { columnTextOf, hasSqlForm, isInfix, sqlTextOf, variableNamesFor } from '../../fixes/formulaPrinter';
import { namedColumnOf } from '../../fixes/projection/steps';
import { removeStatement, replaceKeepingComments } from '../../fixes/removal';
import { asOperand, stringLiteral } from '../../fixes/scalaText';
import { mayShowGeneratedName } from '../../fixes/spelling';
import { hasOwnComment } from '../../fixes/stepRemoval';
import { factsAbout } from '../../lowering/plan';
import { plainNameOf } from '../../plan/expressions';
import { isSettled } from '../../semantics/effects/settled';
import { isNumber } from '../../semantics/executors/builtIns';
import { dereferenceOf } from '../../semantics/executors/dereferences';
import { type Formula, partsOf } from '../../semantics/executors/formula';
import type { BuiltInForm } from '../../semantics/executors/udfBody';
import { type Udf, udfCallOf } from '../../semantics/executors/udfs';
import { FUNCTIONS, SPARK_SQL } from '../../semantics/names/libraries';
import type { Declaration } from '../../semantics/names/symbols';
import { isHidden } from '../../semantics/references';
import type { Semantics } from '../../semantics/semantics';
import { elementOf, isOpen } from '../../semantics/types/type';
import { unseenUseOf } from '../../semantics/unseenUses';
import type { Call, DefDefinition, Expression, ValDefinition } from '../../syntax/ast';
import {
  commentsIn,
  nextCallOf,
  outermostWithSameValue,
  receiverOf,
  referencesIn,
  resultOf,
  textOf,
} from '../../syntax/queries';

const TITLE = 'Use built-in functions';

interface Application {
  readonly call: Call;
  readonly args: readonly Expression[];
}

export function replacementOf(udf: Udf, form: BuiltInForm, semantics: Semantics): Remedy {
  const { definition } = udf;
  if (definition.name.text === 'register') return { whyNoFix: 'SQL anywhere may call it by its registered name' };
  const parts = partsOf(form.formula);
  // Scala has the higher-order functions only since Spark 3.0.
  const needsSql = !semantics.hasSpark('3.0') && parts.some(({ kind }) => kind === 'lambda' || kind === 'sum');
  const { parent } = outermostWithSameValue(definition);
  const direct = applicationOf(definition, semantics);
  const holder = !direct && (parent?.kind === 'val' || parent?.kind === 'def') ? parent : undefined;
  const value = holder?.kind === 'val' ? holder.value : holder?.body;
  const declaration = holder && value && resultOf(value) === definition ? declarationIn(holder) : undefined;
  const applications = direct ? [direct] : declaration && applicationsOf(declaration, semantics);
  if (!applications || applications.some(({ args }) => args.length !== udf.parameters.length)) {
    return { whyNoFix: 'it is not only called, but also used as a `UserDefinedFunction`, or may be' };
  }
  const isOwnValue = holder?.kind === 'val' && value === definition && !hasOwnComment(holder);
  const isInThisFile = applications.length > 0 && applications.every(({ call }) => call.file === definition.file);
  const canInline = !holder || (isOwnValue && isInThisFile && !parts.some(({ kind }) => kind === 'captured'));
  const isOwn = !declaration || isHidden(declaration);
  const risk = riskOf(udf, form, applications, semantics);
  if (applications.some((each) => redrawsRandom(each, udf, form.formula, semantics))) {
    return { whyNoFix: 'a random argument would be drawn more than once' };
  }
  const fitsInPlace = applications.every((each) => canWriteInPlace(each, udf, form.formula, semantics));
  if (!fitsInPlace && (!holder || needsSql)) return { whyNoFix: 'the arguments cannot be moved as they are written' };
  const fitsSql = canInline && hasSqlForm(form.formula) && applications.every((each) => takesNames(each, semantics));
  if (needsSql && !fitsSql) {
    return { whyNoFix: 'before Spark 3.0 only SQL has these functions, and this use cannot be written as SQL' };
  }
  if (holder && !needsSql && !(canInline && fitsInPlace && isOwn && applications.length === 1)) {
    const fix = unsafeFix(TITLE, risk, (editor) => writeFunction(editor, udf, form.formula, holder));
    const calls = applications.map(({ call }) => call);
    return {
      fixes: [
        isOwn
          ? fix
          : seenByOtherFiles(
              fix,
              calls.map(({ file }) => file.path),
            ),
      ],
    };
  }
  const inline = (editor: Editor): void => {
    for (const application of applications) (needsSql ? writeSql : writeColumn)(editor, udf, form.formula, application);
    if (holder) removeStatement(editor, holder);
  };
  return { fixes: [unsafeFix(TITLE, risk, inline)] };
}

function redrawsRandom({ args }: Application, udf: Udf, formula: Formula, semantics: Semantics): boolean {
  return args.some((argument, position) => {
    return readsOf(udf, position, formula) > 1 && factsAbout(argument, semantics).traits.has('nondeterministic');
  });
}

/** Each argument is a Column anywhere, and is written once unless it only names one. */
function canWriteInPlace({ call, args }: Application, udf: Udf, formula: Formula, semantics: Semantics): boolean {
  // A further list takes a field of the result.
  if (call.lists.at(-1)?.args[0]?.value !== args[0] || takesPlaceholder(call)) return false;
  return args.every((argument, position) => {
    const type = semantics.typeOf(argument);
    if (type.kind !== 'column' && !isOpen(type)) return false;
    const declaration = semantics.declarationOf(argument);
    const isName = declaration ? isSettled(declaration) : plainNameOf(namedColumnOf(argument, semantics)) !== undefined;
    return isName || readsOf(udf, position, formula) === 1;
  });
}

function readsOf({ parameters }: Udf, position: number, formula: Formula): number {
  return partsOf(formula).filter((part) => part.kind === 'variable' && part.parameter === parameters[position]).length;
}

function riskOf(
  udf: Udf,
  { differences }: BuiltInForm,
  applications: readonly Application[],
  semantics: Semantics,
): string {
  const { types } = udf;
  const nulls = types.some((_, position) => dereferenceOf(udf, position, semantics)) ? ['a null no longer throws'] : [];
  const casts = types.some((type) => isNumber(type) || isNumber(elementOf(type)))
    ? ["assumes that the column has the type of the UDF's parameter"]
    : [];
  const names = applications.some(({ call }) => mayShowGeneratedName(call, semantics)) ? [NAME_RISK] : [];
  const risks = [...differences, ...nulls, ...casts, ...names];
  return risks.length > 0 ? risks.join('; ') : 'the schema may differ on whether the column can be null';
}

function declarationIn(holder: ValDefinition | DefDefinition): Declaration | undefined {
  if (holder.modifiers.some((modifier) => modifier === 'override' || modifier === 'implicit')) return undefined;
  if (holder.kind === 'def') return holder;
  const [binder, another] = holder.patterns;
  return binder?.kind === 'binder' && !another && !holder.isMutable ? binder : undefined;
}

function applicationOf(udf: Expression, semantics: Semantics): Application | undefined {
  const next = nextCallOf(udf);
  for (const call of [udf, next?.name.text === 'apply' ? next : undefined]) {
    const applied = call?.kind === 'call' ? udfCallOf(call, semantics) : undefined;
    if (call?.kind === 'call' && applied) return { call, args: applied.args };
  }
  return undefined;
}

/** Undefined unless every use in the project is known, and is a call. */
function applicationsOf(declaration: Declaration, semantics: Semantics): Application[] | undefined {
  const { references, packages } = semantics;
  if (unseenUseOf(declaration, semantics)) return undefined;
  if (references.isOverridden(declaration) || references.overridesInherited(declaration)) return undefined;
  const files = packages.syntaxOfAll(references.filesThatMayUse(declaration));
  const namesakes = files.flatMap((file) => references.spelled(declaration.name?.text ?? '', file));
  const uses = namesakes.filter((use) => {
    const meant = semantics.declarationOf(use);
    return meant ? meant === declaration : !isHidden(declaration) && receiverOf(use) !== undefined;
  });
  const applications = uses.map((use) => applicationOf(use, semantics));
  return applications.every((application) => application !== undefined) ? applications : undefined;
}

function takesNames({ args }: Application, semantics: Semantics): boolean {
  const columns = args.map((each) => namedColumnOf(each, semantics));
  return columns.every((column) => /^[A-Za-z_]\w*$/.test(plainNameOf(column) ?? '') && !column?.boundTo);
}

function writeFunction(
  editor: Editor,
  { definition, parameters }: Udf,
  formula: Formula,
  holder: ValDefinition | DefDefinition,
): void {
  const names = variableNamesFor(parameters, formula);
  const column = editor.nameOf(`${SPARK_SQL}.Column`, definition, 'type');
  const body = columnTextOf(formula, {
    functionName: (name) => editor.nameOf(`${FUNCTIONS}.${name}`, definition),
    variable: (parameter) => names.get(parameter) ?? '',
  });
  const list = parameters.map((parameter) => `${names.get(parameter)}: ${column}`).join(', ');
  replaceKeepingComments(editor, definition.file, definition, `(${list}) => ${body}`);
  const inputs = parameters.map(() => column).join(', ');
  const type = `${parameters.length === 1 ? inputs : `(${inputs})`} => ${column}`;
  if (holder.type) replaceKeepingComments(editor, holder.file, holder.type, type);
}

function writeColumn(editor: Editor, { parameters }: Udf, formula: Formula, { call, args }: Application): void {
  const mentioned = args.flatMap(referencesIn).map(({ name }) => name.text);
  const names = variableNamesFor([], formula, mentioned);
  const text = columnTextOf(formula, {
    functionName: (name) => editor.nameOf(`${FUNCTIONS}.${name}`, call),
    variable: (parameter, isOperand) => {
      const argument = args[parameters.indexOf(parameter)];
      if (!argument) return names.get(parameter) ?? '';
      return isOperand ? asOperand(argument) : textOf(argument);
    },
  });
  const { parent } = call;
  const isOperand = parent?.kind === 'call' && (parent.receiver === call || parent.style === 'infix');
  const kept = args.flatMap((argument) => commentsIn(call.file, argument));
  const needsBrackets = isOperand && (isInfix(formula) || formula.kind === 'variable');
  replaceKeepingComments(editor, call.file, call, needsBrackets ? `(${text})` : text, kept);
}

function writeSql(editor: Editor, { parameters }: Udf, formula: Formula, { call, args }: Application): void {
  const columns = args.map((argument) => plainNameOf(namedColumnOf(argument, editor.semantics)) ?? '');
  const names = variableNamesFor([], formula, columns);
  const sql = sqlTextOf(formula, (parameter) => columns[parameters.indexOf(parameter)] ?? names.get(parameter) ?? '');
  replaceKeepingComments(editor, call.file, call, `${editor.nameOf(`${FUNCTIONS}.expr`, call)}(${stringLiteral(sql)})`);
}
