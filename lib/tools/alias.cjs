// `rubyseq/alias`. The build copies this file, and writes the list of methods beside it.
const methods = require('./lodash-methods.json');

const aliases = { lodash: 'rubyseq/compat', 'lodash-es': 'rubyseq/compat' };

function aliasFile(file, ours) {
  aliases[file] = ours;
  aliases[`${file}.js`] = ours;
}

for (const file of ['lodash/lodash', 'lodash/lodash.min', 'lodash/index', 'lodash-es/lodash']) {
  aliasFile(file, 'rubyseq/compat');
}
// The method modules of lodash-es share their settings with `_`, and those of lodash do not.
for (const name of methods) {
  aliasFile(`lodash/${name}`, `rubyseq/standalone/${name}`);
  aliasFile(`lodash-es/${name}`, `rubyseq/lodash/${name}`);
}

const method = `/(?:${methods.join('|')})(?:\\.js)?`;
const lodashImports = new RegExp(`^lodash(?:-es)?((?:${method})?)$`);

exports.aliases = aliases;
exports.lodashImports = lodashImports;
exports.moduleNameMapper = {
  [`^lodash(${method})$`]: 'rubyseq/standalone$1',
  [lodashImports.source]: 'rubyseq/lodash$1',
};
