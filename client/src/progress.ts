import { randomUUID } from 'node:crypto';
import { ProgressLocation, window } from 'vscode';
import { LSPErrorCodes, ResponseError, WorkDoneProgress } from 'vscode-languageclient/node';
import type { Server } from './server';

/** Shows a bar while the server works. Gives no result if the request is cancelled. */
export async function requestWithProgress<Result>(
  server: Server,
  title: string,
  method: string,
  params = {},
): Promise<Result | undefined> {
  const client = await server.connection();
  const options = { location: ProgressLocation.Notification, title, cancellable: true };
  return window.withProgress(options, async (bar, cancellation) => {
    const workDoneToken = randomUUID();
    let shown = 0;
    const listener = client.onProgress(WorkDoneProgress.type, workDoneToken, (step) => {
      if (step.kind === 'end') return;
      const percentage = step.percentage ?? shown;
      bar.report({ message: step.message, increment: percentage - shown });
      shown = percentage;
    });
    try {
      return await client.sendRequest<Result>(method, { ...params, workDoneToken }, cancellation);
    } catch (error) {
      const isReplaced = error instanceof ResponseError && error.code === LSPErrorCodes.RequestCancelled;
      if (cancellation.isCancellationRequested || isReplaced) return undefined;
      throw error;
    } finally {
      listener.dispose();
    }
  });
}
