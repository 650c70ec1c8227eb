// Why λ is not 1: zero lengths, jumps and gain.
import type { Look, Point } from '../../../exhibit/charts/panels';
import { COLOURS } from '../../../exhibit/charts/style';
import { table, type Figure, type Table } from '../../../exhibit/exhibits';
import { interval, labelOf, sentences } from '../../../exhibit/wording';
import { fixed } from '../../../support/number-format';
import type { Row } from '../../analysis/row';
import type { Dataset } from '../../datasets/dataset';
import { DELTA_AXIS, levelAcross, perDataset, shadeOf } from '../../datasets/exhibits/charts';
import { leftOut } from '../../datasets/exhibits/left-out';
import { rowsIn } from '../../paper/zone';
import { rateParts, type RateParts } from '../rate-parts';
import { isBusy } from '../thresholds';

const PARTS = [
  { field: 'zeros', name: 'zero lengths', colour: COLOURS.sky },
  { field: 'jumps', name: 'jumps', colour: COLOURS.orange },
  { field: 'gain', name: 'gain', colour: COLOURS.green },
] as const;
/** At finer thresholds the jumps dwarf everything else in the figure. */
const LARGEST_JUMP = 0.5;

/** The three parts of 1/λ − 1 over each dataset's usable range. */
export function ratePartsTable(datasets: readonly Dataset[]): Table {
  const partsOf = ({ analysis }: Dataset): RateParts | null =>
    rateParts(rowsIn(analysis.rows, analysis.usable));
  const records = datasets.flatMap((dataset) => {
    const parts = partsOf(dataset);
    if (!parts) return [];
    return {
      Dataset: labelOf(dataset),
      λ: fixed(parts.lambda, 3),
      '1/λ − 1': fixed(1 / parts.lambda - 1, 3),
      'Zero lengths': fixed(parts.zeros, 3),
      Jumps: fixed(parts.jumps, 3),
      Gain: interval(parts.gain, parts.gainError, 3),
    };
  });
  const note = sentences(
    'Over all the cycles of the range. The interval of the gain covers 95 % or more.',
    leftOut(datasets, partsOf, 'gains'),
  );
  return table('Why λ is not 1 in the usable range: the three parts of 1/λ − 1.', records, note);
}

/** The three parts of 1/λ − 1, stacked, against δ. The usable range is shaded. */
export function ratePartsFigure(datasets: readonly Dataset[]): Figure {
  const caption = `The three parts of 1/λ − 1, stacked; a gain below zero hangs downwards. The finest thresholds, where the mean jump is over ${LARGEST_JUMP}, are left out if there are others. The usable range is shaded.`;
  return perDataset(datasets, caption, 'gains', ({ analysis }) => {
    const busy = analysis.rows.filter(isBusy);
    const wide = busy.slice(busy.findLastIndex(({ meanJump }) => (meanJump ?? 0) > LARGEST_JUMP) + 1);
    const stacks = (wide.length > 0 ? wide : busy).flatMap((row) => {
      const parts = rateParts([row]);
      return parts ? { delta: row.delta, reach: reachOf(row, analysis.rows), ...parts } : [];
    });
    const columns = ({ field, name, colour }: (typeof PARTS)[number]): [Look, Point[]] => [
      { name, colour, interval: 'columns' },
      stacks.map((stack) => {
        const beneath = {
          zeros: 0,
          jumps: stack.zeros,
          gain: stack.gain < 0 ? 0 : stack.zeros + stack.jumps,
        }[field];
        const { delta, reach, [field]: part } = stack;
        return {
          x: delta,
          y: part,
          low: beneath,
          high: beneath + part,
          left: delta / reach,
          right: delta * reach,
        };
      }),
    ];
    return [
      {
        x: DELTA_AXIS,
        y: { title: '1/λ − 1' },
        shade: shadeOf(analysis.usable, stacks[0]?.reach ** 1.25),
        traces: [
          ...PARTS.map(columns),
          [{ name: 'λ = 1', colour: COLOURS.grey, line: 'dashed' }, levelAcross(stacks, 0)],
          [
            { name: 'their sum', colour: COLOURS.black, shape: 'circle' },
            stacks.map(({ delta, lambda }) => ({ x: delta, y: 1 / lambda - 1 })),
          ],
        ],
      },
    ];
  });
}

/** The factor by which a column extends to either side, short of its neighbours. */
function reachOf(row: Row, rows: readonly Row[]): number {
  const at = rows.indexOf(row);
  const ratios = [row.delta / (rows[at - 1]?.delta ?? 0), (rows[at + 1]?.delta ?? Infinity) / row.delta];
  return Math.min(...ratios, 2) ** 0.4;
}
