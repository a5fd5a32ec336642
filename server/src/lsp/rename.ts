import {
  LSPErrorCodes,
  type Range,
  type RenameParams,
  ResponseError,
  type TextDocumentPositionParams,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { Refusal } from '../navigation/rename/refusal';
import { type Rename, renameableAt, renameAt } from '../navigation/rename/rename';
import { popUpText, quote } from '../text/prose';
import { ask, type Question } from './ask';
import type { Services } from './services';
import { plain } from './wording';
import { CannotApply, toWorkspaceEdit } from './workspaceEdit';

const ALIAS = { title: 'Alias It at the Read' };
const UNDERSTOOD = { title: 'OK' };
const GO_ON = { title: 'Rename' };

interface Planned {
  readonly edit: WorkspaceEdit;
  readonly title: string;
  readonly doubts: readonly string[];
}

export function prepareRename(
  params: TextDocumentPositionParams,
  services: Services,
): { range: Range; placeholder: string } | null {
  return ask(params, services, (question) => {
    const found = renameableAt(question.offset, question.semantics());
    return found && { range: question.locationOf(found.span).range, placeholder: found.name };
  });
}

export async function rename(params: RenameParams, services: Services): Promise<WorkspaceEdit | null> {
  const planned = plan(params, services, false);
  if (!(planned instanceof Refusal)) return planned && confirmed(planned, params, services);
  const aliased = planned.mayAlias ? plan(params, services, true) : null;
  if (aliased && !(aliased instanceof Refusal)) services.inBackground(() => offer(aliased, planned, params, services));
  throw new ResponseError(LSPErrorCodes.RequestFailed, plain(planned.message).replaceAll('](', '] ('));
}

function plan(params: RenameParams, services: Services, aliasesReads: boolean): Planned | Refusal | null {
  return ask(params, services, (question) => {
    try {
      const found = renameAt(question.offset, params.newName, question.semantics(), aliasesReads);
      return found && asEdit(found, params.newName, question, services);
    } catch (error) {
      if (error instanceof CannotApply) return new Refusal(`The rename cannot be made: ${error.message}.`);
      if (error instanceof Refusal) return error;
      throw error;
    }
  });
}

function asEdit(
  { oldName, edits, doubts, assumption }: Rename,
  newName: string,
  question: Question,
  { features }: Services,
): Planned {
  const edited = [...edits].map(([path, own]) => ({ path, edits: own, claims: [] }));
  const title = plain(`Rename ${quote(oldName)} to ${quote(newName)}`);
  const caveats = [...doubts, ...(assumption ? [assumption] : [])].join(' ');
  const edit = toWorkspaceEdit(
    { edited, created: [], renamed: [] },
    {
      title,
      // A risk is a clause.
      risk: caveats ? caveats.slice(0, -1) : undefined,
      needsConsent: doubts.length > 0,
      path: question.path,
      features,
      sourceAt: (path) => question.sourceAt(path),
    },
  );
  return { edit, title, doubts };
}

/** An editor that has no preview to ask in asks in a message. */
async function confirmed(planned: Planned, params: RenameParams, services: Services): Promise<WorkspaceEdit> {
  const { edit, title, doubts } = planned;
  const { features, connection } = services;
  if (doubts.length === 0) return edit;
  const caveats = plain(doubts.join(' '));
  if (features.confirmsEdits || !features.asksQuestions) {
    // VS Code's preview has them only as a tooltip, and unfolds only a message that has a button.
    services.inBackground(() => connection.window.showWarningMessage(popUpText(`${title}: ${caveats}`), UNDERSTOOD));
    return edit;
  }
  if (await agrees(`${title}? ${caveats}`, GO_ON, params, services)) return edit;
  throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The column was not renamed.');
}

async function offer(aliased: Planned, refusal: Refusal, params: RenameParams, services: Services): Promise<void> {
  const message = [refusal.message, `It can be called ${quote(params.newName)} from there on.`, ...aliased.doubts].join(
    ' ',
  );
  if (!(await agrees(plain(message), ALIAS, params, services))) return;
  await services.connection.workspace.applyEdit({ label: aliased.title, edit: aliased.edit });
}

/** False also if the project has changed while the question stood, since the edit would then miss its places. */
async function agrees(
  message: string,
  yes: { title: string },
  params: RenameParams,
  services: Services,
): Promise<boolean> {
  const { window } = services.connection;
  const revisionNow = (): number | null => ask(params, services, ({ project }) => project.revision);
  const before = revisionNow();
  const answer = await window.showWarningMessage(popUpText(message), yes);
  if (answer?.title !== yes.title) return false;
  await services.caughtUp();
  if (revisionNow() === before) return true;
  window.showWarningMessage(popUpText('The code has changed in the meantime. Rename the column again.'));
  return false;
}
