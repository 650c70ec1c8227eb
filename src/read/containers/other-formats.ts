// Formats that the reader knows but does not read, and how to convert them.
import { InputError } from '../../support/errors';

const pandas = (read: string): string => `python -c "import pandas; pandas.${read}.to_csv('prices.csv')"`;
const convert = (line: string): string => `Convert it, with its name in the place of FILE:\n  ${line}`;
const AS_CSV = 'Export it as CSV or Parquet.';

/** Each with a pattern for its first bytes, in hexadecimal. */
const FORMATS: [RegExp, string][] = [
  [/^(377abcaf|52617221|04224d18)/, 'is packed with 7z, RAR or LZ4. Unpack it first.'],
  [
    /^d0cf11e0/,
    `is a spreadsheet in the old .xls format, or one with a password. ${convert(pandas("read_excel('FILE')"))}`,
  ],
  [
    /^(800[2-5]|63636f70795f7265670a|6370616e6461732e)/,
    `is a Python pickle, which can run code when it is opened. Open it only if you trust its source. ${convert(pandas("read_pickle('FILE')"))}`,
  ],
  [
    /^(3c73746174615f6474613e|(6[6-9c-f]|7[0-3])0[12]0100)/,
    `is a Stata file. ${convert(pandas("read_stata('FILE')"))}`,
  ],
  [
    /^53514c69746520666f726d6174/,
    `is an SQLite database. Convert a table, with the names in the place of FILE and TABLE:\n  sqlite3 -csv -header FILE "select * from TABLE" > prices.csv`,
  ],
  [
    /^.{16}4455434b.{4}0000/,
    `is a DuckDB database. Convert a table, with the names in the place of FILE and TABLE:\n  duckdb FILE "copy TABLE to 'prices.parquet'"`,
  ],
  [/^89484446/, `is an HDF5 file. ${convert(pandas("read_hdf('FILE')"))}`],
  [/^46454131/, `is in the first version of Feather. ${convert(pandas("read_feather('FILE')"))}`],
  [/^(5244583[23]0a|580a0000000[23])/, `is a data file of R. ${AS_CSV}`],
  [/^0{24}c2ea8160/, `is a SAS file. ${convert(pandas("read_sas('FILE', encoding='latin1')"))}`],
  [/^4d41544c414220..2e30204d4154/, `is a MATLAB file. ${AS_CSV}`],
  [/^934e554d5059/, `is a NumPy array. ${AS_CSV}`],
  [/^44424e0./, "is in Databento's binary format, DBN. Export it as CSV, JSON or Parquet."],
  [/^(25504446|89504e47)/, 'is a PDF or an image, and no table of prices. Give CSV, Parquet or Arrow.'],
];

export function refuseOtherFormat(name: string, headInHex: string): void {
  const refusal = FORMATS.find(([signature]) => signature.test(headInHex))?.[1];
  if (refusal) throw new InputError(`${name} ${refusal}`);
}
