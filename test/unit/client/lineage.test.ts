import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BOX, layOut } from '../../../client/src/lineage/layout';
import { lineagePage } from '../../../client/src/lineage/page';
import type { LineageNode } from '../../../server/src/lsp/protocol';

const edgesOf = (...pairs: number[][]) => pairs.map(([from, to]) => ({ from, to }));

function nodeWith(details: Partial<LineageNode>): LineageNode {
  const start = { line: 6, character: 0 };
  const location = { uri: 'file:///shop/Daily%20Sales.scala', range: { start, end: start } };
  return { name: 'total', kind: 'made', code: 'sum("price")', location, isChosen: false, ...details };
}

function pageOf(nodes: LineageNode[], isCut = false): string {
  return lineagePage({ nodes, edges: [], isCut }, 'once');
}

test('one node fills the picture', () => {
  expect(layOut(1, [])).toEqual({ ...BOX, boxes: [{ x: 0, y: 0 }], routes: [] });
});

test('data flows to the right, and a source stands next to its use', () => {
  const [last, middle, first, side] = layOut(4, edgesOf([2, 1], [1, 0], [3, 0])).boxes;
  expect(first.x).toBeLessThan(middle.x);
  expect(middle.x).toBeLessThan(last.x);
  expect(side.x).toBe(middle.x);
});

test('of a circle, only the edge that closes it leads back', () => {
  const { routes } = layOut(3, edgesOf([2, 1], [1, 0], [0, 1]));
  expect(routes.map(({ leadsBack }) => leadsBack)).toEqual([false, false, true]);
});

test('in any graph, the boxes lie in the picture, and no box or edge runs into another box', () => {
  const graphs = fc.integer({ min: 1, max: 60 }).chain((count) => {
    const node = fc.nat(count - 1);
    return fc.tuple(fc.constant(count), fc.array(fc.record({ from: node, to: node }), { maxLength: 90, size: 'max' }));
  });
  const holds = ([count, edges]) => {
    const { width, height, boxes, routes } = layOut(count, edges);
    const boxesAt = ({ x, y }) => boxes.filter((box) => box.x === x && box.y <= y && y <= box.y + BOX.height);
    expect(boxes.every(({ x, y }) => x >= 0 && y >= 0 && x + BOX.width <= width && y + BOX.height <= height)).toBe(
      true,
    );
    expect(boxes.flatMap(boxesAt)).toHaveLength(count);
    expect(routes.flatMap(({ points }) => points.slice(0, -1)).flatMap(boxesAt)).toEqual([]);
  };
  fc.assert(fc.property(graphs, holds), { seed: 1 });
});

test('a box is a button that says what it is and where, and has its index', () => {
  const page = pageOf([nodeWith({ kind: 'write' }), nodeWith({ kind: 'stored', dataType: 'bigint', isChosen: true })]);
  const [, content] = /<button value="1" class="stored chosen"[^>]*>(.*?)<\/button>/s.exec(page);
  const text = content.replace(/<.*?>/g, '').replace(/\s+/g, ' ').trim();
  expect(text).toBe('total bigint sum(&#34;price&#34;) Daily Sales.scala:7 stored');
});

test('only a lineage that is cut has a note', () => {
  expect(pageOf([nodeWith({})], true)).toContain('role="note"');
  expect(pageOf([nodeWith({})], false)).not.toContain('role="note"');
});

test("nothing from the user's code is markup", () => {
  const hostile = `"'></title></script><img src=x onerror=alert(1)>&lt;`;
  const pageWith = (text: string) => {
    const location = { ...nodeWith({}).location, uri: `file:///${encodeURIComponent(text.replaceAll('/', ''))}` };
    return pageOf([nodeWith({ name: text, dataType: text, code: text, location, isChosen: true })]);
  };
  const markupOf = (page: string) => page.match(/[<>"']|&(?!#)/g).join('');
  expect(markupOf(pageWith(hostile))).toBe(markupOf(pageWith('plain')));
});

test("the page loads nothing, and its colours are the theme's", () => {
  const page = pageOf([nodeWith({})]);
  expect(page).toContain(`content="default-src 'none'; style-src 'nonce-once'; script-src 'nonce-once'"`);
  expect(page).not.toMatch(/https?:|rgba?\(|: #[\da-f]{3}/i);
});
