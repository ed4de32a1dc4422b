import { configure, seq } from '../../lib';
import { asyncSeq } from '../../lib/async';
const same = (fn) => fn;

beforeAll(() => jest.spyOn(console, 'log').mockImplementation(() => {}));
afterEach(() => configure({ compile: true }));

test.each([seq, asyncSeq])("a full join by %p gives the other's unmatched rows in their order", async (wrap) => {
  expect(await wrap([1, null, 5]).fullJoin([2, null, 1, 3, 2], same).toArray()).toEqual([
    [1, 1],
    [null, undefined],
    [5, undefined],
    [undefined, 2],
    [undefined, null],
    [undefined, 3],
    [undefined, 2],
  ]);
  expect(await wrap([]).fullJoin([1], same).toArray()).toEqual([[undefined, 1]]);
  await expect(async () => wrap(['1']).fullJoin([1], same).toArray()).rejects.toThrow(/one kind/);
});
