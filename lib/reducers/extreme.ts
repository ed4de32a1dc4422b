import type { OrderSettings } from '../keys/order';
import type { Callback } from '../protocol/callback';
import { code, type Code } from '../protocol/code';
import type { Loop } from '../protocol/loop';
import { NOTHING } from '../protocol/nothing';
import type { Reducer } from '../protocol/reducer';
import { Leader, Scan } from '../top-n/scan';

export type Ends = 'oneEnd' | 'bothEnds';

/** One end in a generated loop: its leader, and the operator by which a key beats that. */
interface End {
  readonly leader: Code<Leader>;
  readonly beats: '<' | '>';
}

/** The one best element of a ranking or, with `bothEnds`, `[min, max]`. */
export class Extreme implements Reducer<Scan> {
  readonly name: string;
  readonly callback: Callback | undefined;
  /** Which keys the scan looks for, once any `desc` around the key has been undone. */
  readonly variant: 'lowest' | 'highest' | 'both';

  constructor(
    private readonly ranking: OrderSettings & { readonly withValue: boolean },
    ends: Ends,
  ) {
    this.name = ranking.name;
    this.callback = ranking.callback;
    const sign = ranking.reversed ? -ranking.sign : ranking.sign;
    this.variant = ends === 'bothEnds' ? 'both' : sign > 0 ? 'lowest' : 'highest';
  }

  start(): Scan {
    const { ranking, variant } = this;
    const sign = ranking.reversed ? -1 : 1;
    const lowest = variant === 'highest' ? undefined : new Leader(sign);
    const highest = variant === 'lowest' ? undefined : new Leader(-sign);
    return new Scan(ranking, lowest, highest);
  }

  step(scan: Scan, value: unknown, key: unknown, index: number): Scan {
    scan.offer(value, key, index);
    return scan;
  }

  merge(earlier: Scan, later: Scan): Scan | typeof NOTHING {
    return earlier.followedBy(later);
  }

  stepAll(scan: Scan, items: readonly unknown[], from: number): void {
    scan.offerAll(items, from);
  }

  /** For one of many scans, as in a group. A number that beats no leader needs no call. */
  inline({ value, index, name, call }: Loop<Extreme>, state: string): string {
    const scan = code<Scan>(state);
    const key = name('key');
    const loses = this.endsOf(scan).map(({ leader, beats }) => `${leader.ordinal} ${beats}= ${key}`);
    return `
      const ${key} = ${call()};
      if (!(typeof ${key} === 'number' && ${scan.plainKind} === 'number' && ${loses.join(' && ')})) {
        ${scan.offer}(${value}, ${key}, ${index});
      }`;
  }

  /** The loop compares numbers and strings itself, and keeps the best numbers in variables. */
  inlineAlone({ value, index, name, variable, call, rarely }: Loop<Extreme>, state: string): string {
    const scan = code<Scan>(state);
    const key = name('key');
    const ends = this.endsOf(scan).map((end) => ({ ...end, best: variable('best', 'NaN') }));
    const loses = ends.map(({ beats, best }) => `${best} ${beats}= ${key}`).join(' && ');
    const lead = (leader: Code<Leader>): string => `${leader.set}(${value}, ${key}, ${key});`;
    const numberWins = ends.map(
      ({ leader, beats, best }) => `if (typeof ${key} === 'number' && ${key} ${beats} ${best}) {
          ${best} = ${key};
          ${lead(leader)}
        } else `,
    );
    const stringWins = ends.map(({ leader, beats }) => `if (${key} ${beats} ${leader.ordinal}) ${lead(leader)}`);
    const offer = (...held: string[]): string => `
      ${scan.offer}(${held.join(', ')});
      ${ends.map(({ leader, best }) => `${best} = +${scan.numberOf}(${leader});`).join('\n')}`;
    return `
      const ${key} = ${call()};
      if (!(typeof ${key} === 'number' && ${loses})) {
        ${numberWins.join('')}if (typeof ${key} === 'string' && ${scan.plainKind} === 'string') {
          ${stringWins.join('\nelse ')}
        } else {
          ${rarely([value, key, index], offer)}
        }
      }`;
  }

  finish({ lowest, highest }: Scan): unknown {
    if (!lowest || !highest) return this.present((lowest ?? highest)!);
    const ends = [this.present(lowest), this.present(highest)];
    return this.ranking.reversed ? ends.reverse() : ends;
  }

  private endsOf(scan: Code<Scan>): End[] {
    const lowest: End = { leader: scan.lowest, beats: '<' };
    const highest: End = { leader: scan.highest, beats: '>' };
    return this.variant === 'both' ? [lowest, highest] : [this.variant === 'lowest' ? lowest : highest];
  }

  private present({ value, key, ordinal }: Leader): unknown {
    return this.ranking.withValue && ordinal !== NOTHING ? [value, key] : value;
  }
}
