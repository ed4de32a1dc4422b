import { createLodash } from './create';
import { defaultRealm } from './semantics/realm';

/** `_` without `toSeq`. It is the CommonJS entry of `rubyseq/compat`. */
export default createLodash(defaultRealm);
