import type { Dice } from '../dice';
import { quoted } from '../draft';

/** A Scala expression, and its type. */
export interface Result {
  readonly text: string;
  readonly type: string;
  /** Scala would infer another type. */
  readonly needsExpectedType?: boolean;
}

/** Writes the statements that one rule fixes. With dice that give only zeros, the rule's fix must be safe. */
export type Subject = (scene: Scene, dice: Dice) => Result;
export type SubjectsByRule = Readonly<Record<string, Subject>>;

const SHADOWS = [
  'val col = "id"',
  'import scala.collection.mutable.Seq',
  'val Seq = 0',
  'import java.util.Map',
  'import scala.collection.mutable.Map',
  'import java.util.function.Function',
];

/** A program around one rule's subject, as it is being written. */
export class Scene {
  /** A scene that is not hostile has only pure values and plain frames. */
  readonly isHostile: boolean;
  /** Members of the object. They hold no state, so that each call behaves like the last. */
  readonly members = new Set<string>();
  /** Definitions at the top of `run`. */
  readonly state = new Set<string>();
  /** Expressions that are added to the result, to show what happened to the state. */
  readonly witnesses = new Set<string>();
  readonly statements: string[] = [];
  readonly byName: (Result & { readonly name: string })[] = [];
  /** Words of the comments that a fix removes on purpose. */
  readonly droppable: string[] = [];
  /** Its statements must run exactly once, and outside any class, which Spark would have to serialize. */
  isWatched = false;
  /** A line of the prelude to leave out. */
  missingImport: string | undefined;
  /** Makes the program a job. */
  job: { file: string; comment: string; settings: string[] } | undefined;

  private readonly usesDollar: boolean;
  private namesGiven = 0;

  constructor(readonly dice: Dice) {
    this.isHostile = dice.chance(60);
    const shadow = dice.chance(30) ? dice.pick(SHADOWS) : undefined;
    if (shadow) this.statements.push(shadow);
    this.usesDollar = shadow === SHADOWS[0] || dice.chance(40);
  }

  /** Picks from the hostile options more often than not, if the scene is hostile. */
  choose<Item>(benign: readonly Item[], hostile: readonly Item[]): Item {
    return this.dice.pick(this.isHostile && this.dice.chance(70) ? hostile : benign);
  }

  column(name: string): string {
    return this.usesDollar ? `$${quoted(name)}` : `col(${quoted(name)})`;
  }

  freshName(stem: string): string {
    return `${stem}${++this.namesGiven}`;
  }

  /** Adds a statement such as `val name = value`, and gives the name. */
  define(keyword: string, stem: string, value: string): string {
    const name = this.freshName(stem);
    this.statements.push(`${keyword} ${name} = ${value}`);
    return name;
  }

  /** Gives the text, and adds the member that it needs. */
  using(member: string, text: string): string {
    this.members.add(member);
    return text;
  }
}

export function frameResult(text: string): Result {
  return { text, type: 'DataFrame' };
}

export function block(statements: readonly string[]): string {
  return `{\n${statements.join('\n').replace(/^(?=.)/gm, '  ')}\n}`;
}
