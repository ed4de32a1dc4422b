// What the members and the calls of our own values give. Whatever is not listed here is lost track of, and so escapes.
import { MANIFEST, type Family, type Kind } from './manifest';

/** A value that leads to our methods. */
export interface Lead {
  readonly kind: Kind;
  /** It is a module, which exports such a value under this name. */
  readonly member?: string;
  /** How many calls of `per` have had no terminal yet. While there is one, a terminal gives another chain. */
  readonly openGroups?: number;
  /** It can be nothing else, as it could after `a ?? b`. Only then may it be trusted with a chain as an argument. */
  readonly isCertain?: boolean;
}

/** A loop can call `per` without end, so the count has a limit. */
const MAX_OPEN_GROUPS = 8;

const LODASH_MEMBERS: Record<string, Kind> = {
  default: 'lodash',
  _: 'lodash',
  lodash: 'lodash',
  wrapperLodash: 'lodash',
  prototype: 'lodash',
  runInContext: 'maker',
  noConflict: 'maker',
  mixin: 'maker',
  chain: 'chain',
  template: 'template',
  templateSettings: 'lostWrapper',
  partial: 'partial',
  partialRight: 'partial',
  bind: 'bind',
  bindKey: 'bind',
  curry: 'curry',
  curryRight: 'curry',
};

const PLACEHOLDER: Record<string, Kind> = { placeholder: 'lodash' };

/** The members that lead on, for the kinds whose other members lead nowhere. */
const MEMBERS: Partial<Record<Kind, Record<string, Kind>>> = {
  entry: {
    default: 'entry',
    seq: 'source',
    asyncSeq: 'source',
    range: 'source',
    Range: 'source',
    Seq: 'class',
    AsyncSeq: 'class',
  },
  lodash: LODASH_MEMBERS,
  maker: { default: 'maker', call: 'maker', apply: 'maker' },
  partial: PLACEHOLDER,
  bind: PLACEHOLDER,
  curry: PLACEHOLDER,
  curried: PLACEHOLDER,
};

/** What a call of each kind gives. */
const RESULTS: Partial<Record<Kind, Kind>> = {
  source: 'seq',
  static: 'seq',
  lostSeq: 'lostSeq',
  lodash: 'wrapper',
  maker: 'lodash',
  chain: 'explicit',
  lostWrapper: 'lostWrapper',
  curry: 'curried',
};

const SEQ_KINDS: readonly Kind[] = ['entry', 'source', 'class', 'static', 'seq', 'lostSeq'];
const STATICS = ['of', 'produce', 'successors', 'walk', 'product'];
const RANGE_PROPERTIES = ['begin', 'end', 'excludeEnd'];
/** These end even an explicit chain of `_`. */
const ALWAYS_UNWRAPPING = ['value', 'valueOf', 'toJSON', 'next'];
/** A wrapper has these too, and they give `_` or show it to other code. */
const REACHING_LODASH = ['mixin', 'noConflict', 'runInContext'];
const ARRAY_METHODS = ['pop', 'push', 'shift', 'sort', 'splice', 'unshift'];

export function keyOf({ kind, member, openGroups = 0, isCertain = false }: Lead): string {
  return `${kind} ${member} ${openGroups} ${isCertain}`;
}

export function familyOf({ kind }: Lead): Family {
  return SEQ_KINDS.includes(kind) ? 'seq' : 'lodash';
}

export function uncertain(lead: Lead): Lead {
  return { ...lead, isCertain: false };
}

export function isChain({ kind, member }: Lead): boolean {
  return member === undefined && (kind === 'seq' || kind === 'wrapper' || kind === 'explicit');
}

/** Whether a value has escaped by being what it is. It is still followed, since it may meet a computed name. */
export function isLost({ kind, member }: Lead): boolean {
  return member === undefined && (kind === 'lostSeq' || kind === 'lostWrapper' || kind === 'maker');
}

function lost(lead: Lead): Lead {
  return { kind: familyOf(lead) === 'seq' ? 'lostSeq' : 'lostWrapper' };
}

/** A member of a value, unless that leads to none of our methods. For a method that is called, see `afterMethod`. */
export function memberOf(lead: Lead, name: string): Lead | undefined {
  const { kind, member, isCertain } = lead;
  if (member !== undefined) {
    if (name === member) return { ...lead, member: undefined };
    // The default of a CommonJS module is all of it.
    return name === 'default' ? uncertain(lead) : undefined;
  }
  const members = MEMBERS[kind];
  if (members) return Object.hasOwn(members, name) ? { kind: members[name], isCertain } : undefined;
  // The default of one of our method modules is its function.
  if (name === 'default') return lead;
  if (kind === 'class' && STATICS.includes(name)) return { kind: 'static', isCertain };
  if (kind === 'seq' && RANGE_PROPERTIES.includes(name)) return undefined;
  if (familyOf(lead) === 'seq' || name === 'toSeq') return { kind: 'lostSeq' };
  if (name === 'value' && kind === 'lostWrapper') return undefined;
  return name === 'template' ? { kind: 'template' } : lost(lead);
}

/** What a call of a value gives. */
export function resultOf({ kind, member, isCertain }: Lead): Lead | undefined {
  return member === undefined && RESULTS[kind] ? { kind: RESULTS[kind], isCertain } : undefined;
}

/** What a method of a chain gives, unless that is plain data. */
export function afterMethod(chain: Lead, name: string): Lead | undefined {
  return chain.kind === 'seq' ? afterSeqMethod(chain, name) : afterWrapperMethod(chain, name);
}

function afterSeqMethod(chain: Lead, name: string): Lead | undefined {
  const { openGroups = 0 } = chain;
  const { stages, terminals } = MANIFEST.seqMethods;
  if (name === 'per') return openGroups < MAX_OPEN_GROUPS ? { ...chain, openGroups: openGroups + 1 } : lost(chain);
  // It gives what its function returns, which the tracer follows from there.
  if (name === 'pipe') return undefined;
  if (terminals.includes(name)) return openGroups > 0 ? { ...chain, openGroups: openGroups - 1 } : undefined;
  return stages.includes(name) ? chain : lost(chain);
}

function afterWrapperMethod(chain: Lead, name: string): Lead | undefined {
  const { kind, isCertain } = chain;
  if (name === 'toSeq') return { kind: 'seq', isCertain };
  if (name === 'template') return { kind: 'template' };
  if (name === 'chain') return { kind: 'explicit', isCertain };
  if (ALWAYS_UNWRAPPING.includes(name)) return undefined;
  const isKnown = MANIFEST.methods.lodash.includes(name) || ARRAY_METHODS.includes(name);
  if (!isKnown || REACHING_LODASH.includes(name)) return lost(chain);
  return kind === 'wrapper' && MANIFEST.unwrapping.includes(name) ? undefined : chain;
}
