import { withTerminal } from '../../lib/engine/rewrite';
import { EagerRun } from '../../lib/engine/run';
import { TO_ARRAY } from '../../lib/reducers/collect';
import { PLAN } from '../../lib/seq/pipeline';

/** Holds each stage to the rule for sinks, and to the traits that it declares. */
class CheckingRun extends EagerRun {
  readonly faults = new Set();

  sinkOf(stage, next, at) {
    const fault = (text) => this.faults.add(`${stage.name} ${text}`);
    /** What each of the stage's functions that is under way has passed on. */
    const turns = [];
    let balance = 0;

    /** A function of the stage's, which the driver calls. */
    const entered =
      (fn) =>
      (...args) => {
        turns.push([]);
        const outcome = fn(...args);
        const passed = turns.pop();
        if (passed.length > 1) fault('passes on more than once');
        if (passed.length > 0 && outcome !== passed.at(-1)) fault('does not return what passing on returned');
        return outcome;
      };

    /** A function of the driver's, by which the stage passes on. */
    const passing =
      (fn) =>
      (...args) => {
        const receipt = {};
        turns.at(-1)?.push(receipt);
        fn(...args);
        return receipt;
      };

    const run = Object.assign(Object.create(this), {
      ask: (callback, then, cell) => passing(this.ask(callback, entered(then), cell)),
      emit: passing((items, sink, position) => this.emit(items, entered(sink), position)),
      atEnd: (position, flush) => this.atEnd(position, entered(flush)),
      open: (items) => this.open(items),
      stop: (position) => {
        if (!stage.stops) fault('stops, and does not declare it');
        if (turns.at(-1)?.length > 0) fault('acts after passing on');
        this.stop(position);
      },
    });
    if (at === this.plan.length - 1) return stage.open(next, this, at);
    const sink = entered(
      stage.open(
        passing((value) => (balance--, next(value))),
        run,
        at,
      ),
    );
    return (value) => {
      balance++;
      sink(value);
      if (stage.oneForOne && balance !== 0) fault('is not one for one');
    };
  }
}

/** What the stages of a chain do against the rules, on its own source. That must not be an array, which has shortcuts. */
export function faultsOf(chain) {
  const run = new CheckingRun(withTerminal(chain[PLAN], TO_ARRAY));
  run.execute(chain[PLAN].source.open(), TO_ARRAY);
  return [...run.faults];
}
