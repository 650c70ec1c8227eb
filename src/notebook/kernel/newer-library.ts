// Declares the methods that Node has, but that the declarations of tslab's TypeScript 5.0 lack.

/** The newest library of that TypeScript. It declares `findLast`, and we append the other declarations to it. */
export const NEWER_LIBRARY = 'lib.es2023.array.d.ts';

const copying = (item: string, copy: string): string => `
  /** A sorted copy. */
  toSorted(compare?: (a: ${item}, b: ${item}) => number): ${copy};
  /** A reversed copy. */
  toReversed(): ${copy};
  /** A copy with another value at this index. */
  with(index: number, value: ${item}): ${copy};`;

const arrays = ['Array', 'ReadonlyArray'].map(
  (name) => `interface ${name}<T> {${copying('T', 'T[]')}
  /** A copy with items taken out or put in. */
  toSpliced(start: number, deleteCount?: number, ...items: T[]): T[];
}`,
);

const typedArrays = 'Int8 Uint8 Uint8Clamped Int16 Uint16 Int32 Uint32 Float32 Float64 BigInt64 BigUint64'
  .split(' ')
  .map(
    (kind) =>
      `interface ${kind}Array {${copying(kind.startsWith('Big') ? 'bigint' : 'number', `${kind}Array`)}\n}`,
  );

/** Each is declared only if this Node has it. */
const OF_LATER_NODES: [isThere: boolean, declaration: string][] = [
  [
    'groupBy' in Object,
    `interface ObjectConstructor { groupBy<K extends PropertyKey, T>(items: Iterable<T>, keyOf: (item: T, index: number) => K): Partial<Record<K, T[]>> }
    interface MapConstructor { groupBy<K, T>(items: Iterable<T>, keyOf: (item: T, index: number) => K): Map<K, T[]> }`,
  ],
  [
    'fromAsync' in Array,
    `interface ArrayConstructor {
      fromAsync<T>(items: AsyncIterable<T> | Iterable<T> | ArrayLike<T>): Promise<Awaited<T>[]>;
      fromAsync<T, U>(items: AsyncIterable<T> | Iterable<T> | ArrayLike<T>, map: (item: Awaited<T>, index: number) => U): Promise<Awaited<U>[]>;
    }`,
  ],
  [
    'withResolvers' in Promise,
    'interface PromiseConstructor { withResolvers<T>(): { promise: Promise<T>; resolve(value: T | PromiseLike<T>): void; reject(reason?: any): void } }',
  ],
  [
    'union' in Set.prototype,
    `interface Set<T> {
      union<U>(other: ReadonlySet<U>): Set<T | U>;
      intersection<U>(other: ReadonlySet<U>): Set<T & U>;
      difference(other: ReadonlySet<unknown>): Set<T>;
      symmetricDifference<U>(other: ReadonlySet<U>): Set<T | U>;
      isSubsetOf(other: ReadonlySet<unknown>): boolean;
      isSupersetOf(other: ReadonlySet<unknown>): boolean;
      isDisjointFrom(other: ReadonlySet<unknown>): boolean;
    }`,
  ],
];

export const NEWER_DECLARATIONS = [
  ...arrays,
  ...typedArrays,
  'interface String { isWellFormed(): boolean; toWellFormed(): string }',
  ...OF_LATER_NODES.flatMap(([isThere, declaration]) => (isThere ? declaration : [])),
].join('\n');
