/** What the editor draws into the code: inlay hints, and the colours of SQL in strings. */
import type { CancellationToken, Range, SemanticTokens, TextDocumentIdentifier } from 'vscode-languageserver';
import { FileSemantics } from '../semantics/fileSemantics';
import { askAboutFile } from './ask';
import type { Coordinator } from './coordinator';
import { inlayHintsIn } from './inlayHints';
import { throwIfCancelled } from './services';
import { colouredRangesIn, semanticTokensOf } from './sqlColours';
import type { View } from './view';

interface ViewParams {
  readonly textDocument: TextDocumentIdentifier;
  readonly range?: Range;
}

const WHOLE_DOCUMENT: Range = { start: { line: 0, character: 0 }, end: { line: Infinity, character: 0 } };

export function answerViewRequests({ services, settings }: Coordinator): void {
  const { connection, session, features } = services;

  function viewOf({ textDocument: { uri }, range = WHOLE_DOCUMENT }: ViewParams, path: string): View {
    const workspace = session.workspaceFor(path);
    const source = session.sourceAt(path);
    const semantics = new FileSemantics(workspace.project, path, workspace.settingsFor(path));
    return { source, semantics, span: source.spanOf(uri, range), settings: settings.display, features };
  }

  function drawnBy<Item>(draw: (view: View) => Item[]) {
    return async (params: ViewParams, token: CancellationToken): Promise<Item[]> => {
      // Findings and completions go first.
      await services.idle();
      throwIfCancelled(token);
      return askAboutFile(params.textDocument.uri, services, (path) => draw(viewOf(params, path))) ?? [];
    };
  }

  const colouredRanges = drawnBy(colouredRangesIn);
  const semanticTokens = (params: ViewParams, token: CancellationToken): Promise<SemanticTokens> => {
    return colouredRanges(params, token).then(semanticTokensOf);
  };
  connection.languages.inlayHint.on(drawnBy(inlayHintsIn));
  connection.languages.semanticTokens.on(semanticTokens);
  connection.languages.semanticTokens.onRange(semanticTokens);
  connection.onRequest('sparktidy/sqlColours', colouredRanges);
}
