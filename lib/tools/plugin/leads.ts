// Describes what you get by reading a member of one of our values, or by calling it. The tracer treats anything that is
// not listed here as an escape.
import { MANIFEST, type Family, type Kind } from './manifest';

/** A value from which our methods can be reached, such as the `seq` function or a chain. */
export interface Lead {
  readonly kind: Kind;
  /** If set, the value is a module that exports a value of this kind under this name. */
  readonly member?: string;
  /** That module is an ES module, whose default import is therefore not the whole module. */
  readonly isEs?: boolean;
  /** The number of `per` calls that have no terminal yet. While it is above 0, a terminal returns another chain. */
  readonly openGroups?: number;
  /**
   * The value is certainly ours, which the result of `a ?? b` is not. Only then can a chain be passed to its methods
   * without escaping.
   */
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
  valueOf: 'maker' as const,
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

/** For these kinds, only the listed members can reach our methods. */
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
  maker: { default: 'maker' },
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
/** These wrapper methods return `_`, or pass it to other code. */
const REACHING_LODASH = ['mixin', 'noConflict', 'runInContext'];
const ARRAY_METHODS = ['pop', 'push', 'shift', 'sort', 'splice', 'unshift'];

export function keyOf({ kind, member, isEs = false, openGroups = 0, isCertain = false }: Lead): string {
  return `${kind} ${member} ${isEs} ${openGroups} ${isCertain}`;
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

/**
 * Whether the tracer no longer knows what a value is, which counts as an escape. It still follows the value, to find
 * any call by a computed name.
 */
export function isLost({ kind, member }: Lead): boolean {
  return member === undefined && (kind === 'lostSeq' || kind === 'lostWrapper' || kind === 'maker');
}

function lost(lead: Lead): Lead {
  return { kind: familyOf(lead) === 'seq' ? 'lostSeq' : 'lostWrapper' };
}

/** What a member of a value is, or `undefined` if it cannot reach our methods. For a method call, see `afterMethod`. */
export function memberOf(lead: Lead, name: string): Lead | undefined {
  const { kind, member, isCertain } = lead;
  if (member !== undefined) {
    if (name === member) return { ...lead, member: undefined, isEs: false };
    // The default import of a CommonJS module is the whole module.
    return name === 'default' && !lead.isEs ? uncertain(lead) : undefined;
  }
  const members = MEMBERS[kind];
  // A compiler turns `_(...args)` into `_.apply(undefined, args)`.
  if (members && kind !== 'entry' && (name === 'call' || name === 'apply')) return uncertain(lead);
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

/** What a chain's method returns, or `undefined` if that is plain data. */
export function afterMethod(chain: Lead, name: string): Lead | undefined {
  return chain.kind === 'seq' ? afterSeqMethod(chain, name) : afterWrapperMethod(chain, name);
}

function afterSeqMethod(chain: Lead, name: string): Lead | undefined {
  const { openGroups = 0 } = chain;
  const { stages, terminals } = MANIFEST.seqMethods;
  if (name === 'per') return openGroups < MAX_OPEN_GROUPS ? { ...chain, openGroups: openGroups + 1 } : lost(chain);
  if (name === 'ungroup') return { ...chain, openGroups: Math.max(openGroups - 1, 0) };
  // `pipe` returns whatever its function returns, and the tracer follows that separately.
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
