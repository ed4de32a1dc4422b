import { isArrayLikeObject } from 'es-toolkit/compat';
import { setPath } from '../semantics/paths';
import { copyArray, writeIfChanged } from '../semantics/values';
import type { Fn, List, Value } from '../semantics/types';

export function unzip(array: List): Value[][] {
  const rows: Value[] = array && array.length ? copyArray(array).filter(isArrayLikeObject) : [];
  const length = rows.reduce((longest: number, row: List) => Math.max(longest, row.length), 0);
  return Array.from({ length }, (_unused, i) => rows.map((row: List) => row[i]));
}

export function unzipWith(array: List, combine: Fn | undefined): Value[] {
  const groups = unzip(array);
  return combine === null || combine === undefined ? groups : groups.map((group) => combine(...group));
}

export function zip(...arrays: List[]): Value[][] {
  return unzip(arrays);
}

export function zipWith(...args: (List | Fn)[]): Value[] {
  const combine = args.length > 1 && typeof args.at(-1) === 'function' ? (args.pop() as Fn) : undefined;
  return unzipWith(args, combine);
}

function zipper(assign: Fn): Fn {
  return (names: List, values: List) => {
    const result = {};
    for (let i = 0; i < (names || []).length; i++)
      assign(result, names[i], i < (values || []).length ? values[i] : undefined);
    return result;
  };
}

export const zipObject = zipper(writeIfChanged);
export const zipObjectDeep = zipper(setPath);
