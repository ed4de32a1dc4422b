import { expectTypeOf } from 'expect-type';
import { asyncSeq, type AsyncSeq, type CallContext, type PoolOptions } from '../../lib/async';

const numbers = asyncSeq([1, 2]);

test('only a scoped callback gets a signal, which is an AbortSignal', async () => {
  expectTypeOf<CallContext['signal']>().toEqualTypeOf<AbortSignal>();
  const mapped = numbers.map(async (n, index, { signal }) => [n + index, signal.aborted], { scoped: true });
  expectTypeOf(mapped).toEqualTypeOf<AsyncSeq<[number, boolean]>>();
  const splatted = mapped.splat().filterMap((n, _aborted, { signal }) => !signal.aborted && n, { scoped: true });
  expectTypeOf(splatted).toEqualTypeOf<AsyncSeq<number>>();
  const options = { concurrency: 2, scoped: true } as const;
  await numbers
    .filter((_n, _index, { signal }) => !signal.aborted, options)
    .reject((_n, _index, { signal }) => signal.aborted, options)
    .flatMap((n, _index, { signal }) => (signal.aborted ? [] : [n]), options)
    .withMap((_n, _index, { signal }) => signal, options)
    .each((_pair, _index, context) => expectTypeOf(context).toEqualTypeOf<CallContext>(), options);
  // @ts-expect-error Without the option there is no third argument.
  numbers.map((_n: number, _index: number, { signal }: CallContext) => signal, { concurrency: 2 });
  // @ts-expect-error A mistyped option.
  expect(() => numbers.map(String, { scope: true })).toThrow(TypeError);
  expect(await splatted.toArray()).toEqual([1, 3]);
});

test('guards, explicit type arguments, options in a variable and unions of chains fit a pool', async () => {
  const options: PoolOptions = { concurrency: 2 };
  const present = asyncSeq([1, null]).filter((n): n is number => n !== null, { scoped: true });
  expectTypeOf(present).toEqualTypeOf<AsyncSeq<number>>();
  expectTypeOf(numbers.map<string>((n) => `${n}`, options)).toEqualTypeOf<AsyncSeq<string>>();
  const either = numbers as AsyncSeq<number> | AsyncSeq<string>;
  await either.each((value) => expectTypeOf(value).toEqualTypeOf<string | number>(), options);
  expect(await either.withMap((value) => `${value}`).first()).toEqual([1, '1']);
  function lengths<T extends [string]>(rows: AsyncSeq<T>): AsyncSeq<number> {
    return rows.splat().map((...parts) => parts.length, options);
  }
  expect(await lengths(asyncSeq<[string]>([['a']])).toArray()).toEqual([1]);
});
