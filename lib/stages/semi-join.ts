import { JoinTable } from '../keys/join-table';
import type { Callback } from '../protocol/callback';
import { NOTHING } from '../protocol/nothing';
import type { Source } from '../protocol/source';
import type { Stage } from '../protocol/stage';
import { handlerStage } from './handler-stage';
import { loader } from './sets';

/** Keeps the elements whose key the other source has, or for `antiJoin` lacks. It holds only that source's keys. */
export function semiJoin(name: 'semiJoin' | 'antiJoin', source: Source, key: Callback, otherKey: Callback): Stage {
  const keepsMatched = name === 'semiJoin';
  return handlerStage<JoinTable>(
    { name, sources: [source] },
    {
      callback: key,
      start: () => new JoinTable(name, key.given),
      tasks(table, run, at) {
        run.atClose(() => table.checkKinds());
        const add = run.ask(otherKey, (found) => table.addKey(found));
        return [loader(name, source, add, run, at)];
      },
      pass: (value, found, table) => (table.has(found) === keepsMatched ? value : NOTHING),
      rest(table) {
        table.checkKinds();
        return NOTHING;
      },
    },
  );
}
