import _ from '../../lib/lodash';
import { callChain, callOnLarge, callStatic, callWrapped, differences, lodash } from './differential';
import { signatureOf, STATEFUL } from './signatures';

const stateless = (owner) =>
  Object.keys(owner).filter((name) => typeof owner[name] === 'function' && !STATEFUL.includes(name));

const FUSING =
  `map map filter filter reject take take takeRight drop dropRight slice reverse reverse head last find findLast
  initial tail compact takeWhile takeRightWhile toArray at invokeMap sortBy sortBy orderBy orderBy`.split(/\s+/);
const OTHERS =
  `plant commit chain tap thru push pop shift unshift splice sort groupBy countBy keyBy mapValues toPairs values
  flatten flatMap uniq uniqBy sum size join concat next toString`.split(/\s+/);

afterAll(() => expect([].polluted).toBeUndefined());

test.each(stateless(lodash))('_.%s does as lodash does', (name) => {
  expect(differences(_, 100, (library) => callStatic(library, name))).toEqual([]);
  if (/array|collection/.test(signatureOf(name)[0]))
    expect(differences(_, 4, (library) => callOnLarge(library, name))).toEqual([]);
});

test.each(stateless(lodash.prototype))('the method %s does as lodash does', (name) => {
  expect(differences(_, 30, (library) => callWrapped(library, name))).toEqual([]);
});

test.each([
  ['steps that lodash fuses', FUSING],
  ['all kinds of steps', [...FUSING, ...OTHERS]],
])('random chains of %s do as lodash does', (_name, names) => {
  expect(differences(_, 700, (library) => callChain(library, names))).toEqual([]);
});

test('the comparison notices a wrong result, argument or side effect [slow]', () => {
  const faults = [
    (array, fn) => lodash.map(array, fn).reverse(),
    (array, fn) => lodash.map(array, (value) => lodash.iteratee(fn)(value)),
    (array, fn) => lodash.tap(lodash.map(array, fn), () => Array.isArray(array) && array.pop()),
  ];
  for (const map of faults) {
    expect(
      differences(Object.assign(lodash.runInContext(), { map }), 30, (library) => callStatic(library, 'map')),
    ).not.toEqual([]);
  }
});
