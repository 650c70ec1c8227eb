import type { Command } from 'commander';
import { etasOf } from '../dcos/conventions';
import { THRESHOLD } from '../dcos/threshold';
import type { ReadOptions } from '../read/options';
import { InputError } from '../support/errors';
import { asFlags } from '../support/mention';
import { flag } from '../support/options';
import { LAW_OPTIONS, type LawOptions } from '../topics/laws/options';
import { BINS, type SeasonalityOptions } from '../topics/seasonality/options';
import { addConventionFlags, addFlags, addReadingFlags, examples, OUTPUT, type OutputFlags } from './options';
import { output } from './output';
import { terminalTask } from './terminal';

interface Flags extends LawOptions, SeasonalityOptions, ReadOptions, OutputFlags {
  seasonality?: number;
}

export function defineLaws(program: Command): void {
  const command = program
    .command('laws')
    .description("fit the twelve scaling laws, and measure volatility, Tsang's indicators and order flow")
    .argument('<file...>', 'files, folders or globs')
    .addHelpText(
      'after',
      examples(
        'laws ticks.csv.gz',
        'laws ticks.csv.gz --scale percent --start up --seasonality 0.001 --out laws',
      ),
    );
  addFlags(command, {
    ...OUTPUT,
    ...LAW_OPTIONS,
    seasonality: flag(
      '<delta>',
      'add volatility through the week at this threshold, by a second pass',
      THRESHOLD,
    ),
    ...BINS,
  });
  addReadingFlags(addConventionFlags(command)).action(run);
}

async function run(files: string[], { seasonality: delta, ...flags }: Flags): Promise<void> {
  if (delta !== undefined) etasOf(delta, flags);
  else if (flags.binSeconds !== undefined)
    throw new InputError('--bin-seconds sets the bins of --seasonality. Give that too, with a threshold.');
  const options = { ...flags, ...terminalTask };
  const ticks = (await import('../read/ticks.js')).ticksOfFiles(files, options, asFlags);
  const laws = await (await import('../topics/laws/compute.js')).lawsOfTicks(ticks, options);
  const { seasonalityOfTicks } = await import('../topics/seasonality/compute.js');
  const seasonality = delta === undefined ? undefined : await seasonalityOfTicks(ticks, delta, options);
  return output(laws, { seasonality }, flags, files);
}
