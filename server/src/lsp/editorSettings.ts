import { DidChangeConfigurationNotification } from 'vscode-languageserver';
import type { Configuration } from '../config/configuration';
import type { Services } from './services';

const SECTION = 'sparktidy';
/** These are for the client, or about it. */
const OTHER_KEYS = [
  'checkWorkspaceOnStart',
  'clientCommands',
  'drawsSqlColours',
  'hidesIdleOperations',
  'inlayHints',
  'pushDiagnostics',
  'resumeWorkspaceCheck',
  'sqlColours',
  'trace',
];

/** What is drawn into the code. */
export interface DisplaySettings {
  readonly columnCounts: boolean;
  readonly shuffles: boolean;
  readonly sqlColours: boolean;
}

interface GivenDisplaySettings {
  readonly inlayHints?: { readonly columnCounts?: unknown; readonly shuffles?: unknown } | null;
  readonly sqlColours?: unknown;
}

function displaySettingsIn({ inlayHints, sqlColours }: GivenDisplaySettings): DisplaySettings {
  return {
    columnCounts: inlayHints?.columnCounts !== false,
    shuffles: inlayHints?.shuffles === true,
    sqlColours: sqlColours !== false,
  };
}

/** The `sparktidy` section of the editor's settings, over what came with `initializationOptions`. */
export class EditorSettings {
  /** Settles when the latest settings have been handed over. */
  known: Promise<void> = Promise.resolve();
  display = displaySettingsIn({});
  private wantedCheck = false;

  constructor(
    private readonly services: Services,
    private readonly initial: unknown,
    private readonly onChange: (settings: Configuration, startsWorkspaceCheck: boolean) => void,
  ) {
    services.connection.onDidChangeConfiguration(({ settings }) => this.read(settings?.[SECTION]));
  }

  /** `pushed` is what a client sent that cannot be asked. */
  read(pushed?: unknown): void {
    const handOver = async (): Promise<void> => {
      const entries = [this.initial, (await this.ask()) ?? pushed].flatMap((layer) => Object.entries(layer ?? {}));
      const { checkWorkspaceOnStart, resumeWorkspaceCheck } = Object.fromEntries(entries);
      const wantsCheck = checkWorkspaceOnStart === true || resumeWorkspaceCheck === true;
      const startsCheck = wantsCheck && !this.wantedCheck;
      this.wantedCheck = wantsCheck;
      this.display = displaySettingsIn(Object.fromEntries(entries));
      this.onChange(Object.fromEntries(entries.filter(([key]) => !OTHER_KEYS.includes(key))), startsCheck);
    };
    this.known = this.known
      .then(handOver)
      .catch((error) => this.services.log.error('Applying the settings failed', error));
  }

  async register(): Promise<void> {
    const { connection, features } = this.services;
    if (!features.registersForSettings) return;
    await connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION });
  }

  private async ask(): Promise<unknown> {
    const { connection, features, log } = this.services;
    if (!features.givesSettings) return undefined;
    return connection.workspace.getConfiguration(SECTION).catch((error: Error) => {
      log.info(`The editor did not give its settings: ${error.message}`);
    });
  }
}
