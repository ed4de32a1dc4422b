import { createRequire } from 'node:module';
import old from 'dagre/lib/lodash.js';
import _, { chain } from 'lodash';
import es, { groupBy } from 'lodash-es';
import set from 'lodash-es/set.js';
import fp from 'lodash/fp.js';
import get from 'lodash/get.js';
import ours from 'rubyseq/lodash';

const require = createRequire(import.meta.url);

const same = [_ === ours, es === ours, require('lodash') === ours, chain === ours.chain, groupBy === ours.groupBy];
_.mixin({ capitalize: () => 'mixed in' });
_.templateSettings.interpolate = /{{(.+?)}}/g;
const template = require('lodash/template');
const usual = template('<%= x %>{{ x }}')({ x: 1 });
require('lodash/templateSettings').interpolate = /\[(.+?)]/g;

console.log(
  JSON.stringify({
    ours: [...same, set === ours.set, get === require('lodash/get') && get === require('rubyseq/standalone/get')],
    apart: [require('lodash/capitalize')('a'), usual, template('[x]')({ x: 2 })],
    theirs: [fp.map('a')([{ a: 1 }]), old.VERSION],
  }),
);
