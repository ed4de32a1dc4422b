// The queries as a user of rubyseq would write them.
import { desc, seq } from 'rubyseq';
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
    seq(lineitem)
      .filter((line) => line.shipdate <= '1998-09-02')
      .per({ flag: 'returnflag', status: 'linestatus' })
      .aggregate((g) => ({
        quantity: g.sum('quantity'),
        price: g.sum('extendedprice'),
        revenue: g.sum(revenueOf),
        charge: g.sum((line) => revenueOf(line) * (1 + line.tax)),
        meanQuantity: g.mean('quantity'),
        meanPrice: g.mean('extendedprice'),
        meanDiscount: g.mean('discount'),
        count: g.count(),
      }))
      .rows()
      .sortBy(['flag', 'status'])
      .toArray(),

  3({ customer, orders, lineitem }) {
    const builders = seq(customer).filter((buyer) => buyer.mktsegment === 'BUILDING');
    const early = seq(orders)
      .filter((order) => order.orderdate < '1995-03-15')
      .semiJoin(builders, 'custkey');
    return seq(lineitem)
      .filter((line) => line.shipdate > '1995-03-15')
      .innerJoin(early, 'orderkey')
      .rows('line', 'order')
      .per({ orderkey: (r) => r.order.orderkey, date: (r) => r.order.orderdate, priority: (r) => r.order.shippriority })
      .sum((r) => revenueOf(r.line))
      .rows(null, 'revenue')
      .sortBy([desc('revenue'), 'date'])
      .first(10);
  },

  5({ region, nation, supplier, customer, orders, lineitem }) {
    const asian = seq(nation).semiJoin(
      seq(region).filter(({ name }) => name === 'ASIA'),
      'regionkey',
    );
    return seq(lineitem)
      .innerJoin(
        seq(orders).filter((order) => isIn1994(order.orderdate)),
        'orderkey',
      )
      .rows('line', 'order')
      .innerJoin(customer, (r) => r.order.custkey, 'custkey')
      .rows(null, 'buyer')
      .semiJoin(supplier, [(r) => r.line.suppkey, (r) => r.buyer.nationkey], ['suppkey', 'nationkey'])
      .innerJoin(asian, (r) => r.buyer.nationkey, 'nationkey')
      .rows(null, 'nation')
      .per((r) => r.nation.name)
      .sum((r) => revenueOf(r.line))
      .rows('nation', 'revenue')
      .sortBy(desc('revenue'))
      .toArray();
  },

  9: ({ nation, supplier, part, partsupp, orders, lineitem }) =>
    seq(lineitem)
      .semiJoin(
        seq(part).filter(({ name }) => name.includes('green')),
        'partkey',
      )
      .innerJoin(partsupp, ['partkey', 'suppkey'])
      .rows('line', 'offer')
      .innerJoin(orders, (r) => r.line.orderkey, 'orderkey')
      .rows(null, 'order')
      .innerJoin(supplier, (r) => r.line.suppkey, 'suppkey')
      .rows(null, 'seller')
      .innerJoin(nation, (r) => r.seller.nationkey, 'nationkey')
      .rows(null, 'nation')
      .per({ nation: (r) => r.nation.name, year: (r) => r.order.orderdate.slice(0, 4) })
      .sum((r) => revenueOf(r.line) - r.offer.supplycost * r.line.quantity)
      .rows(null, 'profit')
      .sortBy(['nation', desc('year')])
      .toArray(),

  12: ({ orders, lineitem }) =>
    seq(lineitem)
      .filter(cameLateByMailOrShip)
      .innerJoin(orders, 'orderkey')
      .rows('line', 'order')
      .per((r) => r.line.shipmode)
      .aggregate((g) => ({ high: g.count((r) => isUrgent(r.order)), low: g.count((r) => !isUrgent(r.order)) }))
      .rows('mode')
      .sortBy('mode')
      .toArray(),

  13: ({ customer, orders }) =>
    seq(customer)
      .groupJoin(seq(orders).filter(isOrdinary), 'custkey')
      .tallyBy(([, theirs]) => theirs.length)
      .rows('orders', 'customers')
      .sortBy([desc('customers'), desc('orders')])
      .toArray(),

  16: ({ supplier, part, partsupp }) =>
    seq(partsupp)
      .antiJoin(seq(supplier).filter(hasComplaints), 'suppkey')
      .innerJoin(seq(part).filter(isWantedPart), 'partkey')
      .rows('offer', 'part')
      .per({ brand: (r) => r.part.brand, type: (r) => r.part.type, size: (r) => r.part.size })
      .uniq((r) => r.offer.suppkey)
      .count()
      .rows(null, 'suppliers')
      .sortBy([desc('suppliers'), 'brand', 'type', 'size'])
      .toArray(),

  18: ({ customer, orders, lineitem }) =>
    seq(lineitem)
      .per('orderkey')
      .sum('quantity')
      .rows('orderkey', 'quantity')
      .filter(({ quantity }) => quantity > LARGE_ORDER)
      .innerJoin(orders, 'orderkey')
      .rows('total', 'order')
      .innerJoin(customer, (r) => r.order.custkey, 'custkey')
      .map(([{ total, order }, { name, custkey }]) => ({
        name,
        custkey,
        orderkey: order.orderkey,
        date: order.orderdate,
        price: order.totalprice,
        quantity: total.quantity,
      }))
      .sortBy([desc('price'), 'date'])
      .first(100),

  21({ nation, supplier, orders, lineitem }) {
    const saudi = seq(supplier).semiJoin(
      seq(nation).filter(({ name }) => name === 'SAUDI ARABIA'),
      'nationkey',
    );
    return seq(lineitem)
      .filter(isLate)
      .innerJoin(saudi, 'suppkey')
      .rows('line', 'seller')
      .semiJoin(
        seq(orders).filter((order) => order.orderstatus === 'F'),
        (r) => r.line.orderkey,
        'orderkey',
      )
      .groupJoin(lineitem, (r) => r.line.orderkey, 'orderkey')
      .rows(null, 'lines')
      .filter(({ line, lines }) => {
        const others = lines.filter((other) => other.suppkey !== line.suppkey);
        return others.length > 0 && !others.some(isLate);
      })
      .tallyBy((r) => r.seller.name)
      .rows('name', 'waiting')
      .sortBy([desc('waiting'), 'name'])
      .first(100);
  },
};
