import workerUrl from './worker.mjs?worker&url';

const SECONDS_ALLOWED = 3;
const STOPPED = `Stopped after ${SECONDS_ALLOWED} seconds. If the chain is endless, bound it with take(n) or first(n).`;

// A worker that is made from a blob has the policy of its page, and this page's policy allows no request at all.
const FRAME = `<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; worker-src blob:">
<script>
  onmessage = ({ data: { source, code }, ports: [port] }) => {
    const worker = new Worker(URL.createObjectURL(new Blob([source], { type: 'text/javascript' })));
    worker.onmessage = ({ data }) => port.postMessage(data);
    worker.onerror = ({ message }) => port.postMessage({ error: message || 'The worker did not load.', finished: true });
    worker.postMessage(code);
  };
</script>`;

let workerSource;

/**
 * Runs code in a new worker, within a frame that has no origin and no network. Calls `report` with the outcome when the
 * code has finished, and again if a timer then logs or throws. Returns a function that ends the run.
 */
export function startRun(code, report) {
  const frame = Object.assign(document.createElement('iframe'), {
    sandbox: 'allow-scripts',
    srcdoc: FRAME,
    hidden: true,
  });
  const { port1, port2 } = new MessageChannel();
  let outcome = { logs: [] };
  let timer;

  function stop() {
    clearTimeout(timer);
    port1.close();
    frame.remove();
  }

  function expire() {
    stop();
    if (!outcome.finished) report({ ...outcome, note: STOPPED });
  }

  port1.onmessage = ({ data: { log, started, ...fields } }) => {
    // The time that it takes to load the worker does not count.
    if (started) timer ??= setTimeout(expire, SECONDS_ALLOWED * 1000);
    outcome = { ...outcome, ...fields, logs: log === undefined ? outcome.logs : [...outcome.logs, log] };
    if (outcome.finished) report(outcome);
  };
  frame.onload = async () => {
    try {
      workerSource ??= await (await fetch(workerUrl)).text();
      frame.contentWindow?.postMessage({ source: workerSource, code }, '*', [port2]);
    } catch {
      report({ error: 'The playground could not be loaded.' });
    }
  };
  document.body.append(frame);
  return stop;
}
