import { warmUp } from '../../lib/engine/codegen/loop-cache';

// So that inputs of a few hundred elements reach the generated loops.
warmUp.elements = 0;
