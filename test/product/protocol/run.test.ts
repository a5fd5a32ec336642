import { expect, test } from 'vitest';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver';
import type { Client } from '../../support/languageClient';
import { LOG, RUN_PROJECT } from '../../support/exampleRun';
import { actionsOn, findings, startIndexed, take, titled } from './setup';
import { viewOf } from './views';

const FILE = 'Visits.scala';

const load = (client: Client, path = 'run', token = undefined) => {
  return client.request('sparktidy/loadRun', { uris: [client.uri(path)], workDoneToken: 'bar' }, token);
};
const labelsIn = async (client: Client) => {
  const hints = await client.request('textDocument/inlayHint', viewOf(client, FILE));
  return hints.filter(({ label }) => / rows/.test(label)).map(({ position, label }) => `${position.line + 1} ${label}`);
};
const hoverOn = (client: Client, snippet: string) => {
  const position = client.rangeOf(FILE, snippet).start;
  return client.request('textDocument/hover', { textDocument: { uri: client.uri(FILE) }, position });
};

async function loaded(files = {}): Promise<Client> {
  const client = await startIndexed({ ...RUN_PROJECT, ...files });
  client.open(FILE);
  expect(await findings(client, FILE, 'run-skew')).toEqual([]);
  expect(await load(client)).toEqual({ notes: [], errors: [] });
  return client;
}

test('a loaded run gives findings, hints, a chart and a list, until it is cleared', async () => {
  const client = await loaded();
  expect(await findings(client, FILE, 'run-skew')).toHaveLength(1);
  expect(await labelsIn(client)).toContainEqual(
    expect.stringMatching(/^30 \d+% of time · 52M rows · \d+ MB shuffled$/),
  );
  expect((await hoverOn(client, 'join(')).contents.value).toMatch(
    /24 tasks of stage[^]*most +█{20} +42 million[^]*median +▎ +558,246/,
  );
  const [costliest] = await client.request('sparktidy/runCosts');
  expect(costliest).toMatchObject({
    standing: 'placed',
    subject: "join on 'user'",
    location: { range: client.rangeOf(FILE, 'join(users, Seq("user"))') },
  });
  expect(
    client
      .paramsOf('$/progress')
      .filter(({ token }) => token === 'bar')
      .map(({ value }) => value.kind),
  ).toContain('report');

  await client.request('sparktidy/clearRun');
  expect([
    await findings(client, FILE, 'run-skew'),
    await labelsIn(client),
    await client.request('sparktidy/runCosts'),
  ]).toEqual([[], [], []]);
  expect(await findings(client, FILE, 'window-unpartitioned')).toHaveLength(1);
});

test('figures move with their step, and are stale once the draft has changed it', async () => {
  const client = await loaded();
  client.replace(FILE, 'object Visits {', 'object Visits {\n  val name = "visits"\n');
  const [moved] = await findings(client, FILE, 'run-skew');
  expect(moved.range.start.line + 1).toBe(32);
  await take(client, titled(await actionsOn(client, FILE, 'run-skew'), 'Salt the key of the left side (draft)'));
  expect(client.document(FILE).getText()).toContain('Seq("user", "salt")');
  const [costliest] = await client.request('sparktidy/runCosts');
  expect(costliest).toMatchObject({ standing: 'stale', place: 'Visits.scala:30' });
  expect(await labelsIn(client)).not.toContainEqual(expect.stringMatching(/52M rows.*shuffled/));
});

test('typing is answered while a log is read, and a load that is cancelled or fails keeps the last run', async () => {
  const client = await loaded({ large: LOG.repeat(60), wrong: 'text' });
  const source = new CancellationTokenSource();
  const loading = load(client, 'large', source.token).catch(({ code }) => code);
  client.replace(FILE, 'object Visits', '\nobject Visits');
  expect(await findings(client, FILE, 'run-skew')).toHaveLength(1);
  source.cancel();
  expect(await loading).toBe(LSPErrorCodes.RequestCancelled);
  expect(await load(client, 'wrong')).toEqual({ notes: [], errors: [expect.stringContaining('wrong: it is neither')] });
  expect(await findings(client, FILE, 'run-skew')).toHaveLength(1);
});
