// lowdb requires all of lodash, makes its own by `runInContext`, and hands its chains to the application.
import low from 'lowdb';
import Memory from 'lowdb/adapters/Memory.js';

const db = low(new Memory());
db.defaults({ posts: [] }).write();
for (const views of [5, 90, 30]) db.get('posts').push({ id: views, views }).write();
db.get('posts').find({ id: 30 }).assign({ title: 'new' }).write();
console.log(JSON.stringify([db.getState(), db.get('posts').orderBy('views', 'desc').take(2).map('id').value()]));
