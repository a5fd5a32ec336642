import type { SourceFile } from '../syntax/ast';
import type { ScalaParser } from '../syntax/parser';
import { remembered } from '../text/maps';
import { hashOf, holdsWord, lastNameOf } from '../text/words';
import { type Attachments, NO_ATTACHMENTS } from './attachments';
import { type Entry, entryOf, holds, type IndexedFile, NO_ENTRY, type Role, searchesApart } from './indexedFile';
import type { Ledger } from './ledger';
import { Inputs, isRecording } from './reads';
import { NO_SURROUNDINGS, type Surroundings } from './surroundings';
import { SyntaxCache } from './syntaxCache';

/** The keys of the inputs that are no search. */
export const INPUT = {
  completeness: 'is complete',
  size: 'number of files',
  surroundings: 'files outside',
  attachments: 'scripts and resources',
  textOf: (path: string): string => `text ${path}`,
} as const;

/** Each half-typed name is a question that is never asked again. */
const EDITS_BETWEEN_CLEARINGS = 10_000;

/**
 * The Scala files of one workspace. Adding a file costs a lexical scan; it is parsed when it is checked, or when
 * another file's analysis asks for a name that it may declare, extend or use. Every answer is an input (`reads.ts`).
 */
export class Project {
  /** Grows with every change. Trees, findings and fixes hold only for the revision that they came from. */
  revision = 0;

  private edits = 0;
  private hasAllFiles = false;
  private outside: Surroundings = NO_SURROUNDINGS;
  private attached: Attachments = NO_ATTACHMENTS;
  private files = new Map<string, IndexedFile>();
  private declarers = new Map<string, readonly string[]>();
  private packageUses = new Map<string, number>();
  private cache: SyntaxCache;
  private origin: Project | undefined;
  /** The checks of many files ask the same questions, so the answers are kept until they change. */
  private readonly searches = new Map<string, readonly string[]>();
  private readonly inputs = new Inputs();

  /** Only the trees of `treeBudget` characters of text are kept. */
  constructor(
    readonly parser: ScalaParser,
    treeBudget = Infinity,
  ) {
    this.cache = new SyntaxCache(parser, treeBudget);
  }

  /** `isOpen` marks an editor's buffer, which is reparsed incrementally. A known `entry` spares the scan. */
  setFile(path: string, text: string, { isOpen = false, entry }: { isOpen?: boolean; entry?: Entry } = {}): void {
    const previous = this.files.get(path);
    if (previous?.text === text && previous.isOpen === isOpen) return;
    const file = isOpen ? this.cache.edited(path, text) : { path, text, isOpen, entry: entry ?? entryOf(text) };
    this.replace(path, previous, file);
    if (isOpen && ++this.edits % EDITS_BETWEEN_CLEARINGS === 0) this.clearQuestions(path);
  }

  removeFile(path: string): void {
    const file = this.files.get(path);
    if (file) this.replace(path, file, undefined);
  }

  /** A copy to try changes on. It shares the trees of the files that it leaves alone. */
  fork(): Project {
    const copy = new Project(this.parser);
    copy.hasAllFiles = this.hasAllFiles;
    copy.outside = this.outside;
    copy.attached = this.attached;
    copy.files = new Map(this.files);
    copy.declarers = new Map(this.declarers);
    copy.packageUses = new Map(this.packageUses);
    copy.cache = this.cache;
    copy.origin = this;
    return copy;
  }

  /** Whether every file has been added. Until then, nothing can be concluded from not finding a caller. */
  get isComplete(): boolean {
    this.inputs.note(INPUT.completeness);
    return this.hasAllFiles;
  }

  set isComplete(isComplete: boolean) {
    if (isComplete === this.hasAllFiles) return;
    this.hasAllFiles = isComplete;
    this.inputs.change(INPUT.completeness);
    this.revision++;
  }

  get surroundings(): Surroundings {
    this.inputs.note(INPUT.surroundings);
    return this.outside;
  }

  set surroundings(outside: Surroundings) {
    this.outside = outside;
    this.surroundingsChanged();
  }

  surroundingsChanged(): void {
    this.inputs.change(INPUT.surroundings);
    this.revision++;
  }

  get attachments(): Attachments {
    this.inputs.note(INPUT.attachments);
    return this.attached;
  }

  /** Set it again whenever one of them changes. */
  set attachments(attached: Attachments) {
    this.attached = attached;
    this.inputs.change(INPUT.attachments);
    this.revision++;
  }

  get size(): number {
    this.inputs.note(INPUT.size);
    return this.files.size;
  }

  paths(): string[] {
    return [...this.files.keys()];
  }

  entryAt(path: string): Entry | undefined {
    return this.read(path)?.entry;
  }

  textOf(path: string): string | undefined {
    return this.read(path)?.text;
  }

  /** Throws a `LimitError` for a file that is too large or too deep to parse. */
  syntaxOf(path: string): SourceFile {
    const file = this.files.get(path);
    const ledger = this.ledgerOf(path);
    if (ledger) ledger.noteFrame();
    else this.read(path);
    if (!file) throw new Error(`${path} is not part of the project.`);
    return this.cache.syntaxOf(file);
  }

  /** Whether the file's text has this anywhere, also in a string. It parses nothing. */
  holdsWord(path: string, word: string): boolean {
    const ledger = this.ledgerOf(path);
    ledger?.noteFrame();
    ledger?.noteWord(word);
    return holdsWord((ledger ? this.files.get(path) : this.read(path))?.text ?? '', word);
  }

  hasPackage(name: string): boolean {
    if (isRecording()) this.inputs.note(lastNameOf(name));
    return this.packageUses.has(name);
  }

  /** These four may list a file too many, never one too few. */
  filesDeclaring(qualifiedName: string): readonly string[] {
    if (isRecording()) this.inputs.note(lastNameOf(qualifiedName));
    return this.declarers.get(qualifiedName) ?? [];
  }

  filesExtending(name: string): readonly string[] {
    return this.search('extending', name);
  }

  /** Those in which a class, at any depth, may have a member of this name. */
  filesDefining(name: string): readonly string[] {
    return this.search('defining', name);
  }

  filesMentioning(name: string): readonly string[] {
    return this.search('mentioning', name);
  }

  isMentioned(name: string): boolean {
    return this.filesMentioning(name).length > 0;
  }

  /** Whether a file may hold this word, without parsing it. */
  mentions(path: string, name: string): boolean {
    const hash = hashOf(name);
    if (isRecording()) this.inputs.note(`mentioning ${hash}`);
    return holds(this.files.get(path)?.entry ?? NO_ENTRY, 'mentioning', hash);
  }

  private read(path: string): IndexedFile | undefined {
    if (isRecording()) this.inputs.note(INPUT.textOf(path));
    return this.files.get(path);
  }

  private ledgerOf(path: string): Ledger | undefined {
    const file = this.files.get(path);
    return file?.isOpen ? this.cache.ledgerOf(file) : undefined;
  }

  private search(role: Role, name: string): readonly string[] {
    const hash = hashOf(name);
    const key = `${role} ${hash}`;
    this.inputs.note(key);
    return remembered(this.searches, key, () => {
      const paths: string[] = [];
      for (const { path, entry } of this.files.values()) if (holds(entry, role, hash)) paths.push(path);
      return paths.sort();
    });
  }

  private replace(path: string, before: IndexedFile | undefined, after: IndexedFile | undefined): void {
    const [old, now] = [before?.entry ?? NO_ENTRY, after?.entry ?? NO_ENTRY];
    if (after) this.files.set(path, after);
    else this.files.delete(path);
    if (old.declared !== now.declared) {
      this.unregister(path, old);
      this.register(path, now);
    }
    if (before && this.origin?.files.get(path) !== before) {
      this.cache.drop(before);
      if (before.isOpen && !after?.isOpen) this.cache.close(path);
    }
    this.revision++;
    if (this.inputs.isEmpty && this.searches.size === 0) return;
    const changed = [INPUT.textOf(path), ...searchesApart(old, now)];
    if (!before || !after) changed.push(INPUT.size);
    // An open file, or one that is indexed, is not among the surroundings.
    if (before?.isOpen !== after?.isOpen) changed.push(INPUT.surroundings);
    for (const key of changed) {
      this.inputs.change(key);
      this.searches.delete(key);
    }
  }

  private clearQuestions(editedPath: string): void {
    this.inputs.changeAll();
    this.searches.clear();
    this.ledgerOf(editedPath)?.changeAll();
  }

  private register(path: string, { declared, packages }: Entry): void {
    for (const name of declared) this.declarers.set(name, [...(this.declarers.get(name) ?? []), path].sort());
    for (const name of packages) this.packageUses.set(name, (this.packageUses.get(name) ?? 0) + 1);
  }

  private unregister(path: string, { declared, packages }: Entry): void {
    for (const name of declared) {
      const others = this.declarers.get(name)?.filter((other) => other !== path) ?? [];
      if (others.length > 0) this.declarers.set(name, others);
      else this.declarers.delete(name);
    }
    for (const name of packages) {
      const uses = (this.packageUses.get(name) ?? 0) - 1;
      if (uses > 0) this.packageUses.set(name, uses);
      else this.packageUses.delete(name);
    }
  }
}
