import { prunable } from '../protocol/prunable';
import * as functions from './functions';

/** The functions of `_` that work without it. It stands apart, so that the build can put it in their file. */
export const FUNCTIONS = prunable(functions, 'rubyseq:lodash');
