/** Writes a projection's expressions, with earlier columns inlined or given a `val`. */
import { SPARK_SQL } from '../../semantics/names/libraries';
import { isLibrary } from '../../semantics/types/type';
import type { Expression, Statement } from '../../syntax/ast';
import { slotOf, textOf } from '../../syntax/queries';
import { indentationAt, isMultiline } from '../../text/lines';
import { aliasMethodAt, columnPathText } from '../columnStyle';
import type { Editor } from '../editor';
import { needsExpectedType } from '../expectedType';
import { columnAt, indentUnitOf, movedText, opensLine } from '../layout';
import { asOperand, freshName, identifierFrom, isSimple } from '../scalaText';
import { insertVals } from '../vals';
import type { Formula, Value } from './inlining';

export class FormulaWriter {
  private readonly names = new Map<Formula, string>();

  constructor(private readonly editor: Editor) {}

  /** Declares a `val` for each of these before the statement; from then on they are written by name. */
  declare(values: readonly Value[], statement: Statement): void {
    const { text } = statement.file;
    const indentation = indentationAt(text, statement.start);
    const definitions = values.map((value) => {
      const name = this.nameFor(value, statement);
      const body = this.asColumn(value, indentation);
      this.names.set(value, name);
      // Outside parentheses, a line that starts with an operator would be a statement of its own.
      const needsParentheses = !isSimple(value.column) && isMultiline(text, value.column);
      return `val ${name} = ${needsParentheses ? `(${body})` : body}`;
    });
    insertVals(this.editor, statement, definitions);
  }

  /** As an argument, where Spark's signature converts a Symbol. */
  asArgument(formula: Formula, indentation: string): string {
    const name = this.names.get(formula);
    if (name) return name;
    const edits = [...formula.inlined].map(([read, source]) => {
      const text = standsAlone(read, formula.column)
        ? this.asArgument(source, indentation)
        : this.asOperand(source, indentation);
      return { start: read.start, end: read.end, text };
    });
    return movedText(formula.column, indentation, edits);
  }

  /** Before a dot or beside an operator. */
  asOperand(formula: Formula, indentation: string): string {
    const { column } = formula;
    const whole = formula.inlined.get(column);
    if (whole && !this.names.has(formula)) return this.asOperand(whole, indentation);
    if (this.names.has(formula) || !needsExpectedType(column, this.editor.semantics)) {
      return this.names.get(formula) ?? asOperand(column, this.asArgument(formula, indentation));
    }
    return this.ascribed(formula, indentation);
  }

  /** Where nothing would convert a Symbol, as in a `val` or a pair. */
  asColumn(formula: Formula, indentation: string, isOperand = false): string {
    const { editor } = this;
    const { column } = formula;
    const whole = formula.inlined.get(column);
    if (whole && !this.names.has(formula)) return this.asColumn(whole, indentation, isOperand);
    if (!this.names.has(formula)) {
      if (column.kind === 'literal' && column.type === 'symbol') {
        return columnPathText(editor, column.value, column, 'col');
      }
      if (needsExpectedType(column, this.editor.semantics) || isLibrary(editor.semantics.typeOf(column), 'Symbol')) {
        return this.ascribed(formula, indentation);
      }
    }
    return isOperand ? this.asOperand(formula, indentation) : this.asArgument(formula, indentation);
  }

  aliased(formula: Formula, name: Expression | string, indentation: string): string {
    const operand = this.asOperand(formula, indentation);
    const { column } = formula;
    const hasLinkPerLine = column.kind === 'call' && opensLine(column) && !this.names.has(formula);
    const alias = `.${aliasMethodAt(column, this.editor.semantics)}(${typeof name === 'string' ? name : textOf(name)})`;
    if (hasLinkPerLine) return `${operand}\n${indentationAt(operand, operand.length)}${alias}`;
    const line = indentation + operand;
    const fits = columnAt(line, line.length) + alias.length < this.editor.lineWidth;
    return fits ? operand + alias : `${operand}\n${indentation}${indentUnitOf(column.file)}${alias}`;
  }

  private ascribed(formula: Formula, indentation: string): string {
    const type = this.editor.nameOf(`${SPARK_SQL}.Column`, formula.column, 'type');
    return `(${asOperand(formula.column, this.asArgument(formula, indentation))}: ${type})`;
  }

  private nameFor({ step }: Value, statement: Statement): string {
    const base = identifierFrom(step.name ?? '') ?? 'computed';
    return freshName([base, `${base}Column`], statement, this.editor.semantics, [...this.names.values()]);
  }
}

function standsAlone(read: Expression, whole: Expression): boolean {
  if (read === whole || read.parent?.kind === 'parenthesized') return true;
  const slot = slotOf(read);
  return slot !== undefined && slot.call.style !== 'infix';
}
