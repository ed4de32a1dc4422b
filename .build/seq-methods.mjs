// Reads from their declared types what the methods of `Seq` and the other chains return and accept.
import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';

const FILES = [
  ...readdirSync('lib/seq/methods').map((name) => `lib/seq/methods/${name}`),
  ...['seq/groups/group', 'range/range', 'async/async-methods', 'async/decoding'].map((name) => `lib/${name}.ts`),
];

/** Matches the return types that are not chains, except after `per`. Any other type may be a chain. */
const PLAIN_RESULT = /^(Result<|Promise<|\[|(string|number|boolean|T)\b)/;

/** These accept a range, and only test values against it. */
const TAKING_RANGES = ['grep', 'grepV', 'cover', 'overlap', 'equals'];

function signaturesIn(file) {
  const { statements } = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true);
  const members = statements.filter(ts.isClassDeclaration).flatMap((declaration) => declaration.members);
  const methods = members.filter((member) => ts.isMethodDeclaration(member) && ts.isIdentifier(member.name));
  return methods.map(({ name, type, typeParameters = [], parameters }) => ({
    name: name.text,
    gives: type.getText(),
    takes: [...typeParameters, ...parameters].map((parameter) => parameter.getText()).join(),
  }));
}

export function seqMethods(aliases) {
  // The signature that implements some overloads gives `unknown`.
  const signatures = FILES.flatMap(signaturesIn).filter(({ gives }) => gives !== 'unknown');
  const namesWhere = (test) => {
    const names = new Set(signatures.filter(test).map(({ name }) => name));
    return [...names].flatMap((name) => [name, ...(Object.hasOwn(aliases, name) ? aliases[name] : [])]);
  };
  const stages = namesWhere(({ gives }) => !PLAIN_RESULT.test(gives));
  return {
    stages,
    terminals: namesWhere(({ name }) => !stages.includes(name)),
    takingSequences: namesWhere(({ name, takes }) => /\bInput</.test(takes) || TAKING_RANGES.includes(name)),
  };
}
