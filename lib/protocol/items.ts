/** What a run has open. `pull` gives the next element or `NOTHING`; in an async run, maybe a promise of that. */
export interface Puller {
  /** What it reads, in a sync run. */
  readonly items?: Items;
  pull(): unknown;
  close(): unknown;
}

/** An opened source. A plain array stands for itself, so that loops can index it. Only an async run gets a `Puller`. */
export type Items = readonly unknown[] | Iterator<unknown> | Puller;
