import { existsSync } from 'node:fs';
import { dirname, isAbsolute, relative } from 'node:path';
import {
  type Command,
  ErrorCodes,
  type ExecuteCommandParams,
  LSPErrorCodes,
  ResponseError,
} from 'vscode-languageserver';
import { parse, type ParseError } from 'jsonc-parser';
import { turnOffRuleEdits } from '../config/turnOffRule';
import { SCHEMAS_PAGE } from '../host/assets';
import { decode } from '../host/encoding';
import { causeOf, FileError } from '../host/fileErrors';
import { isWithin } from '../host/paths';
import { readBytes } from '../host/readDocument';
import { rulePagePath } from '../host/rulePages';
import { writeFiles } from '../host/writeFiles';
import { RULES } from '../rules/registry';
import { applyEdits } from '../text/edits';
import type { ClientFeatures } from './clientFeatures';
import type { Services } from './services';
import type { Session } from './session';
import { pathOf, uriOf } from './uris';

const CLIENT_EXPLAIN = 'sparktidy.explainRule';
const OPEN_RULE_PAGE = 'sparktidy.openRulePage';
const TURN_OFF_RULE = 'sparktidy.turnOffRule';
const CLIENT_EXPLAIN_SCHEMAS = 'sparktidy.explainSchemas';
const OPEN_SCHEMAS_PAGE = 'sparktidy.openSchemasPage';

export const SERVER_COMMANDS = [OPEN_RULE_PAGE, TURN_OFF_RULE, OPEN_SCHEMAS_PAGE];

export function explainCommand(rule: string, features: ClientFeatures): Command | undefined {
  const common = { title: `Explain ${rule}`, arguments: [rule] };
  if (features.commands.includes(CLIENT_EXPLAIN)) return { ...common, command: CLIENT_EXPLAIN };
  return features.showsDocuments ? { ...common, command: OPEN_RULE_PAGE } : undefined;
}

export function explainSchemasCommand(features: ClientFeatures): Command | undefined {
  const title = "Show how to record this read's columns";
  if (features.commands.includes(CLIENT_EXPLAIN_SCHEMAS)) return { title, command: CLIENT_EXPLAIN_SCHEMAS };
  return features.showsDocuments ? { title, command: OPEN_SCHEMAS_PAGE } : undefined;
}

/** A command and not an edit: an edit would sit in an unsaved buffer, where it has no effect. */
export function turnOffCommand(rule: string, path: string, session: Session): Command | undefined {
  const hasProject = isAbsolute(session.workspaceFor(path).configurationPathFor(path));
  if (!hasProject) return undefined;
  const uri = isAbsolute(path) ? uriOf(path) : path;
  return { title: `Turn off ${rule} for the project`, command: TURN_OFF_RULE, arguments: [uri, rule] };
}

/** `onWritten` hears of a file that the command changed. */
export async function execute(
  { command, arguments: given = [] }: ExecuteCommandParams,
  services: Services,
  onWritten: (path: string) => void,
): Promise<null> {
  const { connection, session } = services;
  if (command === OPEN_RULE_PAGE) {
    await connection.window.showDocument({ uri: uriOf(rulePagePath(knownRule(given[0]))), takeFocus: true });
  } else if (command === OPEN_SCHEMAS_PAGE) {
    await connection.window.showDocument({ uri: uriOf(SCHEMAS_PAGE), takeFocus: true });
  } else if (command === TURN_OFF_RULE) {
    const path = pathOf(String(given[0]));
    const configurationPath = session.workspaceFor(path).configurationPathFor(path);
    const rule = knownRule(given[1]);
    turnOff(rule, configurationPath);
    onWritten(configurationPath);
    services.inBackground(() => sayTurnedOff(rule, configurationPath, services));
  } else {
    throw new ResponseError(ErrorCodes.InvalidParams, `Unknown command ${command}.`);
  }
  return null;
}

async function sayTurnedOff(
  rule: string,
  path: string,
  { connection, features, log, session }: Services,
): Promise<void> {
  const root = session.roots.find((folder) => isWithin(folder, path));
  const where = root === undefined ? path : relative(session.roots.length > 1 ? dirname(root) : root, path);
  const message = `Wrote "${rule}": "off" under "rules" in ${where}.`;
  if (!features.showsDocuments) return log.tell(message);
  const wantsFile = await log.ask(message, 'Open the File');
  if (wantsFile) await connection.window.showDocument({ uri: uriOf(path), takeFocus: true });
}

function knownRule(id: unknown): string {
  const rule = RULES.find((candidate) => candidate.id === id);
  if (!rule) throw new ResponseError(ErrorCodes.InvalidParams, `Unknown rule ${String(id)}.`);
  return rule.id;
}

function turnOff(rule: string, path: string): void {
  try {
    if (!isAbsolute(path)) throw new FileError('no folder is open');
    const before = existsSync(path) ? readBytes(path) : undefined;
    const stored = decode(before ?? Buffer.alloc(0));
    const errors: ParseError[] = [];
    parse(stored.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    if (errors.length > 0) throw new FileError('it is not valid JSON');
    const after = stored.encode(applyEdits(stored.text, turnOffRuleEdits(stored.text, rule)));
    writeFiles([{ path, before, after }], dirname(path));
  } catch (error) {
    throw new ResponseError(LSPErrorCodes.RequestFailed, `Cannot turn off ${rule} in ${path}: ${causeOf(error)}.`);
  }
}
