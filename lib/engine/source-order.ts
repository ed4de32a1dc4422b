import { Queue } from '../protocol/queue';
import type { Run, Sink, Stage } from '../protocol/stage';

/** In a slot: a stage of its group still holds the element. */
const HELD = Symbol();
/** In a slot: the element has been dropped, or is on its way from one stage to the next. */
export const EMPTY = Symbol();

/**
 * Puts the elements of all groups back in the order of the source, where some stages of a group yield them late. An
 * element gets a slot when it first reaches such a stage, and a ticket with that slot's number follows it from there.
 * Only one element is on its way at a time.
 */
export class SourceOrder {
  private readonly slots = new Queue<unknown>();
  /** The ticket of the first slot. */
  private first = 0;
  /** The ticket of the element that is on its way, or -1 if it has none yet. */
  private moving = -1;

  /** An element of the source is about to enter its group. */
  admit(): void {
    this.moving = -1;
  }

  /** Gives the moving element a slot, if it has none yet. */
  reserve(): void {
    if (this.moving >= 0) return;
    this.moving = this.first + this.slots.size;
    this.slots.push(EMPTY);
  }

  /** A stage takes the moving element. Gives its ticket. */
  hold(): number {
    this.reserve();
    this.fill(HELD);
    return this.moving;
  }

  /** A stage yields or drops the element with this ticket. */
  letGo(ticket: number): void {
    this.moving = ticket;
    this.fill(EMPTY);
  }

  /** The moving element has come out of its group, as `value`. */
  fill(value: unknown): void {
    this.slots.replace(this.moving - this.first, value);
  }

  /** Whether the slot with this many before it is settled. Ask only while no element is on its way. */
  isSettled(place: number): boolean {
    return place < this.slots.size && this.slots.peek(place) !== HELD;
  }

  /** Takes the content of the first slot, which may be `EMPTY`. */
  shift(): unknown {
    this.first++;
    return this.slots.shift();
  }
}

/** A stage that yields its elements late, with their tickets kept beside them. `orderOf` finds a group's `SourceOrder`. */
export function withTickets(stage: Stage, orderOf: (run: Run) => SourceOrder): Stage {
  function open(next: Sink, run: Run, at: number): Sink {
    const tickets = new Queue<number>();
    const letGo = (): void => orderOf(run).letGo(tickets.shift()!);
    run.atClose(() => {
      while (tickets.size > 0) letGo();
    });
    const passOn: Sink = (value) => {
      letGo();
      return next(value);
    };
    const sink = stage.open(passOn, run, at, letGo);
    return (value) => {
      tickets.push(orderOf(run).hold());
      return sink(value);
    };
  }
  return Object.assign(Object.create(stage) as Stage, { open, passesOn: undefined });
}
