import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type Location,
  type ReferenceParams,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import { lineageAt } from '../navigation/lineage';
import { definitionsAt, occurrencesAt } from '../navigation/locations';
import { ask } from './ask';
import { briefly, onOneLine, typeShown } from './columnList';
import type { Lineage } from './protocol';
import type { Services } from './services';

export function definitionsFor(params: TextDocumentPositionParams, services: Services): Location[] | null {
  return ask(params, services, (question) => {
    const targets = definitionsAt(question.offset, question.semantics());
    return unlessEmpty(targets.map((target) => question.locationOf(target)));
  });
}

export function referencesFor(params: ReferenceParams, services: Services): Location[] | null {
  return ask(params, services, (question) => {
    const all = occurrencesAt(question.offset, question.semantics());
    const wanted = all.filter(({ isMaking }) => !isMaking || params.context.includeDeclaration);
    return unlessEmpty(wanted.map((place) => question.locationOf(place)));
  });
}

export function highlightsFor(params: TextDocumentPositionParams, services: Services): DocumentHighlight[] | null {
  return ask(params, services, (question) => {
    const highlights = occurrencesAt(question.offset, question.semantics(), [question.path]).flatMap((place) => {
      const { uri, range } = question.locationOf(place);
      const kind = place.isMaking ? DocumentHighlightKind.Write : DocumentHighlightKind.Read;
      // Each cell of a notebook is a document.
      return uri === params.textDocument.uri ? { range, kind } : [];
    });
    return unlessEmpty(highlights);
  });
}

export function lineageFor(params: TextDocumentPositionParams, services: Services): Lineage | null {
  return ask(params, services, (question) => {
    const graph = lineageAt(question.offset, question.semantics());
    const nodes = graph?.stops.map(({ name, dataType, kind, code, place, isChosen }) => ({
      name: onOneLine(name),
      dataType: typeShown(dataType),
      kind,
      code: briefly(code),
      location: question.locationOf(place),
      isChosen,
    }));
    return graph && nodes && { nodes, edges: graph.edges, isCut: graph.isCut };
  });
}

function unlessEmpty<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? items : undefined;
}
