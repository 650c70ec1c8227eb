import { asStored, type Part } from '../containers/bytes';
import { damaged } from '../containers/limits';
import { findLayout } from '../layout/find-layout';
import { SAMPLE_ROWS } from '../layout/sample';
import type { Reading } from '../reading';
import { RowReader } from '../rows';
import type { Table } from '../table';
import { openArrow } from './arrow';
import type { Frame } from './frame';
import { readFrame, rowsAsText, sampleOfFrame } from './frame-rows';
import { openParquet } from './parquet';

/** Opens the frame, and turns the errors of its decoders into messages about the file. */
async function openFrame(part: Part, format: Table['format'], opening: Reading): Promise<Frame> {
  const refuse = (error: unknown): never => {
    throw damaged(part.name, error, `${format} file`);
  };
  const { stored } = await asStored(part, opening);
  const frame = await (format === 'parquet' ? openParquet : openArrow)(stored, part.name).catch(refuse);
  return {
    columns: frame.columns,
    *batches(positions, most) {
      try {
        yield* frame.batches(positions, most);
      } catch (error) {
        refuse(error);
      }
    },
  };
}

/** Opens Parquet or Arrow. Returns null for a file without rows. */
export async function openFrameTable(part: Part, opening: Reading): Promise<Table | null> {
  const format = part.format === 'parquet' ? 'parquet' : 'arrow';
  const frame = await openFrame(part, format, opening);
  const sample = sampleOfFrame(part.name, frame);
  if (sample.rows.length === 0 && frame.columns.some(({ kind }) => kind !== 'unreadable')) return null;
  const layout = findLayout(sample, opening, { isOfOneSymbol: part.isOfOneSymbol });
  const place = (row: number): string => `${part.name}, row ${row}`;

  return {
    name: part.name,
    format,
    size: part.size,
    sample,
    layout,
    async *rows(columns, isThinned) {
      let row = 1;
      for (const rows of rowsAsText(frame, columns, undefined, isThinned ? SAMPLE_ROWS : undefined))
        yield rows.map((cells) => ({ cells, place: place(row++) }));
    },
    async *ticks(reading, advance) {
      yield* readFrame(frame, new RowReader({ sample, layout }, reading, place), (share) =>
        advance(share * part.size),
      );
    },
  };
}
