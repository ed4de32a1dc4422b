import { once } from 'node:events';
import { createServer, get, request } from 'node:http';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { asyncSeq } from '../../../lib/async';
import { closed, collectGarbage } from '../../support/streams';

let handle;
let url;
const server = createServer((incoming, response) => handle(incoming, response));

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  url = `http://127.0.0.1:${server.address().port}`;
});

afterAll(async () => {
  server.closeAllConnections();
  await once(server.close(), 'close');
});

describe('bodies that wait through a garbage collection lose no line', () => {
  const pages = [1, 2, 3, 4];
  const body = async (page) => (await fetch(`${url}/${page}`)).body;
  const lines = async (page) => asyncSeq(await body(page)).lines();
  const response = (page) => new Promise((resolve) => get(`${url}/${page}`, resolve));
  const pool = { concurrency: 4 };

  test.each([
    ['in a pool', () => asyncSeq(pages).map(body, pool).flatten(1)],
    ['in flatMap', () => asyncSeq(pages).flatMap(body, pool)],
    ['behind promises', () => asyncSeq(pages.map(body)).flatten(1)],
    ['held by a stage', () => asyncSeq(pages).map(body).reverse().flatten(1)],
    ['as arguments of chain', async () => asyncSeq([]).chain(...(await Promise.all(pages.map(body))))],
    [
      'within chains',
      () =>
        asyncSeq(pages)
          .flatMap(lines, pool)
          .map((line) => `${line}\n`),
    ],
    ['of node:http', () => asyncSeq(pages).flatMap(response, pool)],
  ])('%s', async (_name, make) => {
    handle = (_incoming, reply) => reply.end('a\nb\nc\n');
    const chunks = await make();
    const count = await chunks
      .lines()
      .tap((_line, index) => index === 0 && collectGarbage())
      .count();
    expect(count).toBe(12);
  });

  test('and one that is handed on is not locked', async () => {
    handle = (_incoming, reply) => reply.end('a');
    const bodies = () => asyncSeq(pages).map(body, pool);
    expect(await bodies().map(text).join()).toBe('aaaa');
    expect(await bodies().flatMap(text, pool).join()).toBe('aaaa');
  });
});

test('bodies that are not reached are cancelled, so the server sees each go', async () => {
  const replies = [];
  handle = (_incoming, reply) => replies.push(reply) && reply.write('tick\n');
  const bodies = await Promise.all([1, 2, 3].map(async () => (await fetch(url)).body));
  expect(await asyncSeq(bodies).flatten(1).lines().first()).toBe('tick');
  await Promise.all(replies.map(closed));
  expect(replies.map((reply) => reply.destroyed)).toEqual([true, true, true]);
});

describe('a handler can still answer', () => {
  const timed = (incoming) => asyncSeq(incoming).lines().eachSlice(9, { within: 5 });

  test.each([
    ['after an early stop', (incoming) => asyncSeq(incoming).lines().first(), '1'],
    ['after a bad line', (incoming) => asyncSeq(incoming).lines().map(JSON.parse).count(), 'SyntaxError'],
    ['after a stop while a read is pending', (incoming) => timed(incoming).first(), '1,bad'],
    ['after an abort', (incoming) => asyncSeq(incoming, { signal: AbortSignal.timeout(10) }).count(), 'TimeoutError'],
    ['if the request is never reached', (incoming) => asyncSeq(['x']).chain(incoming).first(), 'x'],
    ['through a readline', (input) => asyncSeq(createInterface({ input })).first(), '1'],
  ])('%s', async (_name, read, answer) => {
    handle = async (incoming, reply) => reply.end(await read(incoming).then(String, (error) => error.name));
    const upload = request(url, { method: 'POST', agent: false });
    upload.write('1\nbad\n');
    const [response] = await once(upload, 'response');
    expect(await text(response)).toBe(answer);
    upload.destroy();
  });
});

test('an upload or a download that is cut off is an error, not a short result', async () => {
  const upload = request(url, { method: 'POST', agent: false }).on('error', () => {});
  const reading = new Promise((resolve) => {
    handle = (incoming) => resolve(asyncSeq(incoming).each(() => upload.destroy()));
  });
  upload.write('1\n');
  await expect(reading).rejects.toMatchObject({ code: 'ECONNRESET' });

  let reply;
  handle = (_incoming, response) => (reply = response).write('1\n');
  const download = asyncSeq(async () => (await fetch(url)).body).each(() => reply.destroy());
  await expect(download).rejects.toMatchObject({ message: 'terminated' });
});
