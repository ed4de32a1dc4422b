// The code on the architecture page is today's.
import { seq } from '../../lib';
import { writeLoop } from '../../lib/engine/codegen/loop-writer';
import { stagesOf } from '../../lib/engine/plan';
import { withTerminal } from '../../lib/engine/rewrite';
import { TO_ARRAY } from '../../lib/reducers/collect';
import { PLAN } from '../../lib/seq/pipeline';
import { read } from './snippets';

const blockIn = (language) => read('docs/architecture.md').split(`\`\`\`${language}\n`)[1].split('\n```')[0];

test('the stage is as it stands in the source', () => {
  expect(read('lib/stages/elementwise.ts')).toContain(blockIn('typescript'));
});

test('the loop is the one that is generated', () => {
  const plan = withTerminal(seq([]).filter(Boolean).map(String)[PLAN], TO_ARRAY);
  expect(blockIn('javascript')).toBe(writeLoop(plan.source, [], stagesOf(plan), 'push').body);
});
