// Backbone is a UMD file. It gets lodash by an alias of `underscore`, and calls its methods by computed names.
import Backbone from 'backbone';

const books = new Backbone.Collection(
  [3, 1, 2].map((rank) => ({ id: rank, rank, shelf: rank % 2 })),
  { comparator: 'rank' },
);
const changes = [];
books.on('change', (book) => changes.push(book.changedAttributes()));
books.get(2).set({ title: '<New>' });
const found = [books.pluck('rank'), books.groupBy('shelf'), books.countBy('shelf'), books.findWhere({ rank: 3 })];
console.log(JSON.stringify([found, changes, books.get(2).escape('title'), books.chain().map('id').take(2).value()]));
