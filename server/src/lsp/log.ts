import { type Connection, MessageType, ShowMessageNotification } from 'vscode-languageserver';
import type { RuleFailure } from '../engine/finding';
import { popUpText } from '../text/prose';
import { plain } from './wording';

const MOST_REMEMBERED = 1000;

/** The editor's log, and its pop-up messages. */
export class Log {
  private readonly failuresLogged = new Set<string>();

  constructor(private readonly connection: Connection) {}

  info(message: string): void {
    this.connection.console.info(message);
  }

  error(what: string, error: unknown): void {
    this.connection.console.error(`${what}: ${error instanceof Error ? error.stack : String(error)}`);
  }

  /** Once for each rule and file, not at every keystroke. */
  ruleFailures(failures: readonly RuleFailure[]): void {
    for (const { rule, path, error } of failures) {
      const what = `The rule ${rule} failed on ${path}`;
      if (this.failuresLogged.has(what)) continue;
      if (this.failuresLogged.size >= MOST_REMEMBERED) this.failuresLogged.clear();
      this.failuresLogged.add(what);
      this.error(what, error);
    }
  }

  /** For what the user has to see, and no diagnostic can show. */
  alert(message: string): void {
    this.connection.console.warn(message);
    this.show(MessageType.Warning, message);
  }

  tell(message: string): void {
    this.show(MessageType.Info, message);
  }

  /** Whether the user takes the offer. A client may never answer, or refuse to ask. */
  async ask(message: string, offer: string): Promise<boolean> {
    const asking = this.connection.window.showInformationMessage(popUpText(plain(message)), { title: offer });
    return !!(await asking.catch(() => undefined));
  }

  private show(type: MessageType, message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message: popUpText(plain(message)) });
  }
}
