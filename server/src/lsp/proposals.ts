import { CodeActionKind, type Command } from 'vscode-languageserver';
import { ignoreHereEdit, ignoreInFileEdit } from '../config/suppressions';
import { bulkFixOf, type Finding, type OfferedFix } from '../engine/finding';
import { netEdits } from '../engine/netEdits';
import { refactoringsAt } from '../engine/refactorings';
import { isUnknownReadAt } from '../engine/unknownReads';
import { type Change, staysWithin } from '../fixes/change';
import type { TextEdit } from '../text/edits';
import type { Span } from '../text/span';
import { explainCommand, explainSchemasCommand, turnOffCommand } from './commands';
import type { Services } from './services';
import type { Analysis } from './session';
import { menuTitle } from './wording';

export const FIX_ALL_KIND = `${CodeActionKind.SourceFixAll}.sparktidy`;

export const REFACTORING_KINDS = { extract: CodeActionKind.RefactorExtract, rewrite: CodeActionKind.RefactorRewrite };

/** A code action whose edits have not been worked out yet. */
export interface Proposal {
  readonly title: string;
  readonly risk?: string;
  readonly kind: CodeActionKind;
  readonly finding?: Finding;
  readonly isPreferred?: boolean;
  /** It may rest on what the files outside the index hold. */
  readonly looksOutside?: boolean;
  readonly change?: () => Change;
  readonly command?: Command;
}

/** What the lightbulb offers for the findings at a span: the fixes first, the ways to silence them last, and of each the innermost first. */
export function quickFixesAt(span: Span, analysis: Analysis, services: Services): Proposal[] {
  const findings = analysis.findings.filter((finding) => finding.start <= span.end && span.start <= finding.end);
  findings.sort((first, second) => first.end - first.start - (second.end - second.start));
  if (findings.length === 0) return [];
  const firstOfEachRule = findings.filter((finding) => finding === findings.find(({ rule }) => rule === finding.rule));
  const canFixAll = analysis.findings.some(hasSafeFixInFile);
  return [
    ...findings.flatMap(fixesOf),
    ...(canFixAll ? [fixAllProposal(CodeActionKind.QuickFix, analysis, services)] : []),
    ...firstOfEachRule.flatMap((finding) => waysAround(finding, analysis, services)),
  ];
}

export function fixAllProposal(
  kind: CodeActionKind,
  { source, workspace, findings }: Analysis,
  { log }: Services,
): Proposal {
  const change = (): Change => {
    // Not every client says whether it asks for the source action because of a save.
    const isOnSave = kind === FIX_ALL_KIND;
    const { changes, failures } = workspace.fixAll([source.path], { unsafe: false, acrossFiles: false, isOnSave });
    log.ruleFailures(failures);
    return changeOf(source.path, netEdits(workspace.project, changes)[0]?.edits ?? []);
  };
  const looksOutside = kind !== FIX_ALL_KIND && findings.some(({ fixes }) => fixes.some((fix) => fix.usingFiles));
  return { title: 'Fix all safe findings in this file', kind, change, looksOutside };
}

export function refactoringProposalsAt(span: Span, analysis: Analysis, { log }: Services): Proposal[] {
  const { workspace, obstacle } = analysis;
  const { path } = analysis.source;
  if (obstacle !== undefined || workspace.isExcluded(path)) return [];
  try {
    return refactoringsAt(workspace.project, path, span, workspace.settingsFor(path)).map((refactoring) => {
      return {
        ...headingOf(refactoring),
        kind: REFACTORING_KINDS[refactoring.category],
        change: () => refactoring.change(),
      };
    });
  } catch (error) {
    // The quick fixes in the same answer still stand.
    log.error(`Finding the refactorings in ${path} failed`, error);
    return [];
  }
}

export function helpWithReadAt(
  { start }: Span,
  { source: { path }, workspace, obstacle }: Analysis,
  { features }: Services,
): Proposal[] {
  const command = obstacle === undefined && !workspace.isExcluded(path) ? explainSchemasCommand(features) : undefined;
  const isWanted = command && isUnknownReadAt(workspace.project, path, start, workspace.settingsFor(path));
  return isWanted ? [{ title: command.title, kind: CodeActionKind.QuickFix, command }] : [];
}

function headingOf({ title, kind, risk }: OfferedFix): Pick<Proposal, 'title' | 'risk'> {
  return { title: menuTitle(title, kind), risk };
}

function fixesOf(finding: Finding): Proposal[] {
  const preferred = finding.fixes.find(({ kind }) => kind === 'safe');
  return finding.fixes.map((fix) => {
    const change = (): Change => fix.change();
    return {
      ...headingOf(fix),
      kind: CodeActionKind.QuickFix,
      finding,
      isPreferred: fix === preferred,
      looksOutside: fix.usingFiles !== undefined,
      change,
    };
  });
}

function hasSafeFixInFile(finding: Finding): boolean {
  try {
    const fix = bulkFixOf(finding, false);
    return fix !== undefined && staysWithin(fix.change(), finding.path);
  } catch {
    // Whoever takes that fix hears why it fails.
    return false;
  }
}

function waysAround(finding: Finding, { source, workspace }: Analysis, { features, session }: Services): Proposal[] {
  const { rule, path } = finding;
  const file = workspace.project.syntaxOf(path);
  const common = { kind: CodeActionKind.QuickFix, finding };
  const commands = [turnOffCommand(rule, source.path, session), explainCommand(rule, features)];
  return [
    { ...common, title: `Ignore ${rule} here`, change: () => changeOf(path, [ignoreHereEdit(file, finding)]) },
    { ...common, title: `Ignore ${rule} in this file`, change: () => changeOf(path, [ignoreInFileEdit(file, rule)]) },
    ...commands.flatMap((command) => (command ? { ...common, title: command.title, command } : [])),
  ];
}

function changeOf(path: string, edits: readonly TextEdit[]): Change {
  return { edited: edits.length > 0 ? [{ path, edits, claims: [] }] : [], created: [], renamed: [] };
}
