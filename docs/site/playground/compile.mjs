import { parse } from 'acorn';
import { transform } from 'sucrase';

const compiled = (code, step) => transform(code, { transforms: [step], disableESTransforms: true }).code;

/**
 * Turns a reader's TypeScript into the body of an async function, in which each line keeps its number. The last
 * expression goes to `$finish`, as a function, together with the name of the method that it calls last.
 */
export function compile(typescript) {
  let code = compiled(typescript, 'typescript');
  const last = parse(code, { ecmaVersion: 'latest', sourceType: 'module' }).body.findLast(
    ({ type }) => type !== 'EmptyStatement',
  );
  if (last?.type === 'ExpressionStatement') {
    const { expression } = last;
    const { callee } = expression.type === 'AwaitExpression' ? expression.argument : expression;
    const [before, text] = [code.slice(0, last.start), code.slice(last.start, last.end).replace(/;$/, '')];
    code = `${before};await $finish(async () => [(${text})], ${JSON.stringify(callee?.property?.name)});`;
  }
  // In a block, the code may declare its own `flights`.
  return `{${compiled(code, 'imports')}\n}`;
}
