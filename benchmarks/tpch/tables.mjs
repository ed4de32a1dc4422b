// Seeded tables that follow the schema of TPC-H, with its sizes and roughly its distributions. This is not dbgen.
import { seededRandom } from '../random.mjs';

const REGIONS = {
  AFRICA: ['ALGERIA', 'ETHIOPIA', 'KENYA', 'MOROCCO', 'MOZAMBIQUE'],
  AMERICA: ['ARGENTINA', 'BRAZIL', 'CANADA', 'PERU', 'UNITED STATES'],
  ASIA: ['INDIA', 'INDONESIA', 'JAPAN', 'CHINA', 'VIETNAM'],
  EUROPE: ['FRANCE', 'GERMANY', 'ROMANIA', 'RUSSIA', 'UNITED KINGDOM'],
  'MIDDLE EAST': ['EGYPT', 'IRAN', 'IRAQ', 'JORDAN', 'SAUDI ARABIA'],
};
const SEGMENTS = ['AUTOMOBILE', 'BUILDING', 'FURNITURE', 'HOUSEHOLD', 'MACHINERY'];
const PRIORITIES = ['1-URGENT', '2-HIGH', '3-MEDIUM', '4-NOT SPECIFIED', '5-LOW'];
const SHIP_MODES = ['AIR', 'FOB', 'MAIL', 'RAIL', 'REG AIR', 'SHIP', 'TRUCK'];
const TYPE_WORDS = [
  ['STANDARD', 'SMALL', 'MEDIUM', 'LARGE', 'ECONOMY', 'PROMO'],
  ['ANODIZED', 'BURNISHED', 'PLATED', 'POLISHED', 'BRUSHED'],
  ['TIN', 'NICKEL', 'BRASS', 'STEEL', 'COPPER'],
];
const COLOURS = ['green', ...Array.from({ length: 91 }, (_unused, i) => `shade${i}`)];
const DAYS = Array.from({ length: 2557 }, (_unused, i) =>
  new Date(Date.UTC(1992, 0, 1 + i)).toISOString().slice(0, 10),
);
const TODAY = '1995-06-17';

/** At scale 1 there are 1.5 million orders, and about four line items for each. */
export function tablesAt(scale, seed = 1) {
  const random = seededRandom(seed);
  const between = (low, high) => low + Math.floor(random() * (high - low + 1));
  const oneOf = (list) => list[between(0, list.length - 1)];
  const numbered = (count, make) => Array.from({ length: Math.round(count * scale) }, (_unused, i) => make(i + 1));

  const region = Object.keys(REGIONS).map((name, regionkey) => ({ regionkey, name }));
  const nation = Object.values(REGIONS).flatMap((names, regionkey) =>
    names.map((name, i) => ({ nationkey: 5 * regionkey + i, name, regionkey })),
  );
  const supplier = numbered(10_000, (suppkey) => ({
    suppkey,
    name: `Supplier#${String(suppkey).padStart(9, '0')}`,
    nationkey: between(0, 24),
    acctbal: between(-99_999, 999_999) / 100,
    comment: random() < 0.01 ? 'Customer has Complaints' : 'no remarks',
  }));
  const customer = numbered(150_000, (custkey) => ({
    custkey,
    name: `Customer#${String(custkey).padStart(9, '0')}`,
    nationkey: between(0, 24),
    acctbal: between(-99_999, 999_999) / 100,
    mktsegment: oneOf(SEGMENTS),
  }));
  const part = numbered(200_000, (partkey) => ({
    partkey,
    name: Array.from({ length: 5 }, () => oneOf(COLOURS)).join(' '),
    brand: `Brand#${between(1, 5)}${between(1, 5)}`,
    type: TYPE_WORDS.map(oneOf).join(' '),
    size: between(1, 50),
    retailprice: (90_000 + (Math.floor(partkey / 10) % 20_001) + 100 * (partkey % 1000)) / 100,
  }));
  const supplierOf = (partkey, choice) => ((partkey + choice * Math.floor(supplier.length / 4)) % supplier.length) + 1;
  const partsupp = part.flatMap(({ partkey }) =>
    [0, 1, 2, 3].map((choice) => ({
      partkey,
      suppkey: supplierOf(partkey, choice),
      availqty: between(1, 9999),
      supplycost: between(100, 100_000) / 100,
    })),
  );

  function lineOf(orderkey, linenumber, ordered) {
    const { partkey, retailprice } = oneOf(part);
    const quantity = between(1, 50);
    const shipped = ordered + between(1, 121);
    const receiptdate = DAYS[shipped + between(1, 30)];
    return {
      orderkey,
      partkey,
      suppkey: supplierOf(partkey, between(0, 3)),
      linenumber,
      quantity,
      extendedprice: Math.round(100 * quantity * retailprice) / 100,
      discount: between(0, 10) / 100,
      tax: between(0, 8) / 100,
      returnflag: receiptdate > TODAY ? 'N' : oneOf(['R', 'A']),
      linestatus: DAYS[shipped] > TODAY ? 'O' : 'F',
      shipdate: DAYS[shipped],
      commitdate: DAYS[ordered + between(30, 90)],
      receiptdate,
      shipmode: oneOf(SHIP_MODES),
    };
  }

  // A third of the customers have no orders, and a quarter of the orders' keys are used.
  const buyers = customer.filter(({ custkey }) => custkey % 3 !== 0);
  const lineitem = [];
  const orders = numbered(1_500_000, (n) => {
    const orderkey = 32 * Math.floor(n / 8) + (n % 8);
    const ordered = between(0, DAYS.length - 152);
    const lines = Array.from({ length: between(1, 7) }, (_unused, i) => lineOf(orderkey, i + 1, ordered));
    lineitem.push(...lines);
    const statuses = new Set(lines.map((line) => line.linestatus));
    return {
      orderkey,
      custkey: oneOf(buyers).custkey,
      orderstatus: statuses.size > 1 ? 'P' : lines[0].linestatus,
      totalprice:
        Math.round(100 * lines.reduce((sum, l) => sum + l.extendedprice * (1 + l.tax) * (1 - l.discount), 0)) / 100,
      orderdate: DAYS[ordered],
      orderpriority: oneOf(PRIORITIES),
      shippriority: 0,
      comment: random() < 0.01 ? 'special handling requests' : 'usual handling',
    };
  });
  // Rows that were parsed lie in memory in their own order, as an application's do.
  return JSON.parse(JSON.stringify({ region, nation, supplier, customer, part, partsupp, orders, lineitem }));
}
