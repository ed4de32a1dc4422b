import { javascriptLanguage } from '@codemirror/lang-javascript';

/**
 * Turns a reader's code into the body of an async function, which passes the last expression to `$finish`. So the
 * manual's examples can be pasted in as they are, with their imports and their `await`.
 */
export function toFunctionBody(code) {
  const statements = javascriptLanguage.parser.parse(code).topNode.getChildren('Statement');
  const textOf = ({ from, to }) => code.slice(from, to);
  let body = code;
  // Edits go from the end to the start, so that the earlier positions stay right.
  for (const statement of statements.toReversed()) {
    let replacement = textOf(statement);
    if (statement.name === 'ImportDeclaration') replacement = '';
    else if (statement.name === 'ExpressionStatement' && statement.from === statements.at(-1).from) {
      const expression = statement.firstChild;
      // The result is awaited later. `$finish` must see it first, to note the plan before any callback runs a chain.
      const result = expression.name === 'AwaitExpression' ? expression.lastChild : expression;
      replacement = `return $finish((${textOf(result)}));`;
    }
    body = body.slice(0, statement.from) + replacement + body.slice(statement.to);
  }
  // In a block, the code may declare its own `flights`.
  return `{\n${body}\n}`;
}
