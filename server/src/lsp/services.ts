import { type CancellationToken, type Connection, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { ClientFeatures } from './clientFeatures';
import type { Log } from './log';
import type { Session } from './session';

/** What every part of the server works with. */
export interface Services {
  readonly connection: Connection;
  readonly features: ClientFeatures;
  readonly session: Session;
  readonly log: Log;
  /** Waits until the editor's settings are known, and every message that has arrived is handled. */
  readonly caughtUp: () => Promise<void>;
  /** The same for work in the background, which also lets the waiting requests be answered first. */
  readonly idle: () => Promise<void>;
  /** Starts work that nobody waits for. A failure is logged. */
  readonly inBackground: (work: () => Promise<unknown>) => void;
}

export function throwIfCancelled(token: CancellationToken): void {
  if (token.isCancellationRequested) throw cancellation();
}

export function cancellation(): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
}
