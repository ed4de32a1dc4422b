// Writes a declared type as a reader thinks of it, without the machinery that gives modes and compile errors.
import ts from 'typescript';

const element = (text) => (text.includes(' | ') && !/^[[{]/.test(text) ? `(${text})` : text);

/** How each of our own types reads. `arg(i)` gives the plain form of its i-th type argument. */
const PLAIN = {
  E: () => 'T',
  R: () => 'U',
  Result: (arg) => arg(1),
  Chain: (arg) => `Seq<${arg(1)}>`,
  Pending: () => 'Placeholder',
  Settled: (arg) => arg(1),
  Awaited: (arg) => arg(0),
  Exclude: (arg) => arg(0),
  NonNullable: (arg) => arg(0),
  Present: (arg) => arg(0),
  Kept: (arg) => arg(0),
  Matched: (arg) => arg(0),
  Merged: (arg) => arg(0),
  Absent: () => 'undefined',
  Ends: (arg) => `[${arg(0)}, ${arg(0)}] | [undefined, undefined]`,
  Ranked: (arg) => `[${arg(0)}, K]`,
  KeyOf: () => 'K',
  Item: () => 'Other',
  Row: (arg, count) => (count > 2 ? '(Other | undefined)[]' : 'Other[]'),
  Opened: () => 'Inner',
  Flat: () => 'Inner',
  Parts: () => 'Part[]',
  Aggregated: () => 'Results',
  RowOf: () => 'Row',
  PerWith: () => 'Per<K, T>',
  Key: () => 'a key',
  AnyKey: () => 'a key',
  ComparedKey: () => 'a key',
  Comparator: () => '(a, b) => number',
  Collator: () => 'Intl.Collator',
  Signal: () => 'AbortSignal',
};

/** The names that need no rewriting. docs/methods.md explains the short ones. */
const KNOWN = new Set('T U K V A Seq AsyncSeq Range Promise Set Map ReadonlyMap Iterable Desc Date'.split(' '));

function plainReference(node, checker) {
  const name = node.typeName.getText();
  const args = node.typeArguments ?? [];
  const arg = (i) => plainType(args[i], checker);
  if (Object.hasOwn(PLAIN, name)) return PLAIN[name](arg, args.length);
  if (KNOWN.has(name)) return args.length > 0 ? `${name}<${args.map((_, i) => arg(i)).join(', ')}>` : name;
  const symbol = checker.getSymbolAtLocation(node.typeName);
  const [declaration] = (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).declarations;
  if (ts.isInterfaceDeclaration(declaration)) return `{ ${declaration.members.map((m) => m.name.text).join(', ')} }`;
  return plainType(declaration.constraint ?? declaration.type ?? refuse(node), checker);
}

function refuse(node) {
  const file = node.getSourceFile().fileName;
  throw new Error(`The type ${node.getText()} in ${file} has no plain form. Add one, or give the method @call tags.`);
}

export function plainType(node, checker) {
  const plain = (inner) => plainType(inner, checker);
  if (ts.isTypeReferenceNode(node)) return plainReference(node, checker);
  if (ts.isArrayTypeNode(node)) return `${element(plain(node.elementType))}[]`;
  if (ts.isTupleTypeNode(node)) return `[${node.elements.map(plain).join(', ')}]`;
  if (ts.isRestTypeNode(node)) return `...${plain(node.type)}`;
  if (ts.isUnionTypeNode(node)) {
    return [...new Set(node.types.filter((type) => !ts.isTypeOperatorNode(type)).map(plain))].join(' | ');
  }
  if (ts.isIndexedAccessTypeNode(node)) {
    const parts = { 'P[0]': 'K', 'P[1]': 'V', 'T[Name]': 'T[name]', 'Row<M, Others>[number]': 'Other' };
    return parts[node.getText()] ?? refuse(node);
  }
  if (ts.isConditionalTypeNode(node)) return plain(node.trueType);
  if (ts.isToken(node) || ts.isLiteralTypeNode(node) || ts.isThisTypeNode(node)) return node.getText();
  if (ts.isNamedTupleMember(node) || (ts.isFunctionTypeNode(node) && node.parameters.length === 0)) {
    return node.getText();
  }
  return refuse(node);
}
