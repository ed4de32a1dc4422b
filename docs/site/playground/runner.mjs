import { toFunctionBody } from './function-body.mjs';

const SECONDS_ALLOWED = 3;
const STOPPED = `Stopped after ${SECONDS_ALLOWED} seconds. If the chain is endless, bound it with take(n) or first(n).`;

/** Runs code in a worker, one piece at a time, and calls `report` with the outcome of the latest. */
export class Runner {
  #worker;
  #timer;
  #isBusy = false;

  constructor(report) {
    this.report = report;
  }

  run(code) {
    if (this.#isBusy) this.stop();
    this.#isBusy = true;
    this.#worker ??= new Worker(new URL('./worker.mjs', import.meta.url), { type: 'module' });
    this.#worker.onerror = ({ message }) => this.#stopWith({ error: message ?? 'The worker did not load.' });
    this.#worker.onmessage = ({ data }) => {
      // The time that it takes to load the worker does not count.
      if (data === 'started') this.#timer = setTimeout(() => this.#stopWith({ note: STOPPED }), SECONDS_ALLOWED * 1000);
      else this.#finishWith(data);
    };
    this.#worker.postMessage(toFunctionBody(code));
  }

  stop() {
    clearTimeout(this.#timer);
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  #stopWith(outcome) {
    this.stop();
    this.#finishWith(outcome);
  }

  #finishWith(outcome) {
    clearTimeout(this.#timer);
    this.#isBusy = false;
    this.report(outcome);
  }
}
