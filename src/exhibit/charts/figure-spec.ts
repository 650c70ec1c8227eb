// The one place where the package's declarations name Vega-Lite's, which are large.
// eslint-disable-next-line @typescript-eslint/ban-ts-comment -- an import attribute would not parse before TypeScript 5.3
/** @ts-ignore Vega-Lite is an ES module, of which only types are taken. */
import type { TopLevelSpec } from 'vega-lite';
import type { Tabular } from '../data/data-table';

type WithData<View> = View extends unknown
  ? {
      [Key in keyof View]: Key extends 'data'
        ? View[Key] | Tabular | { values: Tabular }
        : Key extends 'layer' | 'concat' | 'hconcat' | 'vconcat' | 'spec'
          ? View[Key] extends readonly (infer Part)[]
            ? WithData<Part>[]
            : WithData<View[Key]>
          : View[Key];
    }
  : never;

/** A Vega-Lite specification whose `data` may also be a frame, records, a series or an event log. */
export type FigureSpec = WithData<TopLevelSpec>;
