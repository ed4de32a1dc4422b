import { configure, seq } from '../../lib';

afterEach(() => configure({ compile: true }));

test('rows makes new objects, with symbols too', () => {
  const tag = Symbol('tag');
  const pair = [{ a: 1 }, { [tag]: 2 }];
  expect(seq([pair]).rows().toArray()).toEqual([{ a: 1, [tag]: 2 }]);
  expect(seq([pair]).rows('key').toArray()).toEqual([{ key: { a: 1 }, [tag]: 2 }]);
  expect(pair).toEqual([{ a: 1 }, { [tag]: 2 }]);
});
