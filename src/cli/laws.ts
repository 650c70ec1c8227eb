import type { Command } from 'commander';
import type { LawOptions } from '../topics/laws/compute';
import type { ReadOptions } from '../read/options';
import { InputError } from '../support/errors';
import { withConventions } from './conventions';
import { examples, number, withReadOptions } from './options';
import { print, printJson, terminalTask, warn } from './terminal';

interface Flags extends LawOptions, ReadOptions {
  json?: boolean;
  out?: string;
  seasonality?: number;
  binSeconds?: number;
}

const numbers = (text: string): number[] => text.split(',').map(number);

export function defineLaws(program: Command): void {
  const command = program
    .command('laws')
    .description("fit the twelve scaling laws, and measure volatility, Tsang's indicators and order flow")
    .argument('<file...>', 'files, folders or globs')
    .option('--json', 'print everything as JSON')
    .option('--out <folder>', 'write CSV, LaTeX tables and figures')
    .option('--deltas <a,b,…>', 'the thresholds: 0.01 is 1 % (default: 250, from 1e-4 to 0.05)', numbers)
    .option('--intervals <a,b,…>', 'the windows, in seconds (default: 245, from 20 s to 46 days)', numbers)
    .option(
      '--seasonality <delta>',
      'add volatility through the week at this threshold, by a second pass',
      number,
    )
    .option('--bin-seconds <n>', 'the bins of --seasonality (default 3600)', number)
    .option('--threads <n>', 'threads that scan (default: one a core, up to 4)', number)
    .addHelpText(
      'after',
      examples(
        'laws ticks.csv.gz',
        'laws ticks.csv.gz --scale percent --start up --seasonality 0.001 --out laws',
      ),
    );
  withReadOptions(withConventions(command)).action(run);
}

async function run(files: string[], flags: Flags): Promise<void> {
  const [{ lawsOfTicks }, { checkSeasonality, seasonalityOfTicks }, { ticksOfFiles, withSizes }] =
    await Promise.all([
      import('../topics/laws/compute.js'),
      import('../topics/seasonality/compute.js'),
      import('../read/ticks.js'),
    ]);
  const options = withSizes({ ...flags, ...terminalTask });
  if (flags.seasonality !== undefined) {
    checkSeasonality(flags.seasonality, options);
    if (!flags.json && flags.out === undefined)
      throw new InputError('--seasonality gives a heat map and its bins. Add --out or --json to get them.');
  } else if (flags.binSeconds !== undefined)
    throw new InputError('--bin-seconds sets the bins of --seasonality. Give that too, with a threshold.');

  const ticks = ticksOfFiles(files, options);
  const laws = await lawsOfTicks(ticks, options);
  const seasonality =
    flags.seasonality === undefined ? undefined : await seasonalityOfTicks(ticks, flags.seasonality, options);
  warn(laws.source.warnings);

  if (flags.out !== undefined) {
    const [{ lawFiles }, { writeResults }] = await Promise.all([
      import('../exhibit/output/law-files.js'),
      import('./write-results.js'),
    ]);
    await writeResults(await lawFiles(laws, seasonality), flags.out, files);
  }
  if (flags.json) return printJson({ ...laws, seasonality });
  const [{ lawsTable }, { trendProfileTable, volatilityTable }, { tableToText }] = await Promise.all([
    import('../topics/laws/exhibits/laws.js'),
    import('../topics/laws/exhibits/volatility.js'),
    import('../exhibit/formats/text.js'),
  ]);
  const tables = [lawsTable(laws), volatilityTable(laws), trendProfileTable(laws)];
  print(
    tables
      .filter(({ rows }) => rows.length > 0)
      .map(tableToText)
      .join('\n\n'),
  );
}
