import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  LSPErrorCodes,
  type Range,
  ResponseError,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { isSound } from '../engine/applyChange';
import { netEdits } from '../engine/netEdits';
import type { Change, FileEdits } from '../fixes/change';
import { baselineWritesFor } from '../host/baselineMoves';
import { decode } from '../host/encoding';
import { causeOf } from '../host/fileErrors';
import { isCellNotebook } from '../host/sourceKinds';
import { LimitError } from '../syntax/limits';
import { toDiagnostic } from './diagnostics';
import {
  FIX_ALL_KIND,
  fixAllProposal,
  helpWithReadAt,
  type Proposal,
  quickFixesAt,
  REFACTORING_KINDS,
  refactoringProposalsAt,
} from './proposals';
import type { Services } from './services';
import type { Analysis } from './session';
import { Source } from './source';
import { pathOf } from './uris';
import { CannotApply, toWorkspaceEdit } from './workspaceEdit';

export const CODE_ACTION_KINDS = [CodeActionKind.QuickFix, ...Object.values(REFACTORING_KINDS), FIX_ALL_KIND];

interface Request {
  readonly uri: string;
  readonly range: Range;
  readonly only?: readonly string[];
}

/** All it takes to find a proposal again. No edit is ever kept, so none can outlive its text. */
interface Ticket extends Request {
  readonly version: number | undefined;
  readonly key: string;
}

export class CodeActions {
  constructor(private readonly services: Services) {}

  list({ textDocument: { uri }, range, context: { only } }: CodeActionParams): CodeAction[] {
    const request = { uri, range, only };
    const analysis = this.analysisOf(uri);
    if (!analysis) return [];
    return this.proposalsFor(request, analysis).flatMap((proposal) => {
      const action = this.describe(proposal, analysis);
      if (!proposal.change) return action;
      const ticket: Ticket = { ...request, version: documentOf(uri, analysis)?.version, key: keyOf(proposal) };
      // Fix-on-save gets its edits at once: it always wants them.
      if (this.services.features.resolvesEdits && proposal.kind !== FIX_ALL_KIND) return { ...action, data: ticket };
      try {
        const edit = this.editFor(ticket, proposal, analysis);
        return edit ? { ...action, edit } : [];
      } catch (error) {
        this.services.log.info(`"${proposal.title}" is not offered: ${causeOf(error)}.`);
        return [];
      }
    });
  }

  resolve(action: CodeAction): CodeAction {
    const ticket = action.data as Ticket | undefined;
    if (!ticket || action.edit) return action;
    const { proposal, analysis } = this.findAgain(ticket);
    try {
      return { ...action, edit: this.editFor(ticket, proposal, analysis) };
    } catch (error) {
      if (error instanceof ResponseError) throw error;
      throw new ResponseError(LSPErrorCodes.RequestFailed, `"${action.title}" changed nothing: ${causeOf(error)}.`);
    }
  }

  /** A list of problems asks about closed files too. */
  private analysisOf(uri: string): Analysis | undefined {
    const { session } = this.services;
    const open = session.buffers.pathHolding(uri);
    if (open !== undefined) return session.analyse(open);
    const path = pathOf(uri);
    const isClosedSource = !session.buffers.has(path) && session.workspace.sourcePaths().includes(path);
    return isClosedSource ? session.analyse(path) : undefined;
  }

  private proposalsFor({ uri, range, only }: Request, analysis: Analysis): Proposal[] {
    const isAskedFor = (kind: string): boolean => only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? false;
    const isWanted = (kind: string): boolean => !only?.length || only.includes('') || isAskedFor(kind);
    const span = analysis.source.spanOf(documentOf(uri, analysis)?.uri ?? uri, range);
    const hasFindings = analysis.findings.length > 0;
    const wantsRefactorings = Object.values(REFACTORING_KINDS).some(isWanted);
    const refactorings = wantsRefactorings ? refactoringProposalsAt(span, analysis, this.services) : [];
    return [
      ...(isWanted(CodeActionKind.QuickFix) ? quickFixesAt(span, analysis, this.services) : []),
      ...(isWanted(CodeActionKind.QuickFix) ? helpWithReadAt(span, analysis, this.services) : []),
      ...refactorings.filter(({ kind }) => isWanted(kind)),
      ...(isAskedFor(FIX_ALL_KIND) && hasFindings ? [fixAllProposal(FIX_ALL_KIND, analysis, this.services)] : []),
    ];
  }

  private describe({ title, kind, finding, isPreferred, command }: Proposal, analysis: Analysis): CodeAction {
    const diagnostics = finding && [toDiagnostic(finding, analysis, this.services)];
    return { title, kind, diagnostics, command, ...(isPreferred && { isPreferred }) };
  }

  private findAgain(ticket: Ticket): { proposal: Proposal; analysis: Analysis } {
    const analysis = this.analysisOf(ticket.uri);
    const isCurrent = analysis !== undefined && documentOf(ticket.uri, analysis)?.version === ticket.version;
    const proposal = isCurrent && this.proposalsFor(ticket, analysis).find((other) => keyOf(other) === ticket.key);
    if (proposal) return { proposal, analysis };
    throw new ResponseError(LSPErrorCodes.ContentModified, 'The code has changed since this action was offered.');
  }

  /** Undefined if there is nothing to change. */
  private editFor(ticket: Ticket, proposal: Proposal, analysis: Analysis): WorkspaceEdit | undefined {
    const { session, features } = this.services;
    const change = this.changeOf(proposal, analysis);
    const closed = change.edited.map((file) => file.path).filter((path) => !session.buffers.has(path));
    if (closed.some(isCellNotebook)) throw new CannotApply('it would change a notebook that is not open');
    const movesFiles = change.created.length + change.renamed.length > 0;
    if (this.haveChangedOnDisk(closed, movesFiles || proposal.looksOutside === true, analysis)) {
      const again = this.findAgain(ticket);
      return this.editFor(ticket, again.proposal, again.analysis);
    }
    if (change.edited.length === 0 && !movesFiles) return undefined;
    const { project } = analysis.workspace;
    const unread = change.edited.find(({ path }) => project.textOf(path) !== session.sourceAt(path).text);
    if (unread) throw new CannotApply(`it would change ${unread.path}, which could not be checked`);
    if (!isSound(project, change)) throw new CannotApply('it would break the syntax, or replace a file');
    const baselines = movesFiles ? baselineEditsFor(change, analysis) : [];
    const whole = { ...change, edited: [...change.edited, ...baselines.map(({ file }) => file)] };
    const sourceAt = (path: string): Source =>
      baselines.find(({ file }) => file.path === path)?.source ?? session.sourceAt(path);
    const { title, risk } = proposal;
    return toWorkspaceEdit(whole, { title, risk, path: analysis.source.path, features, sourceAt });
  }

  private changeOf(proposal: Proposal, { source }: Analysis): Change {
    try {
      return proposal.change?.() ?? { edited: [], created: [], renamed: [] };
    } catch (error) {
      if (!(error instanceof LimitError)) {
        this.services.log.error(`"${proposal.title}" failed on ${source.path}`, error);
      }
      throw error;
    }
  }

  /** A closed file has no version, and word of a change to it may still be on its way. */
  private haveChangedOnDisk(paths: readonly string[], looksOutside: boolean, { workspace }: Analysis): boolean {
    const { revision } = workspace.project;
    for (const path of paths) workspace.fileChanged(path);
    if (looksOutside) workspace.refreshOutside();
    return workspace.project.revision !== revision;
  }
}

/** They are part of the same edit, so that one undo reverts them too. */
function baselineEditsFor(change: Change, { workspace }: Analysis): { file: FileEdits; source: Source }[] {
  return baselineWritesFor(netEdits(workspace.project, [change]), workspace).map(({ path, before, after }) => {
    const { text } = decode(before);
    const edits = [{ start: 0, end: text.length, text: decode(after).text }];
    return { file: { path, edits, claims: [] }, source: Source.ofClosedFile(path, text) };
  });
}

/** A closed file's URI is our own spelling of it. */
function documentOf(uri: string, { source }: Analysis): TextDocument | undefined {
  return source.documents.find((document) => document.uri === uri) ?? source.documents[0];
}

/** A fix that has turned unsafe, or got another risk, is not the same fix. */
function keyOf({ kind, title, risk, finding }: Proposal): string {
  return JSON.stringify([kind, title, risk, finding?.rule, finding?.start, finding?.end]);
}
