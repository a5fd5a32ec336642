/** The text that a rename changes. */
import { mayBeMadeUp } from '../../analyses/names';
import { isSimple, stringLiteral } from '../../fixes/scalaText';
import { writtenIn } from '../../fixes/stringEdits';
import { writtenOf } from '../../lowering/written';
import { holdersOf, isCall } from '../../plan/expressions';
import { keyOf } from '../../plan/schema';
import { type Characters, readsEscapes } from '../../semantics/expressions/tracedText';
import type { Semantics } from '../../semantics/semantics';
import { inBackticks, quoteColumnName, quoteSqlName } from '../../sql/names';
import type { Expression, Node } from '../../syntax/ast';
import { sortEdits, type TextEdit } from '../../text/edits';
import { remembered } from '../../text/maps';
import { quote } from '../../text/prose';
import type { Span } from '../../text/span';
import { type Mention, mentionsIn } from '../mentions';
import { charactersOf, keyOfPlace, placeOf, type Spelling } from '../spelling';
import { type Family, namesField } from './family';
import { describePlace, Refusal } from './refusal';

const PLAIN_NAME = /^[a-z_]\w*$/i;

export class RenameEdits {
  private readonly byPath = new Map<string, Map<string, TextEdit>>();
  private readonly semantics: Semantics;

  constructor(
    private readonly family: Family,
    private readonly newName: string,
  ) {
    this.semantics = family.namesakes.makers.semantics;
    for (const mention of family.mentions) {
      this.respell(mention.spelling);
      if (keepsFieldName(mention, this.semantics)) this.keepFieldName(mention);
    }
    for (const { call, path } of family.makers) {
      const alias = `.withColumnRenamed(${[...path, newName].map(stringLiteral).join(', ')})`;
      if (call) this.append(call, alias);
    }
    this.respellMadeUpNames();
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
    const spell = syntax === 'sql' ? quoteSqlName : syntax === 'path' ? quoteColumnName : String;
    this.write(characters, isQuoted ? inBackticks(newName).slice(1, -1) : spell(newName));
  }

  private write(characters: Characters, text: string): void {
    const { node } = characters;
    if (node.kind === 'literal' && node.type === 'symbol') {
      return this.replace(node, node, PLAIN_NAME.test(text) ? `'${text}` : `Symbol(${stringLiteral(text)})`);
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
    if (!sql) return this.append(mention, `.as(${stringLiteral(name)})`);
    const last = charactersOf(spelling.text, { start: sql.end - 1, end: sql.end });
    if (last) {
      this.replace({ start: last.end, end: last.end }, last.node, writtenIn(last.node, ` AS ${quoteSqlName(name)}`));
    }
  }

  /** `sum(price)` is the name that Spark gives the sum. */
  private respellMadeUpNames(): void {
    const { namesakes, mentions } = this.family;
    const { name, makers } = namesakes;
    const readers = new Set([...mentions].map(({ step }) => keyOfPlace(step.origin.place)));
    const isMadeOfIt = (mention: Mention): boolean => {
      const isMadeUp = mayBeMadeUp([mention.name]) && keyOf(mention.name).includes(`(${keyOf(name)})`);
      return (
        isMadeUp &&
        mention.makers().some(({ spelling, step }) => !spelling && readers.has(keyOfPlace(step.origin.place)))
      );
    };
    for (const { spelling } of namesakes.steps.flatMap((step) => mentionsIn(step, makers)).filter(isMadeOfIt)) {
      const start = keyOf(spelling.text.text).indexOf(`(${keyOf(name)})`, spelling.span.start) + 1;
      const characters = charactersOf(spelling.text, { start, end: start + name.length });
      if (!characters || !PLAIN_NAME.test(this.newName)) {
        const at = describePlace(spelling.shown, this.semantics);
        throw new Refusal(`Spark makes up the name at ${at} from ${quote(name)}. Give that column an alias first.`);
      }
      this.write(characters, this.newName);
    }
  }

  private append(node: Expression, link: string): void {
    const end = { start: node.end, end: node.end };
    if (isSimple(node)) return this.replace(end, node, link);
    this.replace({ start: node.start, end: node.start }, node, '(');
    this.replace(end, node, `)${link}`);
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
export function keepsFieldName(mention: Mention, semantics: Semantics): boolean {
  const { read } = mention;
  if (!read || !namesField(mention)) return false;
  const [{ holder } = { holder: undefined }] = holdersOf(read);
  const { sql, mention: argument, site } = writtenOf(read.expr);
  const isArgument = holder && argument.parent === writtenOf(holder).node;
  return (
    isCall(holder, 'struct') && (sql !== undefined || (!!isArgument && !site.appliedTo && semantics.isColumn(argument)))
  );
}
