import { writeParts } from '../keys/key-parts';
import type { Callback } from '../protocol/callback';
import { code } from '../protocol/code';
import type { Loop } from '../protocol/loop';
import { NOTHING } from '../protocol/nothing';
import type { Reducer } from '../protocol/reducer';
import type { Run, Sink, Stage } from '../protocol/stage';
import { sameExtent } from '../protocol/traits';
import { latest } from '../reducers/fold';
import type { Groups } from '../reducers/groups';
import type { Grouping } from '../stages/grouping';
import { Subrun, type AsyncGroups, type GroupRun } from './group-run';
import { linked, type Plan } from './plan';
import { Relaying } from './relaying';
import { SourceOrder, withTickets } from './source-order';
import { withGroupResult } from './with-group-result';

/** Ends a group's chain. Its state is the element that has just come out, or else `NOTHING`. */
const OUTPUT: Reducer = { ...latest('ungroup'), start: () => NOTHING };

function ticketed(plan: Plan): Plan {
  const { stage, previous, output } = plan;
  if (!stage) return plan;
  const orderOf = (run: Run): SourceOrder => ((run as GroupRun).relay as Relaying).order!;
  return linked(ticketed(previous!), stage.yields === 'later' ? withTickets(stage, orderOf) : stage, output);
}

function timingOf({ stage, previous }: Plan): Stage['yields'] {
  if (!stage) return undefined;
  const earlier = timingOf(previous!);
  return earlier === 'freely' ? earlier : (stage.yields ?? earlier);
}

/** Sends each element through the chain of its group, and yields what those chains yield. */
class Ungrouping implements Stage {
  readonly name = 'ungroup';
  readonly ungroups = true;
  readonly detail: string;
  readonly callback: Callback;
  readonly children: [Subrun];
  readonly yields: Stage['yields'];
  readonly readsAll: boolean;
  readonly extent: Stage['extent'];
  readonly inline: Stage['inline'];
  readonly passesOn: Stage['passesOn'];
  readonly grouping: Grouping;

  /** `toGrouping` makes the stage that `per` would, if a terminal had ended the chain. */
  constructor(chain: Plan, toGrouping: (reducer: Reducer) => Grouping, ordered: boolean, asyncGroups?: AsyncGroups) {
    const timing = timingOf(chain);
    this.yields = timing === 'later' && !ordered ? 'freely' : timing;
    const subrun = new Subrun(this.yields === 'later' ? ticketed(chain) : chain, OUTPUT, asyncGroups);
    const stages = subrun.stages.slice(0, -1);
    this.grouping = toGrouping(subrun);
    this.children = [subrun];
    this.callback = this.grouping.callback;
    this.detail = ['per', subrun.detail.replace(/( → )?ungroup$/, '')].filter(Boolean).join(' → ');
    this.readsAll = stages.find(({ stops, readsAll }) => stops || readsAll)?.readsAll === true;
    const keepsAll = stages.every(({ oneForOne, extent }) => oneForOne || extent === sameExtent);
    this.extent = keepsAll && !this.grouping.skipsOthers ? sameExtent : undefined;
    if (stages.every(({ passesOn }) => passesOn === 'atOnce')) {
      this.inline = writeUngrouping;
      this.passesOn = 'atOnce';
    }
  }

  open(next: Sink, run: Run, at: number, skip?: () => void): Sink {
    const relaying = this.start(next, run, at, skip);
    return run.ask(this.callback, (key, value) => relaying.take(relaying.groups.positionOf(key), value));
  }

  start(next: Sink, run: Run, at: number, skip?: () => void): Relaying {
    const host = { run, at };
    const order = this.yields === 'later' ? new SourceOrder() : undefined;
    const relaying = new Relaying(this.grouping.newGroups(host), host, next, order, skip);
    run.atEnd(at, () => relaying.endAll());
    return relaying;
  }
}

/** The template, for a chain whose stages all pass on at once. Nothing is then left to yield at the end. */
function writeUngrouping(this: Ungrouping, loop: Loop<Ungrouping>): string {
  const { self, run, at, name, variable, use, call, child, next } = loop;
  const groups = code<Groups>(variable('groups', code<Relaying>(`${self.start}(undefined, ${run}, ${at})`).groups));
  const [position, output] = [name('position'), name('output')];
  const group = code<GroupRun>(name('group'));
  const nothing = use('NOTHING', NOTHING);
  const found = this.callback.parts
    ? `${groups.positionOfParts}(${writeParts(loop)})`
    : `${groups.positionOf}(${call()})`;
  return `
    const ${position} = ${found};
    const ${group} = ${position} < 0 ? undefined : ${groups.states}[${position}];
    if (${group} !== undefined && ${group.stoppedBefore} === 0) {
      try {
        ${child(0).stagesIn(`${group}`)}
      } catch (error) {
        ${groups.fail}(error, ${position});
      }
      const ${output} = ${group.state};
      if (${output} !== ${nothing}) {
        ${group.state} = ${nothing};
        ${next(output)}
      }
    }`;
}

export function ungrouping(...args: ConstructorParameters<typeof Ungrouping>): Stage {
  const [chain, , ordered, asyncGroups] = args;
  const general = new Ungrouping(...args);
  // Given keys move their groups at the end, and the result of an async group may have to be waited for.
  const isPlain = ordered && !asyncGroups && general.grouping.makesGroups;
  return (isPlain && withGroupResult(general.callback, chain)) || general;
}
