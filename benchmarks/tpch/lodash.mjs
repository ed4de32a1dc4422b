// The queries as a user of lodash would write them, joining by keyBy.
import _ from 'lodash';
import {
  cameLateByMailOrShip,
  hasComplaints,
  isIn1994,
  isLate,
  isOrdinary,
  isUrgent,
  isWantedPart,
  LARGE_ORDER,
  revenueOf,
} from './conditions.mjs';

export default {
  1: ({ lineitem }) =>
    _(lineitem)
      .filter((line) => line.shipdate <= '1998-09-02')
      .groupBy((line) => `${line.returnflag}|${line.linestatus}`)
      .map((lines) => ({
        flag: lines[0].returnflag,
        status: lines[0].linestatus,
        quantity: _.sumBy(lines, 'quantity'),
        price: _.sumBy(lines, 'extendedprice'),
        revenue: _.sumBy(lines, revenueOf),
        charge: _.sumBy(lines, (line) => revenueOf(line) * (1 + line.tax)),
        meanQuantity: _.meanBy(lines, 'quantity'),
        meanPrice: _.meanBy(lines, 'extendedprice'),
        meanDiscount: _.meanBy(lines, 'discount'),
        count: lines.length,
      }))
      .sortBy(['flag', 'status'])
      .value(),

  3({ customer, orders, lineitem }) {
    const builders = _.keyBy(
      customer.filter((buyer) => buyer.mktsegment === 'BUILDING'),
      'custkey',
    );
    const early = _.keyBy(
      orders.filter((order) => order.orderdate < '1995-03-15' && builders[order.custkey]),
      'orderkey',
    );
    return _(lineitem)
      .filter((line) => line.shipdate > '1995-03-15' && early[line.orderkey])
      .groupBy('orderkey')
      .map((lines) => {
        const order = early[lines[0].orderkey];
        return {
          orderkey: order.orderkey,
          date: order.orderdate,
          priority: order.shippriority,
          revenue: _.sumBy(lines, revenueOf),
        };
      })
      .orderBy(['revenue', 'date'], ['desc', 'asc'])
      .take(10)
      .value();
  },

  5({ region, nation, supplier, customer, orders, lineitem }) {
    const { regionkey } = _.find(region, { name: 'ASIA' });
    const asian = _.keyBy(_.filter(nation, { regionkey }), 'nationkey');
    const ordersOf1994 = _.keyBy(
      orders.filter((order) => isIn1994(order.orderdate)),
      'orderkey',
    );
    const [buyers, sellers] = [_.keyBy(customer, 'custkey'), _.keyBy(supplier, 'suppkey')];
    return _(lineitem)
      .filter((line) => {
        const order = ordersOf1994[line.orderkey];
        const nationkey = order && buyers[order.custkey].nationkey;
        return order && asian[nationkey] && sellers[line.suppkey].nationkey === nationkey;
      })
      .groupBy((line) => asian[sellers[line.suppkey].nationkey].name)
      .map((lines, name) => ({ nation: name, revenue: _.sumBy(lines, revenueOf) }))
      .orderBy('revenue', 'desc')
      .value();
  },

  9({ nation, supplier, part, partsupp, orders, lineitem }) {
    const green = _.keyBy(
      part.filter(({ name }) => name.includes('green')),
      'partkey',
    );
    const offers = _.keyBy(partsupp, (offer) => `${offer.partkey}|${offer.suppkey}`);
    const [nations, sellers, ordersByKey] = [
      _.keyBy(nation, 'nationkey'),
      _.keyBy(supplier, 'suppkey'),
      _.keyBy(orders, 'orderkey'),
    ];
    return _(lineitem)
      .filter((line) => green[line.partkey])
      .map((line) => ({
        nation: nations[sellers[line.suppkey].nationkey].name,
        year: ordersByKey[line.orderkey].orderdate.slice(0, 4),
        profit: revenueOf(line) - offers[`${line.partkey}|${line.suppkey}`].supplycost * line.quantity,
      }))
      .groupBy((row) => `${row.nation}|${row.year}`)
      .map((rows) => ({ nation: rows[0].nation, year: rows[0].year, profit: _.sumBy(rows, 'profit') }))
      .orderBy(['nation', 'year'], ['asc', 'desc'])
      .value();
  },

  12({ orders, lineitem }) {
    const ordersByKey = _.keyBy(orders, 'orderkey');
    return _(lineitem)
      .filter(cameLateByMailOrShip)
      .groupBy('shipmode')
      .map((lines, mode) => {
        const [high, low] = _.partition(lines, (line) => isUrgent(ordersByKey[line.orderkey]));
        return { mode, high: high.length, low: low.length };
      })
      .sortBy('mode')
      .value();
  },

  13({ customer, orders }) {
    const ordersOf = _.groupBy(orders.filter(isOrdinary), 'custkey');
    return _(customer)
      .countBy((buyer) => ordersOf[buyer.custkey]?.length ?? 0)
      .map((customers, count) => ({ orders: Number(count), customers }))
      .orderBy(['customers', 'orders'], ['desc', 'desc'])
      .value();
  },

  16({ supplier, part, partsupp }) {
    const shunned = _.keyBy(supplier.filter(hasComplaints), 'suppkey');
    const wanted = _.keyBy(part.filter(isWantedPart), 'partkey');
    return _(partsupp)
      .filter((offer) => !shunned[offer.suppkey] && wanted[offer.partkey])
      .groupBy(({ partkey }) => `${wanted[partkey].brand}|${wanted[partkey].type}|${wanted[partkey].size}`)
      .map((offers) => {
        const { brand, type, size } = wanted[offers[0].partkey];
        return { brand, type, size, suppliers: _.uniqBy(offers, 'suppkey').length };
      })
      .orderBy(['suppliers', 'brand', 'type', 'size'], ['desc', 'asc', 'asc', 'asc'])
      .value();
  },

  18({ customer, orders, lineitem }) {
    const [buyers, ordersByKey] = [_.keyBy(customer, 'custkey'), _.keyBy(orders, 'orderkey')];
    return _(lineitem)
      .groupBy('orderkey')
      .map((lines) => ({ orderkey: lines[0].orderkey, quantity: _.sumBy(lines, 'quantity') }))
      .filter(({ quantity }) => quantity > LARGE_ORDER)
      .map(({ orderkey, quantity }) => {
        const { custkey, orderdate, totalprice } = ordersByKey[orderkey];
        return { name: buyers[custkey].name, custkey, orderkey, date: orderdate, price: totalprice, quantity };
      })
      .orderBy(['price', 'date'], ['desc', 'asc'])
      .take(100)
      .value();
  },

  21({ nation, supplier, orders, lineitem }) {
    const { nationkey } = _.find(nation, { name: 'SAUDI ARABIA' });
    const saudi = _.keyBy(_.filter(supplier, { nationkey }), 'suppkey');
    const finished = _.keyBy(
      orders.filter((order) => order.orderstatus === 'F'),
      'orderkey',
    );
    const linesOf = _.groupBy(lineitem, 'orderkey');
    return _(lineitem)
      .filter((line) => isLate(line) && saudi[line.suppkey] && finished[line.orderkey])
      .filter((line) => {
        const others = linesOf[line.orderkey].filter((other) => other.suppkey !== line.suppkey);
        return others.length > 0 && !others.some(isLate);
      })
      .countBy((line) => saudi[line.suppkey].name)
      .map((waiting, name) => ({ name, waiting }))
      .orderBy(['waiting', 'name'], ['desc', 'asc'])
      .take(100)
      .value();
  },
};
