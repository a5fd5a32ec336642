import { normalize } from 'node:path';
import type { Location, TextDocumentPositionParams } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Settings } from '../config/settings';
import type { Project } from '../index/project';
import type { Target } from '../navigation/declarations';
import { FileSemantics } from '../semantics/fileSemantics';
import type { Semantics } from '../semantics/semantics';
import { LimitError } from '../syntax/limits';
import { remembered } from '../text/maps';
import type { Services } from './services';
import type { Source } from './source';
import { uriOf } from './uris';

/** A position in an open file, as the engine takes it. */
export class Question {
  readonly project: Project;
  readonly settings: Settings;
  readonly offset: number;
  private readonly sources = new Map<string, Source>();

  constructor(
    readonly path: string,
    { textDocument, position }: TextDocumentPositionParams,
    private readonly services: Services,
  ) {
    const workspace = services.session.workspaceFor(path);
    this.project = workspace.project;
    this.settings = workspace.settingsFor(path);
    this.offset = this.sourceAt(path).offsetOf(textDocument.uri, position);
  }

  semantics(): Semantics {
    return new FileSemantics(this.project, this.path, this.settings);
  }

  sourceAt(path: string): Source {
    return remembered(this.sources, path, () => this.services.session.sourceAt(path));
  }

  locationOf({ path = this.path, start, end, text }: Partial<Target> & Pick<Target, 'start' | 'end'>): Location {
    if (text === undefined) return this.sourceAt(path).locationOf({ start, end });
    const document = TextDocument.create(uriOf(normalize(path)), '', 0, text);
    return { uri: document.uri, range: { start: document.positionAt(start), end: document.positionAt(end) } };
  }
}

/** Null where there is nothing to say, so that Metals has the request to itself. */
export function ask<Answer>(
  params: TextDocumentPositionParams,
  services: Services,
  answer: (question: Question) => Answer | undefined,
): Answer | null {
  return askAboutFile(params.textDocument.uri, services, (path) => answer(new Question(path, params, services)));
}

export function askAboutFile<Answer>(
  uri: string,
  services: Services,
  answer: (path: string) => Answer | undefined,
): Answer | null {
  const path = services.session.buffers.pathHolding(uri);
  if (path === undefined) return null;
  try {
    return answer(path) ?? null;
  } catch (error) {
    // An error for an answer would pop up at every scroll or move of the mouse. A limit has its diagnostic already.
    if (!(error instanceof LimitError)) services.log.error(`Finding the columns in ${path} failed`, error);
    return null;
  }
}
