/** The text that a rename changes. */
import { columnsOf } from '../../analyses/columns';
import { Editor } from '../../fixes/editor';
import { isSimple, stringLiteral } from '../../fixes/scalaText';
import { writtenIn } from '../../fixes/stringEdits';
import { syntaxOf, writtenOf } from '../../lowering/written';
import { isCall } from '../../plan/expressions';
import { columnNamed, isSameName, keyOf } from '../../plan/schema';
import { type Characters, readsEscapes, sliceOf } from '../../semantics/expressions/tracedText';
import { FUNCTIONS } from '../../semantics/names/libraries';
import type { Semantics } from '../../semantics/semantics';
import { isLibrary } from '../../semantics/types/type';
import { inBackticks, isPlainName, quoteColumnName, quoteSqlName } from '../../sql/names';
import type { Call, Expression, Node } from '../../syntax/ast';
import { argumentsOf } from '../../syntax/queries';
import { sortEdits, type TextEdit } from '../../text/edits';
import { remembered } from '../../text/maps';
import { quote } from '../../text/prose';
import type { Span } from '../../text/span';
import { holdsWord, nextWordAt } from '../../text/words';
import { type Mention, mentionsIn } from '../mentions';
import { charactersOf, keyOfPlace, placeOf, type Spelling } from '../spelling';
import type { Family } from './family';
import { describePlace, Refusal } from './refusal';

export class RenameEdits {
  private readonly byPath = new Map<string, Map<string, TextEdit>>();
  /** For each `struct` of Strings, the aliases that its arguments need. */
  private readonly aliasesOfStrings = new Map<Call, Map<Expression, string>>();
  private readonly semantics: Semantics;

  constructor(
    private readonly family: Family,
    private readonly newName: string,
  ) {
    this.semantics = family.namesakes.makers.semantics;
    for (const mention of family.mentions) {
      this.respell(mention.spelling);
      if (keepsFieldName(mention)) this.keepFieldName(mention);
    }
    for (const { call, step } of family.makers) {
      const { name } = columnNamed(columnsOf(step), family.namesakes.name) ?? family.namesakes;
      const alias = `.withColumnRenamed(${[name, newName].map(stringLiteral).join(', ')})`;
      if (call) this.append(call, alias);
    }
    this.respellMadeUpNames();
    this.makeColumnsOfStrings();
  }

  get all(): Map<string, TextEdit[]> {
    return new Map([...this.byPath].map(([path, edits]) => [path, sortEdits([...edits.values()])]));
  }

  private respell({ syntax, isQuoted, characters, shown }: Spelling): void {
    const { newName, family } = this;
    if (!characters) {
      const at = describePlace(shown, this.semantics);
      throw new Refusal(`${quote(family.namesakes.name)} is put together from pieces at ${at}.`);
    }
    // Spark fills in its variables even between backticks.
    if (syntax === 'sql' && newName.includes('${')) {
      throw new Refusal(`The SQL at ${describePlace(shown, this.semantics)} cannot hold ${quote(newName)}.`);
    }
    const spell = syntax === 'sql' ? quoteSqlName : syntax === 'path' ? quoteColumnName : String;
    this.write(characters, isQuoted ? inBackticks(newName).slice(1, -1) : spell(newName));
  }

  private write(characters: Characters, text: string): void {
    const { node } = characters;
    if (node.kind === 'literal' && node.type === 'symbol') {
      return this.replace(
        node,
        node,
        isPlainName(text) && !text.endsWith('_') ? `'${text}` : `Symbol(${stringLiteral(text)})`,
      );
    }
    // Scala 2 reads `\u` even there.
    if (!readsEscapes(node) && (text.includes('"""') || text.includes('\\u'))) {
      const at = describePlace(placeOf(node, node), this.semantics);
      throw new Refusal(`The string at ${at} cannot hold ${quote(this.newName)}.`);
    }
    this.replace(characters, node, writtenIn(node, text));
  }

  private keepFieldName({ read, name, spelling }: Mention): void {
    if (!read) return;
    const { sql, mention } = writtenOf(read.expr);
    const alias = `.as(${stringLiteral(name)})`;
    if (!sql && !isLibrary(this.semantics.typeOf(mention), 'String')) return this.append(mention, alias);
    if (!sql) {
      return void remembered(this.aliasesOfStrings, mention.parent as Call, () => new Map()).set(mention, alias);
    }
    const last = charactersOf(spelling.text, { start: sql.end - 1, end: sql.end });
    if (last) {
      this.replace({ start: last.end, end: last.end }, last.node, writtenIn(last.node, ` AS ${quoteSqlName(name)}`));
    }
  }

  /** `struct` takes either Strings or Columns. */
  private makeColumnsOfStrings(): void {
    const editor = new Editor(this.semantics);
    for (const [struct, aliases] of this.aliasesOfStrings) {
      const col = editor.nameOf(`${FUNCTIONS}.col`, struct);
      for (const { value } of argumentsOf(struct)) this.surround(value, `${col}(`, `)${aliases.get(value) ?? ''}`);
    }
    for (const { path, edits } of editor.finish().edited) {
      for (const edit of edits) this.replace(edit, this.semantics.project.syntaxOf(path), edit.text);
    }
  }

  /** `sum(price)` is the name that Spark gives the sum. */
  private respellMadeUpNames(): void {
    const { namesakes, mentions } = this.family;
    const { name, makers } = namesakes;
    const readers = new Set([...mentions].map(({ step }) => keyOfPlace(step.origin.place)));
    const isMadeOfIt = (mention: Mention): boolean => {
      const isMadeUp =
        mention.name.includes('(') && !isSameName(mention.name, name) && holdsWord(keyOf(mention.name), keyOf(name));
      return (
        isMadeUp &&
        mention.makers().some(({ spelling, step }) => !spelling && readers.has(keyOfPlace(step.origin.place)))
      );
    };
    for (const { spelling } of namesakes.steps.flatMap((step) => mentionsIn(step, makers)).filter(isMadeOfIt)) {
      const text = sliceOf(spelling.text, spelling.span);
      const own = offsetsOf(keyOf(name), keyOf(text.text)).filter((start) => text.text[start + name.length] !== '(');
      for (const characters of own.map((start) => charactersOf(text, { start, end: start + name.length }))) {
        if (!characters || !isPlainName(this.newName)) {
          const at = describePlace(spelling.shown, this.semantics);
          throw new Refusal(`Spark makes up the name at ${at} from ${quote(name)}. Give that column an alias first.`);
        }
        this.write(characters, this.newName);
      }
    }
  }

  private append(node: Expression, link: string): void {
    if (isSimple(node)) this.surround(node, '', link);
    else this.surround(node, '(', `)${link}`);
  }

  private surround(node: Expression, before: string, after: string): void {
    if (before) this.replace({ start: node.start, end: node.start }, node, before);
    this.replace({ start: node.end, end: node.end }, node, after);
  }

  private replace({ start, end }: Span, node: Node, text: string): void {
    const edits = remembered(this.byPath, node.file.path, () => new Map());
    const edit = remembered(edits, `${start} ${end}`, () => ({ start, end, text }));
    if (edit.text === text) return;
    const at = describePlace(placeOf(edit, node), this.semantics);
    throw new Refusal(`The text at ${at} would need backticks for ${quote(this.newName)} in only some of its uses.`);
  }
}

/** A struct's field keeps its name, where an alias can be added to the column that gives it. */
export function keepsFieldName({ read }: Mention): boolean {
  const struct = read?.parent?.expr;
  if (!read || !struct || read.position < read.expr.parts.length - 1 || !isCall(struct, 'struct')) return false;
  const { sql, mention, site } = writtenOf(read.expr);
  const call = syntaxOf(struct);
  const args = call.kind === 'call' ? argumentsOf(call) : [];
  const isListed = args.some(({ value }) => value === mention) && !args.some(({ isSplat }) => isSplat);
  // In a helper, the same argument may be another column at the next call.
  const isGivenByCaller = site.invocation !== writtenOf(struct).site.invocation && !writtenOf(struct).isDirect;
  return sql !== undefined || (isListed && !site.appliedTo && !isGivenByCaller);
}

function offsetsOf(word: string, text: string): number[] {
  const offsets: number[] = [];
  for (let start = nextWordAt(text, word, 0); start >= 0; start = nextWordAt(text, word, start + 1)) {
    offsets.push(start);
  }
  return offsets;
}
