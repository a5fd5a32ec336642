import { randomUUID } from 'node:crypto';
import { type Disposable, Range, Uri, ViewColumn, type WebviewPanel, window } from 'vscode';
import type { Lineage } from '../../../server/src/lsp/protocol';
import { lineagePage, titleOf } from './page';

/** The one tab that shows a lineage. */
export class LineagePanel implements Disposable {
  private panel: WebviewPanel | undefined;
  private shown: { readonly lineage: Lineage; readonly codeColumn: ViewColumn } | undefined;

  /** A click on a node opens its code in `codeColumn`. */
  show(lineage: Lineage, codeColumn: ViewColumn): void {
    this.shown = { lineage, codeColumn };
    this.panel ??= this.createPanel();
    this.panel.title = titleOf(lineage);
    this.panel.webview.html = lineagePage(lineage, randomUUID());
    this.panel.reveal(this.panel.viewColumn === codeColumn ? ViewColumn.Beside : undefined);
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private createPanel(): WebviewPanel {
    const options = { enableScripts: true, enableForms: false, localResourceRoots: [] };
    const panel = window.createWebviewPanel('sparktidy.lineage', 'Lineage', ViewColumn.Beside, options);
    panel.webview.onDidReceiveMessage((index: unknown) => this.goTo(index));
    panel.onDidDispose(() => (this.panel = undefined));
    return panel;
  }

  private async goTo(index: unknown): Promise<void> {
    const node = typeof index === 'number' ? this.shown?.lineage.nodes[index] : undefined;
    if (!node) return;
    const { uri, range } = node.location;
    const selection = new Range(range.start.line, range.start.character, range.end.line, range.end.character);
    await window.showTextDocument(Uri.parse(uri), { viewColumn: this.shown?.codeColumn, selection });
  }
}
