import { refuseEndless } from '../errors/limits';
import { writeParts, type KeyParts } from '../keys/key-parts';
import type { Callback } from '../protocol/callback';
import { code } from '../protocol/code';
import type { Task } from '../protocol/handler';
import type { Loop } from '../protocol/loop';
import type { Reducer } from '../protocol/reducer';
import type { Run } from '../protocol/run';
import type { Source } from '../protocol/source';

/** What a stage makes of another source before it starts, such as the table of a join. */
export interface Table {
  add(key: unknown, value: unknown, index: number): void;
  /** `add`, for a key of several parts that a generated loop has not put together. */
  addByParts?(parts: KeyParts, value: unknown): void;
  reserve?(size: number): void;
}

/** Fills one run's table. As a terminal of the other source, it lets that source have a generated loop. */
class Filling implements Reducer<Table> {
  readonly variant: boolean;

  constructor(
    readonly name: string,
    readonly callback: Callback,
    private readonly table: Table,
  ) {
    this.variant = callback.parts !== undefined && table.addByParts !== undefined;
  }

  start(): Table {
    return this.table;
  }

  step(table: Table, value: unknown, key: unknown, index: number): Table {
    table.add(key, value, index);
    return table;
  }

  finish(): void {}

  reserve(table: Table, size: number): void {
    table.reserve?.(size);
  }

  inline(loop: Loop<Filling>, state: string): string {
    const table = code<Table>(state);
    if (this.variant) return `${table.addByParts}(${writeParts(loop)}, ${loop.value});`;
    return `${table.add}(${loop.call()}, ${loop.value}, ${loop.index});`;
  }
}

/** A task that adds each element of another source to `table`, under its `key`. */
export function loader(name: string, source: Source, key: Callback, table: Table, run: Run, at: number): Task {
  if (source.extent().endless) refuseEndless(name);
  if (run.reduceOther) return () => run.reduceOther!(source, new Filling(name, key, table));
  const add = run.ask(key, (answer, value, index) => table.add(answer, value, index));
  return () => run.emit(source.open(), add, at);
}
