/** A shorter range is copied several times faster by a loop than by `slice`. */
const SLICE_FROM = 16;

/** `values.slice(start, end)`, for stages that make a small array for each element. */
export function copyRange(values: unknown[], start: number, end: number): unknown[] {
  if (end - start >= SLICE_FROM) return values.slice(start, end);
  const copy = new Array<unknown>(end - start);
  for (let i = start; i < end; i++) copy[i - start] = values[i];
  return copy;
}
