import { createLodash } from './create';

/** The CommonJS entry: `require` gives `_` itself. */
export default createLodash();
