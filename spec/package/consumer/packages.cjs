// Uses the package that the first argument names. Prints its output, and by V8's coverage, whose lodash it ran.
const { Session } = require('node:inspector/promises');
const { basename } = require('node:path');

const USES = {
  lowdb() {
    const Memory = require('lowdb/adapters/Memory');
    const db = require('lowdb')(new Memory());
    db._.mixin({ second: (list) => list[1] });
    return () => {
      db.defaults({ posts: [], count: 0 }).write();
      for (const views of [5, 90, 30])
        db.get('posts')
          .push({ id: views, views, tags: ['a'] })
          .write();
      db.get('posts').find({ id: 30 }).assign({ title: 'new' }).write();
      db.get('posts').remove({ id: 5 }).write();
      db.update('count', (n) => n + 1).write();
      const posts = db.get('posts');
      return [db.getState(), posts.orderBy('views', 'desc').take(1).map('id').value(), posts.second().value()];
    };
  },
  knex() {
    const knex = require('knex')({ client: 'pg' });
    return () =>
      [
        knex('users').where({ a: 1, b: null }).whereIn('c', [1, 2]).leftJoin('teams', 'teams.id', 'team').clone(),
        knex('users')
          .insert([{ a: 1 }, { b: 2 }])
          .onConflict('a')
          .merge()
          .returning('*'),
        knex('users')
          .update({ a: { nested: true } })
          .where('id', '>', 3),
        knex.schema.createTable('users', (table) => {
          table.increments();
          table.string('name').notNullable().defaultTo('x').index();
        }),
      ].map(String);
  },
  sequelize() {
    const { Sequelize, DataTypes, Op } = require('sequelize');
    const sequelize = new Sequelize({ dialect: 'postgres' });
    const statements = [];
    // No server is needed to see the statements.
    sequelize.query = async (sql) => (statements.push(sql), []);
    return async () => {
      const name = { type: DataTypes.STRING, unique: true, validate: { len: [2, 9] } };
      const User = sequelize.define('user', { name, age: DataTypes.INTEGER }, { timestamps: false });
      const Task = sequelize.define('task', { title: DataTypes.TEXT }, { timestamps: false, underscored: true });
      User.hasMany(Task);
      await User.findAll({ where: { [Op.or]: [{ name: 'a' }, { age: [1, 2] }] }, include: Task, limit: 2 });
      await User.bulkCreate([{ name: 'ann' }, { name: 'bob', age: 3 }]);
      await User.update({ age: 4 }, { where: { name: { [Op.like]: 'a%' } } });
      const invalid = await User.build({ name: 'x' }).validate().catch(String);
      return [statements, invalid, User.build({ name: 'ann' }).toJSON()];
    };
  },
};

async function main() {
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.startPreciseCoverage', { callCount: true });
  const use = USES[process.argv[2]]();
  await session.post('Profiler.takePreciseCoverage');
  const output = await use();
  const { result } = await session.post('Profiler.takePreciseCoverage');
  const ours = result.filter(({ url }) => /rubyseq.dist.(compat|standalone-compat)\.cjs$/.test(url));
  const calledOurs = ours.flatMap(({ functions }) => functions).filter(({ ranges }) => ranges[0].count > 0).length;
  const isLodash = (module) => /node_modules.lodash\b/.test(module.id);
  const required = Object.values(require.cache).flatMap((module) => (isLodash(module) ? [] : module.children));
  const lodashFiles = [...new Set(required.filter(isLodash).map(({ id }) => basename(id, '.js')))];
  console.log(JSON.stringify({ output, calledOurs, lodashFiles }));
}

main();
