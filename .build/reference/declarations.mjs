// Reads each public function, class and method from the source: its doc comments, its signatures and its options.
import ts from 'typescript';
import { plainType } from './plain-types.mjs';

const ENTRY_POINTS = ['lib/index.ts', 'lib/async/index.ts'];
const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const program = ts.createProgram(ENTRY_POINTS, ts.parseJsonConfigFileContent(config, ts.sys, '.').options);
const checker = program.getTypeChecker();

/** The parameters whose properties are options. */
const OPTION_PARAMETERS = ['options', 'frame', 'settings', 'step'];

/** What stands before the names of a class's instance methods, where they are not those of a chain. */
const RECEIVERS = { Range: 'Range#', TopN: 'TopN#', Pending: 'Placeholder#' };

/** A declaration's doc comment: its prose, and the texts of each of its tags. */
function commentOf(node) {
  const comment = node.jsDoc?.at(-1)?.getText() ?? '';
  const [prose, ...blocks] = comment.replace(/^\s*(\/\*\*|\*\/|\* ?)|\*\/$/gm, '').split(/^@/m);
  const tagged = (tag) =>
    blocks.filter((block) => block.startsWith(tag)).map((block) => block.slice(tag.length).trim());
  const text = prose.trim().replace(/(?<!\n)\n(?!\n)/g, ' ');
  return {
    text,
    example: tagged('example')[0],
    calls: tagged('call'),
    cost: tagged('cost')[0],
    fallback: tagged('defaultValue')[0],
  };
}

/** A signature's parameters, with a rest parameter of named elements written out. */
function parametersOf({ parameters = [] }) {
  return parameters
    .filter(({ name }) => name.getText() !== 'this')
    .flatMap((parameter) => {
      const { type } = parameter;
      if (parameter.name.getText() !== 'args') return [parameter];
      const tuple = ts.isTupleTypeNode(type) ? type : checker.getSymbolAtLocation(type.typeName).declarations[0].type;
      return [...tuple.elements];
    });
}

const writeParameter = ({ dotDotDotToken, name, questionToken }) =>
  `${dotDotDotToken ? '...' : ''}${name.getText()}${questionToken ? '?' : ''}`;

function optionOf(declaration) {
  const { text, fallback } = commentOf(declaration);
  const name = declaration.name.text;
  if (!text || !fallback) {
    const file = declaration.getSourceFile().fileName;
    throw new Error(`The option ${name} in ${file} needs a doc comment with a @defaultValue.`);
  }
  return { name, values: plainType(declaration.type, checker), text, fallback };
}

function optionsIn(parameters) {
  return parameters
    .filter(({ name }) => OPTION_PARAMETERS.includes(name.getText()))
    .flatMap(({ type }) => (ts.isUnionTypeNode(type) ? [...type.types] : [type]))
    .map((type) => checker.getTypeFromTypeNode(type))
    .filter((type) => type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))
    .flatMap((type) => checker.getPropertiesOfType(type))
    .flatMap(({ declarations = [] }) => declarations.find(({ jsDoc }) => jsDoc) ?? declarations.slice(0, 1))
    .map(optionOf);
}

function signatureOf(node) {
  const parameters = parametersOf(node);
  return {
    isProperty: ts.isGetAccessor(node),
    parameters: parameters.map(writeParameter),
    options: optionsIn(parameters),
    isTerminal: /^(Result|Promise)</.test(node.type?.getText()),
    gives: () => plainType(node.type, checker),
  };
}

/**
 * A name's overloads, as variants. Each doc comment starts a variant, and the overloads without one belong to the
 * variant before them. The signature that implements overloads is left out, as is one that is marked `@hidden`.
 */
function variantsOf(nodes) {
  const hasOverloads = nodes.some((node) => ts.isFunctionLike(node) && !node.body);
  const variants = [];
  for (const node of nodes) {
    if ((hasOverloads && node.body) || ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'hidden')) continue;
    const comment = commentOf(node);
    if (comment.example) variants.push({ ...comment, signatures: [] });
    if (ts.isFunctionLike(node)) variants.at(-1)?.signatures.push(signatureOf(node));
  }
  return variants;
}

function groupedBy(nodes, nameOf) {
  const groups = new Map();
  for (const node of nodes) groups.set(nameOf(node), [...(groups.get(nameOf(node)) ?? []), node]);
  return [...groups];
}

const isStatic = (node) => (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static) !== 0;

function membersOf(owner, declaration) {
  const members = declaration.members.filter(({ name }) => name && ts.isIdentifier(name));
  const nameOf = (member) => (isStatic(member) ? `${owner}.` : (RECEIVERS[owner] ?? '')) + member.name.text;
  const familyCost = commentOf(declaration).cost;
  return groupedBy(members, nameOf).map(([name, nodes]) => ({ name, nodes, familyCost }));
}

/** A class has an entry of its own if its doc comment says how it is called. */
function declaredBy(owner, statements) {
  const declaration = statements.find(ts.isClassDeclaration);
  if (!declaration) return [{ name: owner, nodes: statements }];
  const constructors = declaration.members.filter(ts.isConstructorDeclaration);
  const own = commentOf(declaration).calls.length > 0 ? [{ name: owner, nodes: [declaration, ...constructors] }] : [];
  return [...own, ...membersOf(owner, declaration)];
}

const ownerOf = (statement) => (statement.name ?? statement.declarationList?.declarations[0].name)?.text;

const statements = program
  .getSourceFiles()
  .filter(({ fileName }) => !fileName.includes('node_modules'))
  .flatMap((file) => file.statements.filter((statement) => !ts.isInterfaceDeclaration(statement)));

/** Everything that has an example in its doc comment, with the class or function that owns it. */
export const DECLARATIONS = groupedBy(statements, ownerOf)
  .flatMap(([owner, nodes]) => declaredBy(owner, nodes).map((declared) => ({ ...declared, owner })))
  .map(({ nodes, ...declared }) => ({ ...declared, variants: variantsOf(nodes) }))
  .filter(({ variants }) => variants.length > 0);

function methodsOf(className) {
  const declaration = statements.find(
    (statement) => ts.isClassDeclaration(statement) && ownerOf(statement) === className,
  );
  return new Set(checker.getPropertiesOfType(checker.getTypeAtLocation(declaration)).map(({ name }) => name));
}

/** The names of the methods of each kind of chain. */
export const METHODS = { sync: methodsOf('Seq'), async: methodsOf('AsyncSeq'), group: methodsOf('AsyncGroup') };
