import { type InitializeParams, MarkupKind } from 'vscode-languageserver';
import type { InitializationOptions } from './protocol';

/** What the editor on the other side can do. Everything here has a fallback. */
export interface ClientFeatures {
  readonly pullsDiagnostics: boolean;
  readonly messageKind: MarkupKind;
  readonly resolvesEdits: boolean;
  readonly versionsEdits: boolean;
  readonly confirmsEdits: boolean;
  readonly hidesIdleOperations: boolean;
  readonly createsFiles: boolean;
  readonly renamesFiles: boolean;
  readonly watchesFiles: boolean;
  readonly givesSettings: boolean;
  readonly registersForSettings: boolean;
  readonly changesFolders: boolean;
  readonly showsDocuments: boolean;
  readonly asksQuestions: boolean;
  readonly refreshesHints: boolean;
  readonly refreshesTokens: boolean;
  readonly drawsSqlColours: boolean;
  readonly hoverKind: MarkupKind;
  readonly commands: readonly string[];
}

export function featuresOf({ capabilities, initializationOptions }: InitializeParams): ClientFeatures {
  const { textDocument, workspace, window } = capabilities;
  const versionsEdits = workspace?.workspaceEdit?.documentChanges === true;
  // A client that lists operations on files takes `documentChanges`, even if it does not say so: they have no other place.
  const fileOperations = workspace?.workspaceEdit?.resourceOperations ?? [];
  const takesDocumentChanges = versionsEdits || fileOperations.length > 0;
  const resolved = textDocument?.codeAction?.resolveSupport?.properties ?? [];
  const {
    clientCommands: commands,
    pushDiagnostics,
    hidesIdleOperations,
    drawsSqlColours,
  }: InitializationOptions = initializationOptions ?? {};
  // Without refresh, a pulling client would never hear that another file's edit changed its findings.
  const canPull = textDocument?.diagnostic !== undefined && workspace?.diagnostics?.refreshSupport === true;
  return {
    pullsDiagnostics: canPull && pushDiagnostics !== true,
    messageKind: textDocument?.diagnostic?.markupMessageSupport === true ? MarkupKind.Markdown : MarkupKind.PlainText,
    resolvesEdits: textDocument?.codeAction?.dataSupport === true && resolved.includes('edit'),
    versionsEdits: takesDocumentChanges,
    confirmsEdits: takesDocumentChanges && workspace?.workspaceEdit?.changeAnnotationSupport !== undefined,
    hidesIdleOperations: hidesIdleOperations === true,
    createsFiles: fileOperations.includes('create'),
    renamesFiles: fileOperations.includes('rename'),
    watchesFiles: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    givesSettings: workspace?.configuration === true,
    registersForSettings: workspace?.didChangeConfiguration?.dynamicRegistration === true,
    changesFolders: workspace?.workspaceFolders === true,
    asksQuestions: window?.showMessage !== undefined,
    showsDocuments: window?.showDocument?.support === true,
    refreshesHints: workspace?.inlayHint?.refreshSupport === true,
    refreshesTokens: workspace?.semanticTokens?.refreshSupport === true && drawsSqlColours !== true,
    drawsSqlColours: drawsSqlColours === true,
    hoverKind: textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown)
      ? MarkupKind.Markdown
      : MarkupKind.PlainText,
    commands: Array.isArray(commands) ? commands : [],
  };
}
