// Much-used statics of lodash, on small records. Redirecting lodash moves every such call, those of dependencies too.
import { deepStrictEqual } from 'node:assert';
import lodash from 'lodash';
import ours from 'rubyseq/lodash';
import { figure, geometricMean } from '../figures.mjs';
import { inputsOf, rotating } from '../records.mjs';
import { time } from '../timing.mjs';

function inputOf(rows, i) {
  const { id, name, team, price } = rows[i % rows.length];
  const user = { id, name, address: { city: team, zip: price }, tags: [team, name], [`extra${i % 6}`]: true };
  const twin = structuredClone(user);
  return { rows, user, twin, prices: rows.map((r) => r.price % 30), teams: rows.map((r) => r.team) };
}

const CALLS = {
  get: (_, { user }) => _.get(user, 'address.city'),
  set: (_, { user }) => _.set({}, 'address.city', user.name),
  has: (_, { user }) => _.has(user, 'address.zip'),
  isEmpty: (_, { user }) => _.isEmpty(user),
  isEqual: (_, { user, twin }) => _.isEqual(user, twin),
  isPlainObject: (_, { user }) => _.isPlainObject(user),
  clone: (_, { user }) => _.clone(user),
  cloneDeep: (_, { user }) => _.cloneDeep(user),
  assign: (_, { user, rows }) => _.assign({}, user, rows[0]),
  defaults: (_, { user, rows }) => _.defaults({}, user, rows[0]),
  merge: (_, { user, twin }) => _.merge({}, user, twin),
  pick: (_, { user }) => _.pick(user, ['id', 'name']),
  omit: (_, { user }) => _.omit(user, ['id', 'tags']),
  keys: (_, { user }) => _.keys(user),
  mapValues: (_, { user }) => _.mapValues(user, (value) => typeof value),
  map: (_, { rows }) => _.map(rows, (r) => r.price),
  filter: (_, { rows }) => _.filter(rows, { active: true }),
  find: (_, { rows }) => _.find(rows, (r) => r.id === 12),
  forEach: (_, { rows }) => _.forEach(rows, (r) => r.price),
  includes: (_, { teams }) => _.includes(teams, 'legal'),
  uniq: (_, { prices }) => _.uniq(prices),
  difference: (_, { teams }) => _.difference(teams, ['sales', 'legal']),
  groupBy: (_, { rows }) => _.groupBy(rows, 'team'),
  keyBy: (_, { rows }) => _.keyBy(rows, 'id'),
  sortBy: (_, { rows }) => _.sortBy(rows, 'price'),
};

export default [
  {
    name: 'lodash entry: 25 statics on small records',
    async measure() {
      const inputs = inputsOf(20).map(inputOf);
      const figures = [];
      for (const [name, call] of Object.entries(CALLS)) {
        deepStrictEqual(call(ours, inputs[0]), call(lodash, inputs[0]), name);
        const by = (_) => rotating((input) => call(_, input), inputs);
        const times = await time({ rubyseq: by(ours), lodash: by(lodash) }, { brief: true });
        figures.push(figure(`${name}: time ÷ lodash`, times.rubyseq / times.lodash, '×', { atMost: 1.2 }));
      }
      const mean = geometricMean(figures.map(({ value }) => value));
      return { figures: [...figures, figure('geometric mean of time ÷ lodash', mean, '×', { atMost: 0.8 })] };
    },
  },
];
