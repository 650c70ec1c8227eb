import { expect, it } from 'vitest';
import { market, read, seriesOf } from '../helpers/invented';
import { sheetData, workbookParts, zipOf } from '../helpers/workbook';

const [ROWS, OLD] = [market(), market({ level: 90, start: Date.UTC(2020, 0) })];
const PARTS = workbookParts([{ name: 'now', xml: sheetData(ROWS) }]);
const changed = (change: (path: string, xml: string) => [string, string | Uint8Array]) =>
  zipOf(Object.fromEntries(Object.entries(PARTS).map(([path, xml]) => change(path, xml))));
const utf16 = (xml: string) => Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${xml}`, 'utf16le');

it.each([
  ['part names in capitals', changed((path, xml) => [path.toUpperCase(), xml])],
  [
    'references in capitals',
    changed((path, xml) => [path, xml.replace('worksheets/sheet', '/XL/Worksheets/Sheet')]),
  ],
  [
    'texts in a part of another name',
    changed((path, xml) => [
      path.replace('sharedStrings', 'texts'),
      xml.replace('sharedStrings.xml', 'texts.xml'),
    ]),
  ],
  ['UTF-16', changed((path, xml) => [path, utf16(xml)])],
  ['big-endian UTF-16', changed((path, xml) => [path, utf16(xml).swap16()])],
])('a workbook may have %s', async (_name, content) =>
  expect(await read(content)).toEqual(seriesOf(ROWS, 'close')),
);

it.each([
  ['sharedStrings', /damaged workbook \(the text of a cell is missing/],
  ['sheet0', /damaged workbook \(its sheet "now" is missing/],
])('a workbook without its part %s is refused', (part, message) =>
  expect(read(changed((path, xml) => [path.replace(part, 'lost'), xml]))).rejects.toThrow(message),
);

it.each(['hidden', 'veryHidden'])('a sheet that is %s is read only by its name', async (state) => {
  const old = { name: 'old', state, xml: sheetData(OLD) };
  const content = zipOf(workbookParts([old, { name: 'now', xml: sheetData(ROWS) }]));
  expect(await read(content)).toEqual(seriesOf(ROWS, 'close'));
  expect(await read(content, { symbol: 'old' })).toEqual(seriesOf(OLD, 'close'));
  await expect(read(zipOf(workbookParts([old, { name: 'chart', xml: '' }])))).rejects.toThrow(
    /\(old\) is a hidden sheet.*`symbol`/,
  );
});
