import { prunable } from '../protocol/prunable';
import * as functions from './functions';

/**
 * The functions of `_` that work without it. This table has its own module so that the build can put it in their output
 * file.
 */
export const FUNCTIONS = prunable(functions, 'rubyseq:lodash');
