// The tests and formulas that all three forms of a query share.
const SIZES = new Set([49, 14, 23, 45, 19, 3, 36, 9]);

export const revenueOf = (line) => line.extendedprice * (1 - line.discount);
export const isIn1994 = (day) => day >= '1994-01-01' && day < '1995-01-01';
export const isUrgent = (order) => order.orderpriority === '1-URGENT' || order.orderpriority === '2-HIGH';
export const isLate = (line) => line.receiptdate > line.commitdate;
export const isOrdinary = (order) => !/special.*requests/.test(order.comment);
export const hasComplaints = (supplier) => /Customer.*Complaints/.test(supplier.comment);
export const isWantedPart = (part) =>
  part.brand !== 'Brand#45' && !part.type.startsWith('MEDIUM POLISHED') && SIZES.has(part.size);
export const cameLateByMailOrShip = (line) =>
  (line.shipmode === 'MAIL' || line.shipmode === 'SHIP') &&
  isLate(line) &&
  line.shipdate < line.commitdate &&
  isIn1994(line.receiptdate);

/** Query 18's threshold. TPC-H has 300, which too few orders pass at a small scale. */
export const LARGE_ORDER = 250;

/** A result with its numbers in single precision, since each form adds up in its own way. */
export function rounded(rows) {
  return rows.map((row) => Object.values(row).map((cell) => (typeof cell === 'number' ? Math.fround(cell) : cell)));
}
