// The peer for text: it only inflates the files, three at a time, and reads the time and the price with polars.
const { readdirSync, statSync } = require('node:fs');
const { readFile } = require('node:fs/promises');
const { join } = require('node:path');
const { promisify } = require('node:util');
const zlib = require('node:zlib');
const pl = require('nodejs-polars');

const [inflate, gunzip] = [promisify(zlib.inflateRaw), promisify(zlib.gunzip)];
const source = process.argv[2];
const waiting = statSync(source).isFile() ? [source] : readdirSync(source).map((name) => join(source, name));
let rows = 0;

async function frameOf(path) {
  if (path.endsWith('.csv')) return pl.readCSV(path);
  const bytes = await readFile(path);
  if (path.endsWith('.gz')) return pl.readCSV(await gunzip(bytes, { chunkSize: 1 << 20 }));
  // Each zip has one member, whose data follow its header, its name and its extra field.
  const packed = bytes.subarray(30 + bytes.readUInt16LE(26) + bytes.readUInt16LE(28));
  const text = await inflate(packed, { chunkSize: 8 * packed.length });
  return pl.readCSV(text, { hasHeader: false, columns: ['column_1', 'column_5'] });
}

async function work() {
  for (let path; (path = waiting.shift());) {
    const { height } = await frameOf(path);
    rows += height;
  }
}

Promise.all([work(), work(), work()]).then(() => console.log(rows));
