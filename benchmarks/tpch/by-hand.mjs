// The queries as tuned loops: one pass over each table, a Map for each join, and no rows in between.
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

const byText = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

export default {
  1({ lineitem }) {
    const groups = new Map();
    for (const line of lineitem) {
      if (line.shipdate > '1998-09-02') continue;
      const key = line.returnflag + line.linestatus;
      let sums = groups.get(key);
      if (!sums) {
        sums = {
          flag: line.returnflag,
          status: line.linestatus,
          quantity: 0,
          price: 0,
          revenue: 0,
          charge: 0,
          discount: 0,
          count: 0,
        };
        groups.set(key, sums);
      }
      const revenue = revenueOf(line);
      sums.quantity += line.quantity;
      sums.price += line.extendedprice;
      sums.revenue += revenue;
      sums.charge += revenue * (1 + line.tax);
      sums.discount += line.discount;
      sums.count++;
    }
    return [...groups.values()]
      .map(({ discount, count, ...sums }) => ({
        ...sums,
        meanQuantity: sums.quantity / count,
        meanPrice: sums.price / count,
        meanDiscount: discount / count,
        count,
      }))
      .sort((a, b) => byText(a.flag, b.flag) || byText(a.status, b.status));
  },

  3({ customer, orders, lineitem }) {
    const builders = new Set();
    for (const buyer of customer) if (buyer.mktsegment === 'BUILDING') builders.add(buyer.custkey);
    const early = new Map();
    for (const order of orders)
      if (order.orderdate < '1995-03-15' && builders.has(order.custkey)) early.set(order.orderkey, order);
    const groups = new Map();
    for (const line of lineitem) {
      const order = line.shipdate > '1995-03-15' && early.get(line.orderkey);
      if (!order) continue;
      const row = groups.get(order.orderkey);
      if (row) row.revenue += revenueOf(line);
      else
        groups.set(order.orderkey, {
          orderkey: order.orderkey,
          date: order.orderdate,
          priority: order.shippriority,
          revenue: revenueOf(line),
        });
    }
    return [...groups.values()].sort((a, b) => b.revenue - a.revenue || byText(a.date, b.date)).slice(0, 10);
  },

  5({ region, nation, supplier, customer, orders, lineitem }) {
    const { regionkey } = region.find(({ name }) => name === 'ASIA');
    const rows = new Map();
    for (const each of nation)
      if (each.regionkey === regionkey) rows.set(each.nationkey, { nation: each.name, revenue: 0 });
    const [ofBuyer, ofSeller, ofOrder] = [new Map(), new Map(), new Map()];
    for (const { custkey, nationkey } of customer) if (rows.has(nationkey)) ofBuyer.set(custkey, nationkey);
    for (const { suppkey, nationkey } of supplier) ofSeller.set(suppkey, nationkey);
    for (const order of orders) {
      const nationkey = isIn1994(order.orderdate) ? ofBuyer.get(order.custkey) : undefined;
      if (nationkey !== undefined) ofOrder.set(order.orderkey, nationkey);
    }
    for (const line of lineitem) {
      const nationkey = ofOrder.get(line.orderkey);
      if (nationkey !== undefined && ofSeller.get(line.suppkey) === nationkey)
        rows.get(nationkey).revenue += revenueOf(line);
    }
    return [...rows.values()].filter(({ revenue }) => revenue > 0).sort((a, b) => b.revenue - a.revenue);
  },

  9({ nation, supplier, part, partsupp, orders, lineitem }) {
    const [green, costs, dates, nations, groups] = [new Set(), new Map(), new Map(), new Map(), new Map()];
    const offerKey = (row) => row.partkey * (supplier.length + 1) + row.suppkey;
    for (const { partkey, name } of part) if (name.includes('green')) green.add(partkey);
    for (const offer of partsupp) if (green.has(offer.partkey)) costs.set(offerKey(offer), offer.supplycost);
    for (const order of orders) dates.set(order.orderkey, order.orderdate);
    for (const { suppkey, nationkey } of supplier) nations.set(suppkey, nation[nationkey].name);
    for (const line of lineitem) {
      if (!green.has(line.partkey)) continue;
      const [name, year] = [nations.get(line.suppkey), dates.get(line.orderkey).slice(0, 4)];
      const profit = revenueOf(line) - costs.get(offerKey(line)) * line.quantity;
      const row = groups.get(name + year);
      if (row) row.profit += profit;
      else groups.set(name + year, { nation: name, year, profit });
    }
    return [...groups.values()].sort((a, b) => byText(a.nation, b.nation) || byText(b.year, a.year));
  },

  12({ orders, lineitem }) {
    const urgent = new Set();
    for (const order of orders) if (isUrgent(order)) urgent.add(order.orderkey);
    const groups = new Map();
    for (const line of lineitem) {
      if (!cameLateByMailOrShip(line)) continue;
      if (!groups.has(line.shipmode)) groups.set(line.shipmode, { mode: line.shipmode, high: 0, low: 0 });
      const row = groups.get(line.shipmode);
      if (urgent.has(line.orderkey)) row.high++;
      else row.low++;
    }
    return [...groups.values()].sort((a, b) => byText(a.mode, b.mode));
  },

  13({ customer, orders }) {
    const [counts, tally] = [new Map(), new Map()];
    for (const order of orders) if (isOrdinary(order)) counts.set(order.custkey, (counts.get(order.custkey) ?? 0) + 1);
    for (const { custkey } of customer) {
      const count = counts.get(custkey) ?? 0;
      tally.set(count, (tally.get(count) ?? 0) + 1);
    }
    return Array.from(tally, ([count, customers]) => ({ orders: count, customers })).sort(
      (a, b) => b.customers - a.customers || b.orders - a.orders,
    );
  },

  16({ supplier, part, partsupp }) {
    const [shunned, groupOf, groups] = [new Set(), new Map(), new Map()];
    for (const seller of supplier) if (hasComplaints(seller)) shunned.add(seller.suppkey);
    for (const each of part) {
      if (!isWantedPart(each)) continue;
      const key = `${each.brand}|${each.type}|${each.size}`;
      if (!groups.has(key)) groups.set(key, { part: each, sellers: new Set() });
      groupOf.set(each.partkey, groups.get(key));
    }
    for (const offer of partsupp)
      if (!shunned.has(offer.suppkey)) groupOf.get(offer.partkey)?.sellers.add(offer.suppkey);
    return [...groups.values()]
      .filter(({ sellers }) => sellers.size > 0)
      .map(({ part: { brand, type, size }, sellers }) => ({ brand, type, size, suppliers: sellers.size }))
      .sort(
        (a, b) => b.suppliers - a.suppliers || byText(a.brand, b.brand) || byText(a.type, b.type) || a.size - b.size,
      );
  },

  18({ customer, orders, lineitem }) {
    const [quantities, names, rows] = [new Map(), new Map(), []];
    for (const line of lineitem) quantities.set(line.orderkey, (quantities.get(line.orderkey) ?? 0) + line.quantity);
    for (const { custkey, name } of customer) names.set(custkey, name);
    for (const { orderkey, custkey, orderdate, totalprice } of orders) {
      const quantity = quantities.get(orderkey);
      if (quantity > LARGE_ORDER)
        rows.push({ name: names.get(custkey), custkey, orderkey, date: orderdate, price: totalprice, quantity });
    }
    return rows.sort((a, b) => b.price - a.price || byText(a.date, b.date)).slice(0, 100);
  },

  21({ nation, supplier, orders, lineitem }) {
    const { nationkey } = nation.find(({ name }) => name === 'SAUDI ARABIA');
    const [saudi, finished, suspects, linesOf, tally] = [new Map(), new Set(), [], new Map(), new Map()];
    for (const seller of supplier) if (seller.nationkey === nationkey) saudi.set(seller.suppkey, seller.name);
    for (const order of orders) if (order.orderstatus === 'F') finished.add(order.orderkey);
    for (const line of lineitem) {
      if (!saudi.has(line.suppkey) || !isLate(line) || !finished.has(line.orderkey)) continue;
      suspects.push(line);
      linesOf.set(line.orderkey, []);
    }
    for (const line of lineitem) linesOf.get(line.orderkey)?.push(line);
    for (const { orderkey, suppkey } of suspects) {
      const others = linesOf.get(orderkey).filter((other) => other.suppkey !== suppkey);
      if (others.length > 0 && !others.some(isLate)) tally.set(suppkey, (tally.get(suppkey) ?? 0) + 1);
    }
    return Array.from(tally, ([suppkey, waiting]) => ({ name: saudi.get(suppkey), waiting }))
      .sort((a, b) => b.waiting - a.waiting || byText(a.name, b.name))
      .slice(0, 100);
  },
};
