// An application's own code, which imports all of lodash.
import _ from 'lodash';

const rows = _.times(50_000, (n) => ({ shop: n % 3, total: n % 101 }));
const report = _(rows)
  .filter((row) => row.total > 50)
  .groupBy('shop')
  .map((sales, shop) => ({ shop, total: _.sumBy(sales, 'total') }))
  .orderBy('total', 'desc')
  .take(2)
  .value();
console.log(JSON.stringify(report));
