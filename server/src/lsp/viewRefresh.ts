import type { OpenFile } from './openFiles';
import type { Services } from './services';

const PAUSE_MS = 400;

/** Has the editor ask again for hints and colours. By itself it does so only for the document that is edited. */
export class ViewRefresh {
  private pause: NodeJS.Timeout | undefined;

  constructor(private readonly services: Services) {}

  afterPause(): void {
    clearTimeout(this.pause);
    this.pause = setTimeout(() => this.services.inBackground(() => this.refresh()), PAUSE_MS);
  }

  /** An edit may bear on another file, or on another cell. */
  afterEdit({ isNotebook }: OpenFile): void {
    if (isNotebook || this.services.session.buffers.paths().length > 1) this.afterPause();
  }

  private async refresh(): Promise<void> {
    const { connection, features } = this.services;
    if (features.refreshesHints) await connection.languages.inlayHint.refresh();
    if (features.refreshesTokens) await connection.languages.semanticTokens.refresh();
  }
}
