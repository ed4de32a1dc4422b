// How code travels in the playground's address, and which of the manual's examples can run there.

/** The modules that code in the playground can import. */
export const SERVED = ['rubyseq', 'rubyseq/async', 'rubyseq/lodash'];

export const hashOf = (code) => `#${new URLSearchParams({ code })}`;

export const codeIn = (hash) => new URLSearchParams(hash.slice(1)).get('code');

export function runsInBrowser(code) {
  const imported = [...code.matchAll(/^import [^;]*?'(.+?)';/gm)].map(([, name]) => name);
  return imported.every((name) => SERVED.includes(name)) && !/\b(Buffer|process|createReadStream)\b/.test(code);
}
