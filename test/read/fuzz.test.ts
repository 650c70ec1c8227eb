// Mutates our own files. Each must give a result or an InputError. Set FUZZ_RUNS and FUZZ_SEED for a longer search.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { FIXTURES } from '../helpers/cli';
import { read } from '../helpers/invented';
import { zipOf } from '../helpers/workbook';

const SETTINGS = {
  numRuns: Number(process.env.FUZZ_RUNS ?? 250),
  seed: Number(process.env.FUZZ_SEED ?? 1),
  endOnFailure: true,
};

const fixtures = (pattern: RegExp) =>
  ['vendors', 'misread', 'containers', 'frames'].flatMap((folder) =>
    readdirSync(join(FIXTURES, folder))
      .filter((name) => pattern.test(name))
      .map((name) => join(folder, name)),
  );

const latin1 = (texts: string[]) => fc.constantFrom(...texts).map((text) => Buffer.from(text, 'latin1'));
const TEXT = latin1([
  '"',
  ',',
  ';',
  '\n',
  '\r',
  '\t',
  ' ',
  '-',
  '.',
  ':',
  "'",
  '#',
  '0',
  '99999999999999999999',
  'e999',
  '\0',
  '\xff\xfe',
  "('a', 'b')",
]);
const JSON_TEXT = latin1([
  '[',
  ']',
  '{',
  '}',
  '[]',
  '{}',
  'null',
  'null,',
  '[[]],',
  '{},',
  '"',
  '\\',
  ',',
  '1e999',
  '"__proto__":{},',
  '"toString":0,',
  '"data":[null],"columns":[{}],',
]);
const XML = latin1([
  '<',
  '"',
  '<row>',
  '<row r="-5"/>',
  '<row r="1e9"/>',
  '<c r="ZZZ1"/>',
  '<c t="s"><v>-1</v></c>',
  '<dimension/>',
  '<numFmt/>',
  '<sheet/>',
  '<Relationship/>',
  '9999999',
  '&#0;',
]);
const BINARY = fc.oneof(
  latin1([
    '\0',
    '\x01',
    '\x7f',
    '\x80',
    '\xff',
    '\0\0\0\0',
    '\xff\xff\xff\x7f',
    '\xff\xff\xff\xff',
    '\xfe\xff\xff\xff\x0f',
  ]),
  fc.uint8Array({ minLength: 1, maxLength: 2 }),
);

/** Up to three edits, each of which overwrites, inserts, deletes or repeats some bytes. */
function mutations(pieces: fc.Arbitrary<Uint8Array>, kinds = ['overwrite', 'insert', 'delete', 'repeat']) {
  const edit = fc.record({
    kind: fc.constantFrom(...kinds),
    place: fc.noBias(fc.nat()),
    isEarly: fc.boolean(),
    piece: pieces,
    length: fc.integer({ min: 1, max: 40 }),
  });
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map(
    (edits) => (original: Uint8Array) =>
      edits.reduce((bytes, { kind, place, isEarly, piece, length }) => {
        const at = place % Math.max(1, Math.min(bytes.length, isEarly ? 400 : Infinity));
        const added = kind === 'delete' ? [] : [kind === 'repeat' ? bytes.subarray(at, at + length) : piece];
        const removed = kind === 'delete' ? length : kind === 'overwrite' ? piece.length : 0;
        return Buffer.concat([bytes.subarray(0, at), ...added, bytes.subarray(at + removed)]);
      }, original),
  );
}

function inOnePart(workbook: Uint8Array, mutate: (bytes: Uint8Array) => Uint8Array, choice: number) {
  const parts = unzipSync(workbook);
  const paths = Object.keys(parts).filter((path) => /^xl\/(?!theme)/i.test(path));
  const path = paths[choice % paths.length];
  return zipOf({ ...parts, [path]: mutate(parts[path]) });
}

it.each([
  ['text', /\.(csv|txt)$/, mutations(TEXT)],
  ['JSON', /^(?!expected).*\.jsonl?$/, mutations(JSON_TEXT)],
  ['a workbook', /^(openpyxl|xlsxwriter|workbook).*\.xlsx$/, mutations(XML)],
  // Any change of length would only move the footer.
  ['Parquet', /\.parquet$/, mutations(BINARY, ['overwrite'])],
  ['Arrow', /\.arrows?$/, mutations(BINARY, ['overwrite'])],
])('mutated %s gives a result or an InputError', async (format, pattern, mutation) => {
  const outcomes = new Set<string>();
  const property = fc.asyncProperty(
    fc.constantFrom(...fixtures(pattern)),
    mutation,
    fc.nat(),
    async (file, mutate, choice) => {
      const bytes = readFileSync(join(FIXTURES, file));
      try {
        const { times, prices } = await read(
          format === 'a workbook' ? inOnePart(bytes, mutate, choice) : mutate(bytes),
        );
        expect(
          times.every(
            (time, i) => time >= (times[i - 1] ?? -Infinity) && prices[i] > 0 && prices[i] < Infinity,
          ),
        ).toBe(true);
        outcomes.add('read');
      } catch (error) {
        if ((error as Error).name !== 'InputError') throw error;
        outcomes.add('refused');
      }
    },
  );
  await fc.assert(property, SETTINGS);
  expect([...outcomes].sort()).toEqual(['read', 'refused']);
});
