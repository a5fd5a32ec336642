import { existsSync } from 'node:fs';
import { TextDocumentEdit, TextEdit, type WorkspaceEdit } from 'vscode-languageserver';
import { type Change, type FileEdits, staysWithin } from '../fixes/change';
import { composeEdits } from '../text/composeEdits';
import type { ClientFeatures } from './clientFeatures';
import type { DocumentEdits, Source } from './source';
import { uriOf } from './uris';
import { asSentence, plain } from './wording';

const CONFIRMATION = 'sparktidy';
const DESCRIPTION = 'sparktidy.fix';
const FILE_START = { line: 0, character: 0 };

/** Why a change cannot be handed to the editor: a clause, for the user. */
export class CannotApply extends Error {}

export interface EditContext {
  readonly title: string;
  readonly risk?: string;
  /** The user has to agree to the risk, even if only one file changes. */
  readonly needsConsent?: boolean;
  /** The file that the action was asked for. */
  readonly path: string;
  readonly features: ClientFeatures;
  sourceAt(path: string): Source;
}

type DocumentChange = NonNullable<WorkspaceEdit['documentChanges']>[number];

/** One edit for the whole change, so that one undo reverts it. */
export function toWorkspaceEdit(change: Change, context: EditContext): WorkspaceEdit {
  const { features } = context;
  if (change.created.length > 0 && !features.createsFiles) throw new CannotApply('this editor cannot create files');
  if (change.renamed.length > 0 && !features.renamesFiles) throw new CannotApply('this editor cannot rename files');
  const documents = change.edited.flatMap((file) => editsByDocument(file, context.sourceAt(file.path)));
  if (!features.versionsEdits) return { changes: Object.fromEntries(documents.map(({ uri, edits }) => [uri, edits])) };

  const documentChanges = [...documents.map(documentChangeOf), ...fileOperationsOf(change, context)];
  const needsConfirmation = context.needsConsent === true || !staysWithin(change, context.path);
  if (!features.confirmsEdits || (!needsConfirmation && context.risk === undefined)) return { documentChanges };
  const annotation = { label: context.title, ...(context.risk && { description: plain(asSentence(context.risk)) }) };
  const described = documentChanges.map((each) => annotated(each, DESCRIPTION));
  if (!needsConfirmation) return { documentChanges: described, changeAnnotations: { [DESCRIPTION]: annotation } };
  return {
    documentChanges: withConfirmation(described, context),
    changeAnnotations: { [CONFIRMATION]: { ...annotation, needsConfirmation }, [DESCRIPTION]: annotation },
  };
}

function annotated(change: DocumentChange, annotationId: string): DocumentChange {
  if (!TextDocumentEdit.is(change)) return { ...change, annotationId };
  return { ...change, edits: change.edits.map((edit) => ({ ...edit, annotationId })) };
}

function documentChangeOf({ uri, version, edits }: DocumentEdits): DocumentChange {
  return { textDocument: { uri, version }, edits };
}

function fileOperationsOf({ created, renamed }: Change, context: EditContext): DocumentChange[] {
  const creations = created.flatMap(({ path, text }): DocumentChange[] => [
    { kind: 'create', uri: uriOf(path) },
    documentChangeOf({ uri: uriOf(path), version: null, edits: [TextEdit.insert(FILE_START, text)] }),
  ]);
  const renames = renamed.map(({ from, to }): DocumentChange => {
    return { kind: 'rename', oldUri: fileUriOf(context.sourceAt(from)), newUri: uriOf(to) };
  });
  return [...creations, ...renames];
}

/**
 * VS Code previews an edit that needs confirmation unticked, which invites applying half a fix.
 * So a change that does nothing asks for the preview, and the real ones appear in it ticked.
 */
function withConfirmation(changes: readonly DocumentChange[], { features, path }: EditContext): DocumentChange[] {
  if (features.hidesIdleOperations && existsSync(path)) {
    return [
      { kind: 'create', uri: uriOf(path), options: { ignoreIfExists: true }, annotationId: CONFIRMATION },
      ...changes,
    ];
  }
  const first = changes.find((change) => TextDocumentEdit.is(change));
  if (!first) return changes.map((change) => annotated(change, CONFIRMATION));
  const edits = [{ ...TextEdit.insert(FILE_START, ''), annotationId: CONFIRMATION }, ...first.edits];
  return changes.map((change) => (change === first ? { ...first, edits } : change));
}

function editsByDocument(file: FileEdits, source: Source): DocumentEdits[] {
  // Composing joins edits that touch, whose order some editors get wrong.
  const documents = source.editsByDocument(composeEdits(source.text, [], file.edits));
  if (!documents) throw new CannotApply('it would join cells of the notebook');
  return documents;
}

function fileUriOf(source: Source): string {
  const { uri } = source.locationOf({ start: 0, end: 0 });
  if (!uri.startsWith('file:')) throw new CannotApply('only a saved file can be renamed');
  return uri;
}
