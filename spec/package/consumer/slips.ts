// Each line after the declarations is a slip. Its comment is a pattern for the start of one of the compiler's messages.
import { desc, range, seq, TopN } from 'rubyseq';
import { asyncSeq } from 'rubyseq/async';

interface Sale {
  shop: string;
  size: number;
  tip: number | null;
  address: { city: string };
}
declare const sales: Sale[];
declare const promise: Promise<Sale[]>;
const rows = seq(sales);
const literals = seq([{ tip: 1 as number | null }]);

rows.maxBy('szie'); // no property 'szie'
rows.maxBy(3, 'szie'); // no property 'szie'
rows.maxBy('szie', { missing: 'skip' }); // no property 'szie'
rows.maxWithValue('szie'); // no property 'szie'
rows.minWithValue(2, 'szie'); // no property 'szie'
rows.sortBy(desc('szie')).toArray(); // no property 'szie'
rows.sortBy(['shop', 'szie']); // szie
rows.sortBy(['shop', desc('szie')]); // szie
rows.groupBy('szie').toObject(); // no property 'szie'
rows.groupBy(['shop', 'szie']); // szie
rows.tallyBy('szie'); // no property 'szie'
rows.indexBy('szie'); // no property 'szie'
rows.per('szie').count().toArray(); // no property 'szie'
rows.per({ shop: 'shop', size: 'szie' }).count(); // szie
rows.uniq('szie'); // no property 'szie'
rows.uniq(['shop', 'szie']); // szie
rows.chunk('szie'); // no property 'szie'
rows.map('szie'); // no property 'szie'
rows.flatMap('szie'); // no property 'szie'
rows.sum('szie'); // no property 'szie'
rows.percentile(90, 'szie'); // no property 'szie'
rows.innerJoin(sales, 'szie'); // no property 'szie'
rows.leftJoin(sales, 'shop', 'address.city'); // Use a function
rows.unionBy(sales, 'szie'); // szie
literals.sortBy('szie'); // no property 'szie'
asyncSeq(sales).map('szie'); // no property 'szie'
new TopN<Sale>(3, 'szie'); // szie

rows.groupBy('address.city'); // not of a path\. Use a function
rows.sortBy('address.city'); // not of a path\. Use a function
rows.map('address.city'); // not of a path\. Use a function
seq(['a']).sortBy('toLowerCase'); // not of a method\. Use a function

rows.mean((sale) => sale.tip); // missing: 'skip'
rows.sum((sale) => sale.tip); // missing: 'skip'
rows.sum('tip'); // missing: 'skip'
rows.median('tip'); // missing: 'skip'
literals.mean((sale) => sale.tip); // missing: 'skip'
rows.map('tip').sum(); // missing: 'skip'
rows.map('tip').mean(); // missing: 'skip'
rows.sum('shop'); // give a number
rows.sum(); // give a number
rows.maxBy('tip'); // missing: 'skip'
rows.maxBy(3, (sale) => sale.tip); // missing: 'skip'
rows.sortBy(['shop', 'tip']); // missing: 'skip'
rows.map('tip').max(); // missing: 'skip'
rows.sortBy('address'); // no order.+compare
rows.sortBy((sale) => sale.address); // no order.+compare
asyncSeq(sales).maxBy(async (sale) => sale.size); // withMap

rows.max(); // maxBy
rows.min(2); // minBy
rows.minmax(); // minmaxBy
literals.max(); // maxBy
rows.max('size'); // maxBy
rows.sort(); // sortBy
rows.sort('shop'); // sortBy
rows.maxBy('size', 3); // count comes first
rows.minBy((sale) => sale.size, 3); // count comes first
rows.chunk(3); // eachSlice
rows.maxBy(3, 'size', { tie: 'all' }); // 'tie' does not exist

rows.values(); // \[key, value\] pair
rows.keys(); // \[key, value\] pair
rows.toObject(); // \[key, value\] pair
literals.toObject(); // \[key, value\] pair
rows.toMap(); // \[key, value\] pair
rows.toLookup(); // \[key, value\] pair
rows.mapValues(String); // \[key, value\] pair
rows.per('shop').count().rows('shop'); // value.+a name
rows.per('shop').count().rows(null, 'n'); // key.+a name

rows.aggregate((g) => g.sum('size') / g.count()); // call on g.+pipe
rows.aggregate((g) => ({ mean: g.sum('size') / g.count() })); // call on g.+pipe
rows.per('shop').aggregate((g) => ({ n: g.count(), label: 'all' })).toArray(); // call on g
rows.aggregate((g) => ({ large: g.filter((sale) => sale.size > 1) })); // call on g

seq(promise); // Await.+asyncSeq
seq(asyncSeq(sales)); // asyncSeq
seq(sales as Sale[] | undefined); // may be null or undefined
seq(7); // in an array
asyncSeq(promise); // Await it
range(1, 10, 2); // step
