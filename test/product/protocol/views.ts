// What the tests of inlay hints and of SQL's colours share.
import { NotebookCellKind } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Client, ClientOptions } from '../../support/languageClient';
import { startIndexed } from './setup';

export const FILE = 'Orders.scala';

export function classWith(body: string): string {
  return `import org.apache.spark.sql.{DataFrame, SparkSession}
import org.apache.spark.sql.functions._

class Orders(spark: SparkSession, unknown: DataFrame, other: DataFrame, day: String, isFull: Boolean) {
${body}
}
`;
}

export async function opened(body: string, options?: ClientOptions): Promise<Client> {
  const client = await startIndexed({}, options);
  client.open(FILE, classWith(body));
  return client;
}

/** Gives the URI of each cell. */
export function openCells(client: Client, ...texts: string[]): string[] {
  const cellTextDocuments = texts.map((text, index) => {
    const uri = `vscode-notebook-cell:/Sales.ipynb#${index}`;
    client.documents.set(uri, TextDocument.create(uri, 'scala', 1, text));
    return { uri, languageId: 'scala', version: 1, text };
  });
  const cells = cellTextDocuments.map(({ uri }) => ({ kind: NotebookCellKind.Code, document: uri }));
  client.notify('notebookDocument/didOpen', {
    notebookDocument: { uri: client.uri('Sales.ipynb'), notebookType: 'jupyter-notebook', version: 1, cells },
    cellTextDocuments,
  });
  return cellTextDocuments.map(({ uri }) => uri);
}

/** The parameters of a request about a snippet of an open file, by default all of it. */
export function viewOf(client: Client, file: string, snippet = client.document(file).getText()) {
  return { textDocument: { uri: client.uri(file) }, range: client.rangeOf(file, snippet) };
}
