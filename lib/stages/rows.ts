import { refuseData } from '../errors/data-error';
import { code } from '../protocol/code';
import { enumerableNames, isPlainObject } from '../protocol/kinds';
import type { Loop } from '../protocol/loop';
import type { Sink, Stage } from '../protocol/stage';
import { checkPair, defineOwn } from '../reducers/collect';

type Row = Record<PropertyKey, unknown>;
type SideName = PropertyKey | undefined;

/** Makes one new object of each pair. A side with no name is spread. */
export class Rows implements Stage {
  readonly name = 'rows';
  readonly oneForOne = true;
  readonly passesOn = 'atOnce';
  /** Which sides have a name that can simply be assigned. With `neither`, every property of the row is checked. */
  readonly variant: 'both' | 'key' | 'value' | 'neither';

  constructor(
    readonly keyName: SideName,
    readonly valueName: SideName,
  ) {
    const isSafe =
      assigningIsSafe() && ![keyName, valueName].some((name) => name !== undefined && name in Object.prototype);
    if (!isSafe || (keyName === undefined && valueName === undefined)) this.variant = 'neither';
    else this.variant = keyName === undefined ? 'value' : valueName === undefined ? 'key' : 'both';
  }

  open(next: Sink): Sink {
    let index = 0;
    return (element) => next(this.toRow(element, index++));
  }

  inline({ self, value, index, name, variable, use, next }: Loop<Rows>): string {
    const row = name('row');
    const { variant } = this;
    if (variant === 'neither') return `const ${row} = ${self.toRow}(${value}, ${index});\n${next(row)}`;
    const names = [variable('keyName', self.keyName), variable('valueName', self.valueName)];
    const spreadSide = variant === 'both' ? undefined : variant === 'key' ? 1 : 0;
    let isSimple = `Array.isArray(${value}) && ${value}.length === 2`;
    if (spreadSide !== undefined) {
      // `canAssign`, written out so that each loop's checks see only its own rows.
      const side = code<Row>(`${value}[${spreadSide}]`);
      const prototype = use('objectPrototype', Object.prototype);
      isSimple += ` && typeof ${side} === 'object' && ${side} !== null && ${side.__proto__} === ${prototype}`;
      isSimple += ` && !(${names[1 - spreadSide]} in ${side})`;
    }
    const stores = names.map((sideName, side) =>
      side === spreadSide
        ? `${use('assign', Object.assign)}(${row}, ${value}[${side}]);`
        : `${row}[${sideName}] = ${value}[${side}];`,
    );
    return `
      let ${row};
      if (${isSimple}) {
        ${row} = {};
        ${stores.join('\n')}
      } else ${row} = ${self.toRow}(${value}, ${index});
      ${next(row)}`;
  }

  toRow(element: unknown, index: number): Row {
    const pair = checkPair(this.name, element, index);
    const row: Row = {};
    this.addSide(row, this.keyName, pair[0], 'key', index);
    this.addSide(row, this.valueName, pair[1], 'value', index);
    return row;
  }

  private addSide(row: Row, name: SideName, side: unknown, which: 'key' | 'value', index: number): void {
    if (this.variant === 'both') row[name!] = side;
    else if (name !== undefined) put(row, name, side, index);
    else if (this.variant !== 'neither' && canAssign(side, this.keyName ?? this.valueName!)) Object.assign(row, side);
    else spread(row, side, which, index);
  }
}

/** Assigning to a new object is not safe where `Object.prototype` is frozen, nor `canAssign` where `__proto__` is off. */
function assigningIsSafe(): boolean {
  try {
    return Object.isExtensible(Object.prototype) && ({} as Row).__proto__ === Object.prototype;
  } catch {
    return false;
  }
}

/**
 * Whether `Object.assign` can spread a side into a row, beside the other side's `name`. Reading `__proto__` also finds
 * a property of that name, which assigning would turn into the row's prototype.
 */
function canAssign(side: unknown, name: PropertyKey): boolean {
  return typeof side === 'object' && (side as Row | null)?.__proto__ === Object.prototype && !(name in side!);
}

function spread(row: Row, side: unknown, which: 'key' | 'value', index: number): void {
  if (!isPlainObject(side)) {
    const cure = `Give it a name, as in ${which === 'key' ? "rows('key')" : "rows(null, 'value')"}.`;
    refuseData('rows', `the ${which} of element ${index} to be a plain object`, side, cure);
  }
  for (const name of enumerableNames(side)) put(row, name, (side as Row)[name], index);
}

function put(row: Row, name: PropertyKey, value: unknown, index: number): void {
  if (!(name in row)) row[name] = value;
  else if (!Object.hasOwn(row, name)) defineOwn(row, name, value);
  else refuseData('rows', `only one side of element ${index} to give each property`, name, 'Rename one of the two.');
}
