import { createLodash } from './create';
import { defaultRealm } from './rules/realm';

/** The CommonJS entry: `require` gives `_` itself. */
export default createLodash(defaultRealm);
