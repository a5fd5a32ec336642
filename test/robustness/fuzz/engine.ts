/** Puts Scala files through all that the engine does: every rule, every fix, fix-all, and the editor's questions. */
import { fingerprintOf } from '../../../server/src/config/fingerprint';
import { DEFAULT_SETTINGS, type Settings } from '../../../server/src/config/settings';
import { applyChange, isSound } from '../../../server/src/engine/applyChange';
import { checkFile } from '../../../server/src/engine/check';
import { frameAt } from '../../../server/src/engine/columnsAt';
import type { Finding, OfferedFix, RuleFailure } from '../../../server/src/engine/finding';
import { fixAll } from '../../../server/src/engine/fixAll';
import { refactoringsAt } from '../../../server/src/engine/refactorings';
import { LOSES_COMMENT } from '../../../server/src/fixes/stepRemoval';
import type { Project } from '../../../server/src/index/project';
import { completionsAt } from '../../../server/src/navigation/completion/completion';
import { columnAt } from '../../../server/src/navigation/hover';
import { lineageAt } from '../../../server/src/navigation/lineage';
import { definitionsAt, occurrencesAt } from '../../../server/src/navigation/locations';
import { Refusal } from '../../../server/src/navigation/rename/refusal';
import { renameAt } from '../../../server/src/navigation/rename/rename';
import { RULES } from '../../../server/src/rules/registry';
import { FileSemantics } from '../../../server/src/semantics/fileSemantics';
import { LimitError } from '../../../server/src/syntax/limits';
import { nameOfPath, printFiles, projectOf } from '../../rules/engine';
import type { Files } from '../../rules/format';
import { Judge, type Licence } from './judge';
import { Fault, type Input } from './target';

export const ALL_RULES: Settings = { ...DEFAULT_SETTINGS, select: RULES.map((rule) => rule.id) };

/** No input here needs so many; the engine stops at 200 without a word. */
const MOST_ROUNDS = 150;

/** How much work has been judged, so that a run can show that it tested something. */
export const tally = { findings: 0, fixes: 0 };

export function checkEngine(input: Input): void {
  try {
    new Trial(input).run();
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
}

class Trial {
  private readonly project: Project;
  private readonly judge: Judge;

  constructor(private readonly input: Input) {
    this.project = projectOf(input.files);
    this.judge = new Judge(input.files);
  }

  run(): void {
    const findings = this.project.paths().flatMap((path) => {
      const result = checkFile(this.project, path, this.settingsFor(path));
      throwFirst(result.failures);
      return result.findings;
    });
    for (const finding of findings) this.checkFinding(finding);
    if (findings.some((finding) => finding.fixes.length > 0)) this.checkFixAll();
    for (const path of this.project.paths()) this.askAsAnEditor(path, findings);
  }

  private settingsFor(path: string): Settings {
    return { ...ALL_RULES, ...this.input.settings, isNotebook: path.endsWith('.sc') };
  }

  private checkFinding(finding: Finding): void {
    const { rule, start, end, path, message } = finding;
    const file = this.project.syntaxOf(path);
    tally.findings++;
    if (!(0 <= start && start <= end && end <= file.text.length)) {
      throw new Fault(`${rule} has a range outside the text`);
    }
    const leak = /undefined|\[object Object\]|NaN|native code/.exec(message)?.[0];
    if (leak && !file.text.includes(leak)) throw new Fault(`${rule} prints "${leak}"`, message);
    fingerprintOf(finding, file);
    for (const fix of finding.fixes) this.checkFix(rule, fix);
  }

  private checkFix(owner: string, fix: OfferedFix): void {
    const change = fix.change();
    const fixed = this.project.fork();
    applyChange(fixed, change);
    tally.fixes++;
    const licence = this.licenceOf([owner]);
    const mayDropComments = licence.mayDropComments || fix.risk?.includes(LOSES_COMMENT);
    this.judge.checkChange(`a fix of ${owner}`, filesIn(fixed), { ...licence, mayDropComments });
    if (!isSound(this.project, change) && this.judge.isValid()) {
      throw new Fault(`a fix of ${owner} is offered, but would be refused`, printFiles(filesIn(fixed)));
    }
  }

  /** These rules exist to change comments, or have to keep a Scaladoc true. */
  private licenceOf(rules: readonly string[]): Licence {
    const documentsParameters = Object.values(this.input.files).some((text) => text.includes('@param'));
    const removesParameter = rules.includes('redundant-session-parameter');
    return {
      mayDropComments: rules.includes('unused-suppression') || (removesParameter && documentsParameters),
      mayRewordComments: rules.includes('job-scaladoc') || rules.includes('structure-comment'),
    };
  }

  private checkFixAll(): void {
    const options = { settingsFor: (path: string) => this.settingsFor(path), unsafe: true, acrossFiles: true };
    const { fixed, applied, changes, failures } = fixAll(this.project, this.project.paths(), options);
    throwFirst(failures);
    if (changes.length > MOST_ROUNDS) {
      throw new Fault(`fix-all does not settle: ${applied.at(-1)?.rule}`, printFiles(filesIn(fixed)).slice(0, 2000));
    }
    this.judge.checkChange('fix-all', filesIn(fixed), this.licenceOf(applied.map(({ rule }) => rule)));
  }

  private askAsAnEditor(path: string, findings: readonly Finding[]): void {
    const text = this.project.textOf(path) ?? '';
    const settings = this.settingsFor(path);
    frameAt(text.lastIndexOf('.') + 1, new FileSemantics(this.project, path, settings));
    askAboutColumn(this.project, path, Math.max(0, text.lastIndexOf('"')), settings);
    const selection = findings.findLast((finding) => finding.path === path) ?? { start: 0, end: text.length };
    for (const refactoring of refactoringsAt(this.project, path, selection, settings)) {
      this.checkFix(`the refactoring "${refactoring.kind}"`, refactoring);
    }
  }
}

function filesIn(project: Project): Files {
  return Object.fromEntries(project.paths().map((path) => [nameOfPath(path), project.textOf(path) ?? '']));
}

function throwFirst([failure]: readonly RuleFailure[]): void {
  if (failure) throw failure.error;
}

function askAboutColumn(project: Project, path: string, offset: number, settings: Settings): void {
  completionsAt(project, path, offset, settings);
  const semantics = new FileSemantics(project, path, settings);
  for (const question of [columnAt, definitionsAt, occurrencesAt, lineageAt]) question(offset, semantics);
  try {
    renameAt(offset, 'new name', semantics, true);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}
