import { expectTypeOf } from 'expect-type';
import type { ReducerDefinition, ReducerHints } from '../../lib/protocol/reducer';
import type { StageDefinition, StageHints } from '../../lib/protocol/stage';
import type { REDUCER_HINTS, STAGE_HINTS } from '../support/hints';

test('the test that ignores hints knows them all, and none is part of a definition', () => {
  expectTypeOf<(typeof REDUCER_HINTS)[number]>().toEqualTypeOf<keyof ReducerHints>();
  expectTypeOf<(typeof STAGE_HINTS)[number]>().toEqualTypeOf<keyof StageHints>();
  expectTypeOf<keyof ReducerHints & keyof ReducerDefinition>().toBeNever();
  expectTypeOf<keyof StageHints & keyof StageDefinition>().toBeNever();
});
