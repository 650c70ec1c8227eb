// Reads Parquet a page at a time. It uses only JavaScript and WebAssembly, so that no file can abort the process.
import type { FileMetaData } from 'hyparquet' with { 'resolution-mode': 'import' };
import type { FrameColumn } from '../column-type';
import { bytesAt, type Stored } from '../containers/bytes';
import { findMessages } from './arrow-message';
import { columnOfField } from './arrow-types';
import type { Cells, Frame } from './frame';
import { loadDecoders, PageReader } from './parquet-pages';
import { columnOfElement } from './parquet-types';

export async function openParquet(stored: Stored): Promise<Frame> {
  const { parquetMetadata, parquetSchema } = await import('hyparquet/src/metadata.js');
  const end = bytesAt(stored, stored.length - 8, 8);
  if (end.toString('latin1', 4) !== 'PAR1') throw new Error('its footer is missing');
  const length = end.readUInt32LE() + 8;
  const footer = (): ArrayBuffer => bytesAt(stored, stored.length - length, length).buffer as ArrayBuffer;
  const readMetadata = (): FileMetaData => parquetMetadata(footer(), { geoparquet: false });
  const metadata = readMetadata();
  const elements = parquetSchema(metadata).children.map(({ element }) => element);
  const columns = elements.map(columnOfElement);
  if (elements.some(({ type }, i) => type === 'INT64' && columns[i].kind === 'number'))
    await addArrowTypes(columns, metadata);
  const chunks = metadata.row_groups.flatMap((group) => group.columns);
  await loadDecoders(chunks.flatMap(({ meta_data: chunk }) => chunk?.codec ?? []));
  return { columns, batches: batchesOf(stored, readMetadata, elements, columns) };
}

/** The metadata are read again for each pass, because keeping them for many wide files would fill the memory. */
function batchesOf(
  stored: Stored,
  readMetadata: () => FileMetaData,
  elements: FileMetaData['schema'],
  columns: FrameColumn[],
): Frame['batches'] {
  return function* (positions, most) {
    const groups = readMetadata().row_groups;
    const height = groups.reduce((rows, group) => rows + Number(group.num_rows), 0);
    const readers = positions.map((position) => {
      const { name } = elements[position];
      const reader = new PageReader(stored, elements[position], columns[position]);
      // Names need not be unique.
      const namesakes = elements
        .slice(0, position)
        .filter((element) => element.name === name && element.type).length;
      function* pages(): Generator<Cells> {
        for (const group of groups) {
          const chunks = group.columns.flatMap(({ meta_data: chunk }) =>
            chunk?.path_in_schema.length === 1 && chunk.path_in_schema[0] === name ? chunk : [],
          );
          if (chunks[namesakes]?.num_values !== group.num_rows)
            throw new Error(`its column ${name} lacks rows`);
          yield* reader.pages(chunks[namesakes]);
        }
      }
      const batch = columns[position].kind === 'text' ? [] : new Float64Array(Math.min(most, height));
      return new ColumnCursor(pages(), batch);
    });
    for (let from = 0; from < height; from += most) {
      const count = Math.min(most, height - from);
      yield { cells: readers.map((reader) => reader.take(count)), share: count / height };
    }
  };
}

/** Cuts the pages of a column into batches, because the pages of different columns end at different rows. */
class ColumnCursor {
  private page: Cells = [];
  private at = 0;

  constructor(
    private readonly pages: Iterator<Cells>,
    private readonly batch: Cells,
  ) {}

  take(count: number): Cells {
    const { batch } = this;
    for (let done = 0; done < count;) {
      if (this.at === this.page.length) [this.page, this.at] = [this.pages.next().value, 0];
      const { page, at } = this;
      const step = Math.min(count - done, page.length - at);
      if (Array.isArray(batch)) for (let i = 0; i < step; i++) batch[done + i] = page[at + i] as string;
      else if (step > 0) batch.set((page as Float64Array).subarray(at, at + step), done);
      this.at += step;
      done += step;
    }
    return Array.isArray(batch) ? batch.slice(0, count) : batch.subarray(0, count);
  }
}

/** Parquet stores durations and pandas' periods as plain integers. Writers say what they are in an Arrow schema. */
async function addArrowTypes(columns: FrameColumn[], metadata: FileMetaData): Promise<void> {
  const schema = metadata.key_value_metadata?.find(({ key }) => key === 'ARROW:schema')?.value;
  if (!schema) return;
  const arrow = await import('@uwdata/flechette');
  const bytes = Buffer.from(schema, 'base64');
  const stored: Stored = { length: bytes.length, fill: (into, position) => bytes.copy(into, 0, position) };
  const { fields } = arrow.tableFromIPC(findMessages(stored).schema).schema;
  for (const column of fields.map((field) => columnOfField(arrow, field))) {
    const position = columns.findIndex(({ name, kind }) => name === column.name && kind === 'number');
    if (position >= 0 && column.kind !== 'text') columns[position] = column;
  }
}
