import { toString } from './semantics/coercion';
import { isIterateeCall } from './semantics/values';
import type { Fn, Value } from './semantics/types';

const INTERPOLATE = /<%=([\s\S]+?)%>/g;
const ES_INTERPOLATE = /\$\{([^\\}]*(?:\\.[^\\}]*)*)\}/;
/** Matches the characters that would let a variable name break out of a parameter list. */
const NOT_A_NAME = /[()=,{}[\]/\s]/;

export function templateSettingsFor(lodash: object): Value {
  return {
    escape: /<%-([\s\S]+?)%>/g,
    evaluate: /<%([\s\S]+?)%>/g,
    interpolate: INTERPOLATE,
    variable: '',
    imports: { _: lodash },
  };
}

/**
 * Merges options, with earlier sources winning. It reads only own properties, so that a polluted prototype cannot
 * inject code into a template.
 */
function layered(...sources: Value[]): Value {
  const result = Object.create(null);
  for (const source of sources)
    for (const [key, value] of Object.entries(source ?? {})) if (result[key] === undefined) result[key] = value;
  return result;
}

function quote(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (character) => `\\u${character.charCodeAt(0).toString(16)}`);
}

/** The statements that build the output in `__p`. */
function statementsOf(text: string, { escape: escaped, interpolate, evaluate }: Value): string {
  const patterns = [escaped, interpolate, interpolate === INTERPOLATE && ES_INTERPOLATE, evaluate];
  const delimiters = new RegExp(`${patterns.map((pattern) => (pattern ? pattern.source : '($^)')).join('|')}|$`, 'g');
  let code = '';
  let from = 0;
  for (const { 0: whole, 1: html, 2: plain, 3: es, 4: statement, index } of text.matchAll(delimiters)) {
    if (index > from) code += `__p += ${quote(text.slice(from, index))};\n`;
    if (html) code += `__p += __e(${html}\n);\n`;
    if (plain || es) code += `__p += (__t = (${plain || es}\n)) == null ? '' : __t;\n`;
    if (statement) code += `${statement};\n`;
    from = index + whole.length;
  }
  return code;
}

/**
 * Makes the `template` function of one `_`. By design it runs the caller's template as code. The data never becomes
 * code.
 */
export function templateFor(lodash: Value): Fn {
  return (string, options, guard) => {
    const given = guard && isIterateeCall(string, options, guard) ? undefined : options;
    const settings = layered(given, lodash.templateSettings);
    const imports = layered(settings.imports, lodash.templateSettings.imports);
    const { variable, sourceURL } = settings;
    if (Object.keys(imports).some((name) => NOT_A_NAME.test(name)))
      throw new Error('Invalid `imports` option passed into `_.template`');
    if (variable && NOT_A_NAME.test(variable)) throw new Error('Invalid `variable` option passed into `_.template`');

    const statements = statementsOf(toString(string), settings);
    const source = [
      `function(${variable || 'obj'}) {`,
      `var __t, __p = ''${statements.includes('__e(') ? ', __e = _.escape' : ''};`,
      "function print() { __p += Array.prototype.join.call(arguments, '') }",
      variable ? statements : `with (obj || (obj = {})) {\n${statements}}`,
      'return __p\n}',
    ].join('\n');
    const label = sourceURL === undefined ? '' : `//# sourceURL=${String(sourceURL).replace(/\s/g, ' ')}\n`;
    try {
      return Object.assign(Function(...Object.keys(imports), `${label}return ${source}`)(...Object.values(imports)), {
        source,
      });
    } catch (error) {
      throw Object.assign(error as Error, { source });
    }
  };
}
