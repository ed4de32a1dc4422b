// chevrotain imports some forty names from `lodash-es`.
import { createToken, CstParser, Lexer } from 'chevrotain';

const Digits = createToken({ name: 'Digits', pattern: /\d+/ });
const Plus = createToken({ name: 'Plus', pattern: /\+/ });
const Space = createToken({ name: 'Space', pattern: /\s+/, group: Lexer.SKIPPED });
const tokens = [Space, Digits, Plus];

class Sums extends CstParser {
  constructor() {
    super(tokens, { recoveryEnabled: true });
    this.RULE('sums', () => this.AT_LEAST_ONE_SEP({ SEP: Plus, DEF: () => this.CONSUME(Digits) }));
    this.performSelfAnalysis();
  }
}

function parse(text) {
  const parser = new Sums();
  parser.input = new Lexer(tokens).tokenize(text).tokens;
  return [parser.sums().children.Digits.map(({ image }) => image), parser.errors.map(({ message }) => message)];
}
console.log(JSON.stringify(['1 + 22 + 3', '1 + + 2'].map(parse)));
