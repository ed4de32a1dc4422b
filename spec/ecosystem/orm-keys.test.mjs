// The objects of real ORMs and of Immutable, as keys. None needs a database.
import { deepStrictEqual, equal, ok } from 'node:assert/strict';
import { createRequire } from 'node:module';
import { describe, mock, test } from 'node:test';
import * as bson from 'bson';
import Decimal from 'decimal.js';
import Immutable from 'immutable';
import mongoose from 'mongoose';
import { DataTypes, Sequelize } from 'sequelize';
import './fixture.mjs';

const { byValue, range, seq } = await import('rubyseq');
const { asyncSeq } = await import('rubyseq/async');

const User = mongoose.model('User', new mongoose.Schema({ name: String, spent: Number }));
const Admin = User.discriminator('Admin', new mongoose.Schema({ level: Number }));
const sequelize = new Sequelize({ dialect: 'postgres' });
const Account = sequelize.define('account', { name: DataTypes.TEXT });
const loaded = (id) => Account.build({ id, name: 'a' }, { isNewRecord: false });
const itself = (key) => key;

for (const wrap of [seq, asyncSeq]) {
  describe(wrap.name, () => {
    const distinct = (...keys) => wrap(keys).uniq(itself).count();

    for (const [form, key] of Object.entries({
      name: 'user',
      list: (order) => [1, order.user],
      byValue: (order) => byValue({ user: order.user }),
    })) {
      test(`a document that the run changes stays one key, by ${form}`, async () => {
        const user = new User({ name: 'Ann', spent: 0 });
        const orders = Array.from({ length: 6 }, () => ({ user }));
        const spending = () => wrap(orders).tap((order) => order.user.spent++);
        equal(await spending().innerJoin([{ user }], key).count(), 6);
        equal(await spending().differenceBy([{ user }], key).count(), 0);
        equal(await spending().tallyBy(key).count(), 1);
        equal(await spending().chunk(key).count(), 1);
        deepStrictEqual(
          await spending()
            .per(() => 0)
            .uniq(key)
            .count()
            .toArray(),
          [[0, 1]],
        );
      });
    }

    test('a document is asked for its form once', async () => {
      const users = Array.from({ length: 100 }, (_unused, n) => new User({ name: `user ${n}` }));
      const asked = mock.method(User.prototype, 'toString');
      equal(
        await wrap(range(1, 50_000))
          .tallyBy((n) => users[n % 100])
          .count(),
        100,
      );
      asked.mock.restore();
      equal(asked.mock.callCount(), 100);
    });

    test('rows of Sequelize take linear time, and two loads of one are one key', async () => {
      const compared = mock.method(Account.prototype, 'equals');
      equal(await distinct(...range(0, 2000, true).map((n) => loaded(n % 1000))), 1000);
      compared.mock.restore();
      equal(compared.mock.callCount(), 1000);
    });

    test('an unsaved row equals only itself', async () => {
      const [a, b] = [Account.build({ name: 'a' }), Account.build({ name: 'a' })];
      equal(await distinct(a, b, a), 2);
    });

    test('a row that is saved during the run stays one key', async () => {
      const row = Account.build({ name: 'a' });
      equal(
        await wrap([1, 2, 3])
          .tap((n) => n > 1 && row.setDataValue('id', 7))
          .uniq(() => row)
          .count(),
        1,
      );
    });

    test('a subclass is of one kind with its base', async () => {
      const [admin, user] = [new Admin({ name: 'a' }), new User({ name: 'b' })];
      deepStrictEqual(await wrap([admin]).leftJoin([user], itself).toArray(), [[admin, undefined]]);
      deepStrictEqual(await wrap([user]).leftJoin([admin], itself).toArray(), [[user, undefined]]);
    });

    test("Immutable's collections are found by their hash", async () => {
      const { List, Map, Record, Set } = Immutable;
      const Point = Record({ x: 0, y: 0 });
      equal(await distinct(Map({ a: 1, b: 2 }), Map({ b: 2, a: 1 })), 1);
      equal(await distinct(Set([1, 2]), Set([2, 1]), List([1, 2]), List([2, 1]), Point({ x: 1 }), Point({ x: 1 })), 4);
    });

    test("what the guide says stays apart: two copies of bson, and Decimal's two zeros", async () => {
      const required = createRequire(import.meta.url)('bson');
      const id = '0'.repeat(24);
      ok(required.ObjectId !== bson.ObjectId);
      equal(await distinct(new required.ObjectId(id), new bson.ObjectId(id)), 2);
      equal(await distinct(new Decimal(0), new Decimal(-0)), 2);
    });
  });
}
