/** Only one provider of semantic tokens wins, and that has to be the one for Scala. So SQL is coloured by decorations. */
import {
  DecorationRangeBehavior,
  Disposable,
  languages,
  Range,
  type TextDocument,
  type TextEditor,
  type TextEditorDecorationType,
  ThemeColor,
  window,
  workspace,
} from 'vscode';
import type { ColouredRange } from '../../server/src/lsp/protocol';
import { CELLS, SCALA_DOCUMENTS, type Server } from './server';

const THEME_COLOURS: Record<ColouredRange['colour'], string> = {
  keyword: 'sparktidy.sqlKeyword',
  function: 'sparktidy.sqlFunction',
  string: 'sparktidy.sqlLiteral',
  number: 'sparktidy.sqlLiteral',
  comment: 'sparktidy.sqlComment',
  operator: 'sparktidy.sqlOperator',
};

const PAUSE_MS = 200;
/** So that a little scrolling shows no plain SQL. */
const SPARE_LINES = 40;

export function colourSql(server: Server): Disposable {
  const decorations = new Map(Object.entries(THEME_COLOURS).map(([colour, id]) => [colour, decorationIn(id)]));
  const pauses = new Map<TextEditor, NodeJS.Timeout>();

  async function draw(editor: TextEditor): Promise<void> {
    const { version } = editor.document;
    const isWanted = workspace.getConfiguration('sparktidy').get('sqlColours') && isServed(editor.document);
    const pieces = isWanted ? await coloursOnScreen(editor, server) : [];
    // The edit has asked for another drawing.
    if (editor.document.version !== version) return;
    for (const [colour, decoration] of decorations) {
      const ranges = pieces.filter((piece) => piece.colour === colour).map(rangeOf);
      editor.setDecorations(decoration, ranges);
    }
  }

  function drawAfterPause(editor: TextEditor): void {
    clearTimeout(pauses.get(editor));
    const onPause = (): void => {
      pauses.delete(editor);
      // A server that has stopped says so in the status bar.
      draw(editor).catch(() => undefined);
    };
    pauses.set(editor, setTimeout(onPause, PAUSE_MS));
  }

  /** All of them, since a string in one cell may be SQL because of another. */
  const drawAll = (): void => window.visibleTextEditors.forEach(drawAfterPause);

  return Disposable.from(
    ...decorations.values(),
    // That includes the server's start, and a change of the settings.
    server.onDidChangeProject(drawAll),
    window.onDidChangeVisibleTextEditors(drawAll),
    window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => drawAfterPause(textEditor)),
    workspace.onDidChangeTextDocument(({ document }) => isServed(document) && drawAll()),
    // Also when a document gets another language.
    workspace.onDidOpenTextDocument(drawAll),
    { dispose: () => pauses.forEach((pause) => clearTimeout(pause)) },
  );
}

function decorationIn(themeColour: string): TextEditorDecorationType {
  const rangeBehavior = DecorationRangeBehavior.ClosedClosed;
  return window.createTextEditorDecorationType({ color: new ThemeColor(themeColour), rangeBehavior });
}

function isServed(document: TextDocument): boolean {
  return languages.match([...SCALA_DOCUMENTS, ...CELLS], document) > 0;
}

async function coloursOnScreen({ document, visibleRanges }: TextEditor, server: Server): Promise<ColouredRange[]> {
  const client = await server.connection();
  const textDocument = { uri: document.uri.toString() };
  // Folding leaves several ranges.
  const answers = visibleRanges.map(({ start, end }) => {
    const lines = new Range(Math.max(0, start.line - SPARE_LINES), 0, end.line + SPARE_LINES, 0);
    const range = client.code2ProtocolConverter.asRange(lines);
    return client.sendRequest<ColouredRange[]>('sparktidy/sqlColours', { textDocument, range });
  });
  return (await Promise.all(answers)).flat();
}

function rangeOf({ range: { start, end } }: ColouredRange): Range {
  return new Range(start.line, start.character, end.line, end.character);
}
