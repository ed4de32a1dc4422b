import { createLodash } from './create';
import { defaultRealm } from './semantics/realm';

/** `_`, as yet without `toSeq`. It is the CommonJS entry of `rubyseq/compat`. */
export default createLodash(defaultRealm);
