import { isOfKind, type Callback, type AnswerKind } from '../protocol/callback';
import type { Loop } from '../protocol/loop';
import type { Reducer } from '../protocol/reducer';

/** An element that a search accepted. */
export type Hit = [value: unknown, answer: unknown, index: number];

/**
 * Collects the elements whose answer is of the kind `actsOn`, up to `limit` of them. `finish` turns those into the
 * result.
 */
export class Search implements Reducer<Hit[]> {
  constructor(
    readonly name: string,
    readonly callback: Callback | undefined,
    private readonly limit: number,
    readonly finish: (hits: Hit[]) => unknown,
    readonly actsOn: AnswerKind = 'truthy',
  ) {}

  start(): Hit[] {
    return [];
  }

  step(hits: Hit[], value: unknown, answer: unknown, index: number): Hit[] {
    if (isOfKind(answer, this.actsOn)) hits.push([value, answer, index]);
    return hits;
  }

  /** A hit keeps the index that it had in its own state. */
  merge(earlier: Hit[], later: Hit[]): Hit[] {
    return earlier.length === 0 ? later : [...earlier, ...later].slice(0, this.limit);
  }

  done(hits: Hit[]): boolean {
    return hits.length >= this.limit;
  }

  /** `actsOn` can be written into the code, because it is the same for every search with this method's name. */
  inlineAlone({ self, value, index, name, use, call, leave }: Loop<Search>, hits: string): string {
    const answer = name('answer');
    return `
      const ${answer} = ${call()};
      if (${use('isOfKind', isOfKind)}(${answer}, '${this.actsOn}')) {
        ${self.step}(${hits}, ${value}, ${answer}, ${index});
        if (${self.done}(${hits})) {
          ${leave()}
        }
      }`;
  }
}
