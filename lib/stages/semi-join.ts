import { isId } from '../keys/id-set';
import { JoinKeys } from '../keys/join-keys';
import type { KeyParts } from '../keys/key-parts';
import type { Callback } from '../protocol/callback';
import { code } from '../protocol/code';
import type { Loop } from '../protocol/loop';
import { NOTHING } from '../protocol/nothing';
import type { Stage } from '../protocol/stage';
import { HandlerStage, type PassingHandler } from './handler-stage';
import { writeFind, type OtherSide } from './join';
import { loader } from './loading';

/** The keys of the other source, without its rows. */
class KeySet extends JoinKeys {
  /** The distinct keys, for as long as all are ids. */
  private idsMet: number[] | undefined = [];

  add(key: unknown): void {
    const position = this.place(key);
    if (position !== this.idsMet?.length) return;
    if (isId(key)) this.idsMet.push(key);
    else this.idsMet = undefined;
  }

  /** Call this when every key has been added. */
  complete(): void {
    if (this.idsMet) this.useIds(this.idsMet, this.idsMet.length);
    this.idsMet = undefined;
  }

  addByParts(parts: KeyParts): void {
    this.placeParts(parts);
  }
}

class SemiJoin extends HandlerStage {
  override readonly passesOn = undefined;

  override inline(loop: Loop<HandlerStage>): string {
    const { self, run, at, value, variable, next, after } = loop;
    const keys = code<KeySet>(variable('keys', `${self.handler.start}(${run})`));
    const tasks = variable('tasks', `${self.handler.tasks}(${keys}, ${run}, ${at})`);
    const position = writeFind(loop, this.callback!, keys);
    const body = next(value);
    after(`if (${run.stoppedBefore} <= ${at}) ${keys.checkKinds}();`);
    return `
      if (${tasks} !== undefined) {
        for (const task of ${tasks}) task();
        ${tasks} = undefined;
      }
      if (${position} ${this.name === 'semiJoin' ? '>=' : '<'} 0) {
        ${body}
      }`;
  }
}

/** Keeps the elements whose key the other source has, or for `antiJoin` lacks. It holds only that source's keys. */
export function semiJoin(name: 'semiJoin' | 'antiJoin', key: Callback, other: OtherSide): Stage {
  const keepsMatched = name === 'semiJoin';
  const handler: PassingHandler<KeySet> = {
    callback: key,
    start: () => new KeySet(name, key.given),
    tasks(keys, run, at) {
      run.atClose(() => keys.checkKinds());
      return [loader(name, other.source, other.key, keys, run, at), () => keys.complete()];
    },
    pass: (value, found, keys) => (keys.find(found) >= 0 === keepsMatched ? value : NOTHING),
    rest(keys) {
      keys.checkKinds();
      return NOTHING;
    },
  };
  return Object.assign(new SemiJoin(handler), { name, sources: [other.source] });
}
