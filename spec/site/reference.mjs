// The tests of the reference and of the search that need no particular screen.
/* global getComputedStyle, document */
import { deepStrictEqual, doesNotMatch, match, ok } from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { before, test } from 'node:test';
import { OTHER_NAMES } from '../../.build/reference/other-names.mjs';
import { miniSearch } from '../../docs/site/.vitepress/search.mjs';
import { Seq } from '../../dist/index.mjs';

const MiniSearch = createRequire(new URL('../../docs/site/', import.meta.url))('minisearch');

/** WCAG's contrast of two colours such as "rgb(1, 2, 3)". */
function contrast(...colours) {
  const linear = (channel) => (channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4);
  const [first, second] = colours.map((colour) => {
    const [red, green, blue] = colour.match(/\d+/g).map((channel) => linear(channel / 255));
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  });
  return Math.max(first / second, second / first);
}

export function referenceTests(browser, origin, built) {
  let page;
  let index;
  before(async () => {
    page = await browser.newPage();
    const file = readdirSync(`${built}/assets/chunks`).find((name) => name.startsWith('@localSearchIndex'));
    const { default: json } = await import(`${built}/assets/chunks/${encodeURIComponent(file)}`);
    index = MiniSearch.loadJSON(json, { ...miniSearch.options, searchOptions: miniSearch.searchOptions });
  });

  /** The text from an entry's heading to the next heading. */
  async function entry(path) {
    await page.goto(`${origin}/docs/methods/${path}`);
    return page.locator(`h2#${path.split('#')[1]}`).evaluate((heading) => {
      const texts = [];
      let node = heading.nextElementSibling;
      for (; node && node.tagName !== 'H2'; node = node.nextElementSibling) texts.push(node.textContent);
      return texts.join('\n');
    });
  }

  for (const [query, address] of Object.entries({
    pluck: 'transforming.html#map',
    unique: 'selecting.html#uniq',
    dedupe: 'selecting.html#uniq',
    pagination: 'sources.html#asyncseqsuccessors',
    rolling: 'groups.html#withaggregate',
    'group by': 'groups.html#per',
    drop_duplicates: 'selecting.html#uniq',
    'Range#step': 'ranges.html#rangestep',
  })) {
    test(`a search for "${query}" offers ${address}`, async () => {
      await page.goto(origin, { waitUntil: 'networkidle' });
      await page.getByRole('button', { name: 'Search' }).click();
      await page.getByRole('searchbox').fill(query);
      await page.locator(`.VPLocalSearchBox li:nth-child(-n + 3) a[href$="${address}"]`).waitFor();
    });
  }

  test("each method's name finds its entry first, and each alias finds an entry", () => {
    const titles = Object.values(index.toJSON().storedFields).map(({ title }) => title);
    const names = Object.getOwnPropertyNames(Seq.prototype).filter((name) => name !== 'constructor');
    ok(names.length > 150);
    const missed = names.filter((name) => {
      const [first] = index.search(name);
      return !first?.id.startsWith('/docs/methods/') || (titles.includes(name) && first.title !== name);
    });
    deepStrictEqual(missed, []);
  });

  test('each name from another tool finds its entry among the first three', () => {
    const missed = Object.entries(OTHER_NAMES).flatMap(([name, byTool]) =>
      Object.values(byTool)
        .flat()
        .filter(
          (other) =>
            !index
              .search(other)
              .slice(0, 3)
              .some(({ title }) => title === name),
        ),
    );
    deepStrictEqual(missed, []);
  });

  test('an entry shows each way to call its method, and each option', async () => {
    const maxBy = await entry('ranking.html#maxby');
    match(maxBy, /maxBy\(n, key, options\?\) → T\[].*maxBy\(key, options\?\) → T \| undefined/s);
    match(maxBy, /missing \('skip' \| 'last' \| 'first'\).*compare \(/s);
    doesNotMatch(maxBy, /RankKey|CheckKey/);
    match(await entry('ranges.html#rangestep'), /step\(step, options\?\).*step\(n\).*weeks.*utc/s);
  });

  test('a terminal says what it gives after per and on a stream, and points to the rule', async () => {
    match(await entry('reducing.html#count'), /after per, a chain of \[key, result] pairs/);
    match(await entry('collecting.html#toarray'), /On a stream it gives a promise/);
    await page.getByRole('link', { name: 'after per' }).first().click();
    await page.getByRole('heading', { name: 'On a stream and in a group' }).waitFor();
  });

  test('in dark mode the reference and the pictures are dark, and results are readable', async () => {
    const dark = await browser.newPage({ colorScheme: 'dark' });
    await dark.goto(`${origin}/docs/methods/ranking.html`);
    const [text, block, body] = await dark
      .locator('.line span', { hasText: '// =>' })
      .first()
      .evaluate((result) => [
        getComputedStyle(result).color,
        getComputedStyle(result.closest('div')).backgroundColor,
        getComputedStyle(document.body).backgroundColor,
      ]);
    ok(contrast(text, block) >= 4.5, `${text} on ${block}`);
    ok(contrast(body, 'rgb(0, 0, 0)') < 1.5, body);
    for (const path of ['performance', 'tutorial']) {
      await dark.goto(`${origin}/docs/${path}.html`);
      match(await dark.locator('main img').evaluate((picture) => getComputedStyle(picture).filter), /invert/);
    }
  });
}
