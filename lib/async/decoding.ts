import { Pipeline, produce } from '../seq/pipeline';
import type { Chain, Mode } from '../seq/types/chain';
import { lines, type LinesOptions } from './stages/lines';

type Chunks = Pipeline<string | ArrayBufferView | ArrayBuffer, boolean, Mode & { async: true }>;

/**
 * The stages that an `AsyncSeq` shares with its groups, and that a `Seq` lacks.
 *
 * @cost It holds only the lines of one chunk, and the line that is unfinished.
 */
export abstract class Decoding<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * The lines in chunks of bytes or text, without their ends: LF, CRLF or CR. A byte-order mark picks UTF-8 or UTF-16.
   *
   * @example
   * await asyncSeq(['a\r', '\n\nb', 'c\n']).lines().toArray() // => ['a', '', 'bc']
   */
  lines(this: Chunks, options?: LinesOptions): Chain<M, string> {
    return produce(this, lines(options));
  }
}
