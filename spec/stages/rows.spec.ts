// The template of rows, and its shortcut for a plain side, against what the general code gives.
import { execFileSync } from 'node:child_process';
import { seq } from '../../lib';
import { ROOT } from '../support/datasets';
import { tracked } from '../support/tracked';

const TAG = Symbol('tag');

describe.each(['sync', 'large'])('over a %s source', (form) => {
  const over = (pairs) => seq(tracked(pairs)[form]);

  test('a property that a callback adds between two rows is kept, in its place', () => {
    const marked = over([
      [1, 2],
      [3, 4],
    ])
      .rows('a', 'b')
      .withMap((row) => row.a > 1 && Object.assign(row, { late: true, [TAG]: 1 }).a)
      .rows(null, 'c');
    expect(marked.map((row) => Reflect.ownKeys(row)).toArray()).toEqual([
      ['a', 'b', 'c'],
      ['a', 'b', 'late', 'c', TAG],
    ]);
  });

  test.each([
    ['an own __proto__', JSON.parse('{ "__proto__": { "polluted": 1 } }'), ['__proto__', 'n']],
    ['no prototype', Object.assign(Object.create(null), { a: 1 }), ['a', 'n']],
    ['an inherited name', { toString: 1 }, ['toString', 'n']],
    ['a hidden property of the other name', Object.defineProperty({}, 'n', { value: 1 }), ['n']],
  ])('a side with %s', (_name, side, names) => {
    const row = over([[side, 0]])
      .rows(null, 'n')
      .first();
    expect([Object.keys(row), Object.getPrototypeOf(row)]).toEqual([names, Object.prototype]);
  });

  test.each([
    [[{ n: 1 }, 0], /only one side of element 1/],
    [[new Date(0), 0], /the key of element 1 to be a plain object/],
    [[null, 0], /the key of element 1 to be a plain object/],
    [[{}], /element 1 to be a \[key, value] pair/],
  ])('%j is refused', (pair, message) => {
    expect(() =>
      over([[{}, 0], pair])
        .rows(null, 'n')
        .count(),
    ).toThrow(message);
    expect(() =>
      over([[0, {}], [...pair].reverse()])
        .rows('n')
        .count(),
    ).toThrow(TypeError);
  });
});

test.each([
  ['--disable-proto=throw', ''],
  ['--no-warnings', 'Object.freeze(Object.prototype);'],
])('rows works in a hardened process: %s %s [slow]', (flag, setUp) => {
  const script = `const { seq } = require('rubyseq'); ${setUp}
    console.log(JSON.stringify(seq(Array(50000).fill([{ toString: 1 }, 2])).rows(null, 'n').uniq('n').toArray()));`;
  expect(execFileSync(process.execPath, [flag, '-e', script], { cwd: ROOT, encoding: 'utf8' })).toBe(
    '[{"toString":1,"n":2}]\n',
  );
});
