import { readFileSync } from 'node:fs';

/** Heads every built file that holds code of es-toolkit. */
export const NOTICE_BANNER = '/*! Includes es-toolkit (MIT): see THIRD-PARTY-NOTICES.txt */';

/** es-toolkit's licence, and its notice for the parts that derive from lodash. */
export function thirdPartyNotices() {
  const [licence, notice] = ['LICENSE', 'NOTICE'].map((file) =>
    readFileSync(`node_modules/es-toolkit/${file}`, 'utf8'),
  );
  return [
    'rubyseq/lodash includes parts of es-toolkit, under this licence.',
    licence.trim(),
    '---',
    notice.trim(),
  ].join('\n\n');
}
