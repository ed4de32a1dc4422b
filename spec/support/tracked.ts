/** A source that counts what is done to it. Elements come from a list, or without end from a function of the index. */
export function tracked(elements, { throwAt = -1, closeThrows = false } = {}) {
  const log = { opens: 0, pulls: 0, closes: 0, ends: 0 };
  const open = () => {
    let index = 0;
    log.opens++;
    return {
      next() {
        if (index === throwAt) {
          log.ends++;
          throw new Error('source failed');
        }
        if (Array.isArray(elements) && index >= elements.length) return (log.ends++, { done: true, value: undefined });
        if (++log.pulls > 100_000) throw new Error('read without end');
        return { done: false, value: Array.isArray(elements) ? elements[index++] : elements(index++) };
      },
      return() {
        log.closes++;
        if (closeThrows) throw new Error('close failed');
        return { done: true, value: undefined };
      },
    };
  };
  const openAsync = () => {
    const iterator = open();
    return { next: async () => iterator.next(), return: async () => iterator.return() };
  };
  return {
    log,
    sync: { [Symbol.iterator]: open },
    async: { [Symbol.asyncIterator]: openAsync },
    /** Claims to be a large Set, so that it is run by a generated loop. */
    large: { [Symbol.iterator]: open, [Symbol.toStringTag]: 'Set', size: 1e9 },
    /** Every iterator either ended by itself or was closed, and none did both. */
    expectSettled: () => expect(log.closes + log.ends).toBe(log.opens),
  };
}
