// Each form of each query of the benchmark gives SQLite's rows, in SQLite's order.
import { deepStrictEqual, ok } from 'node:assert/strict';
import { test } from 'node:test';
import initSqlite from 'sql.js';
import byHand from '../../benchmarks/tpch/by-hand.mjs';
import { LARGE_ORDER, rounded } from '../../benchmarks/tpch/conditions.mjs';
import lodash from '../../benchmarks/tpch/lodash.mjs';
import rubyseq from '../../benchmarks/tpch/rubyseq.mjs';
import { tablesAt } from '../../benchmarks/tpch/tables.mjs';

const REVENUE = 'l.extendedprice * (1 - l.discount)';

const SQL = {
  1: `SELECT returnflag, linestatus, sum(quantity), sum(extendedprice), sum(${REVENUE}), sum(${REVENUE} * (1 + tax)),
        avg(quantity), avg(extendedprice), avg(discount), count(*)
      FROM lineitem l WHERE shipdate <= '1998-09-02' GROUP BY 1, 2 ORDER BY 1, 2`,
  3: `SELECT orderkey, orderdate, shippriority, sum(${REVENUE})
      FROM customer JOIN orders USING (custkey) JOIN lineitem l USING (orderkey)
      WHERE mktsegment = 'BUILDING' AND orderdate < '1995-03-15' AND shipdate > '1995-03-15'
      GROUP BY 1, 2, 3 ORDER BY 4 DESC, 2 LIMIT 10`,
  5: `SELECT n.name, sum(${REVENUE})
      FROM lineitem l JOIN orders USING (orderkey) JOIN customer c USING (custkey)
        JOIN supplier s ON s.suppkey = l.suppkey AND s.nationkey = c.nationkey
        JOIN nation n ON n.nationkey = s.nationkey JOIN region r USING (regionkey)
      WHERE r.name = 'ASIA' AND orderdate LIKE '1994%' GROUP BY 1 ORDER BY 2 DESC`,
  9: `SELECT n.name, substr(orderdate, 1, 4), sum(${REVENUE} - supplycost * quantity)
      FROM lineitem l JOIN part p USING (partkey) JOIN partsupp USING (partkey, suppkey) JOIN orders USING (orderkey)
        JOIN supplier USING (suppkey) JOIN nation n USING (nationkey)
      WHERE p.name LIKE '%green%' GROUP BY 1, 2 ORDER BY 1, 2 DESC`,
  12: `SELECT shipmode, sum(orderpriority < '3'), sum(orderpriority >= '3') FROM lineitem JOIN orders USING (orderkey)
      WHERE shipmode IN ('MAIL', 'SHIP') AND commitdate < receiptdate AND shipdate < commitdate AND receiptdate LIKE '1994%'
      GROUP BY 1 ORDER BY 1`,
  13: `SELECT n, count(*) FROM (
        SELECT count(orderkey) AS n FROM customer c
          LEFT JOIN orders o ON o.custkey = c.custkey AND comment NOT LIKE '%special%requests%' GROUP BY c.custkey
      ) GROUP BY 1 ORDER BY 2 DESC, 1 DESC`,
  16: `SELECT brand, type, size, count(DISTINCT suppkey) FROM partsupp JOIN part USING (partkey)
      WHERE brand <> 'Brand#45' AND type NOT LIKE 'MEDIUM POLISHED%' AND size IN (49, 14, 23, 45, 19, 3, 36, 9)
        AND suppkey NOT IN (SELECT suppkey FROM supplier WHERE comment LIKE '%Customer%Complaints%')
      GROUP BY 1, 2, 3 ORDER BY 4 DESC, 1, 2, 3`,
  18: `SELECT name, custkey, orderkey, orderdate, totalprice, sum(quantity)
      FROM customer JOIN orders USING (custkey) JOIN lineitem USING (orderkey)
      GROUP BY 3 HAVING sum(quantity) > ${LARGE_ORDER} ORDER BY 5 DESC, 4 LIMIT 100`,
  21: `SELECT s.name, count(*)
      FROM lineitem l JOIN supplier s USING (suppkey) JOIN orders USING (orderkey) JOIN nation n USING (nationkey)
      WHERE orderstatus = 'F' AND l.receiptdate > l.commitdate AND n.name = 'SAUDI ARABIA'
        AND EXISTS (SELECT 1 FROM lineitem o WHERE o.orderkey = l.orderkey AND o.suppkey <> l.suppkey)
        AND NOT EXISTS (
          SELECT 1 FROM lineitem o WHERE o.orderkey = l.orderkey AND o.suppkey <> l.suppkey AND o.receiptdate > o.commitdate
        )
      GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT 100`,
};

// The line items at this scale are enough for a generated loop, and the other tables get one by the third run.
const tables = tablesAt(0.01);
const database = new (await initSqlite()).Database();
for (const [name, rows] of Object.entries(tables)) {
  const columns = Object.keys(rows[0]).map((column) => `value ->> '${column}' AS ${column}`);
  database.run(`CREATE TABLE ${name} AS SELECT ${columns} FROM json_each(?)`, [JSON.stringify(rows)]);
}
database.run('CREATE INDEX lines_of_order ON lineitem (orderkey); CREATE INDEX orders_of_customer ON orders (custkey)');

for (const [query, sql] of Object.entries(SQL)) {
  test(`query ${query}`, () => {
    const expected = rounded(database.exec(sql)[0].values);
    ok(expected.length > 1);
    for (const form of [rubyseq, rubyseq, rubyseq, lodash, byHand])
      deepStrictEqual(rounded(form[query](tables)), expected);
  });
}
