import { expect, test } from 'vitest';
import { partsOf } from '../../../server/src/runs/planParts';
import { shapeOf } from '../../../server/src/runs/shapes';

const shape = (text: string) =>
  shapeOf({ nodeName: /^\w+/.exec(text)[0], simpleString: text, children: [], metrics: [] });

test.each([
  [
    'SortMergeJoin(skew=true) [a#1L, cast(b#2 as bigint)], [c#3L, d#4L], LeftOuter',
    { joinKind: 'left', keys: ['a', 'b'], ids: [1, 2, 3, 4], isKeyed: true },
  ],
  ['BroadcastHashJoin [a#1], [a#2], LeftAnti, BuildRight, false', { joinKind: 'anti', isKeyed: false }],
  ['ShuffledHashJoin [concat(secret, a#1)], [a#2], Inner, BuildLeft', { keys: [undefined], rightKeys: ['a'] }],
  ['BroadcastNestedLoopJoin BuildRight, Inner, (a#1 < b#2)', { kind: 'join', ids: [1, 2] }],
  ['HashAggregate(keys=[_groupingexpression#9, день#2], functions=[sum(v#3)])', { keys: [undefined, 'день'] }],
  ['HashAggregate(keys=[a#1, ... 3 more fields], functions=[])', { keys: undefined }],
  [
    'Window [rank(a#1) windowspecdefinition(a#1 DESC NULLS LAST) AS r#7], [a#1 DESC NULLS LAST]',
    { keys: [], ids: [7] },
  ],
  [
    'Window [sum(v#2) windowspecdefinition(k#1) AS s#7, max(v#2) windowspecdefinition(k#1) AS m#8L], [k#1]',
    { keys: ['k'], ids: [7, 8] },
  ],
  ['Exchange hashpartitioning(k#1, 200), REPARTITION_BY_COL, [id=#41]', { kind: 'repartition', ids: [1] }],
])('%s', (text, expected) => {
  expect(shape(text)).toMatchObject(expected);
  expect(JSON.stringify(shape(text))).not.toContain('secret');
});

test('a sort and a shuffle that Spark adds are no operators', () => {
  expect(shape('Sort [k#1 ASC NULLS FIRST], false, 0')).toBeUndefined();
  expect(shape('Exchange hashpartitioning(k#1, 200), ENSURE_REQUIREMENTS, [plan_id=4]')).toBeUndefined();
});

test.each([
  ['secret#7, k#1', 'secret AS secret#7, k#1', ['k']],
  ['top, secret#7, k#1', 'top, secret AS top, secret#7, k#1', undefined],
  ['a (secret#7, k#1', 'a (secret AS a (secret#7, k#1', undefined],
])('a constant among the keys [%s] is not taken for a name', (last, first, keys) => {
  const node = (list: string, functions: string, children = []) => {
    return {
      nodeName: 'HashAggregate',
      simpleString: `HashAggregate(keys=[${list}], functions=[${functions}])`,
      children,
      metrics: [],
    };
  };
  const shapes = partsOf(node(last, 'sum(v#2)', [node(first, 'partial_sum(v#2)')])).map((part) => part.shape);
  expect(shapes.at(-1).keys).toEqual(keys);
  expect(JSON.stringify(shapes)).not.toContain('secret');
});
