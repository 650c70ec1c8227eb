import type { Command } from 'commander';
import type { ReadOptions } from '../read/options';
import { asFlags } from '../support/mention';
import { flag, SWITCH } from '../support/options';
import { ANALYSIS } from '../topics/analysis/options';
import type { DiagnoseOptions } from '../topics/diagnostics/compute';
import { WITH_SURROGATES } from '../topics/surrogates/options';
import { addFlags, addReadingFlags, examples, OUTPUT, type OutputFlags } from './options';
import { output } from './output';
import { terminalTask } from './terminal';

interface Flags extends DiagnoseOptions, ReadOptions, OutputFlags {
  diagnostics?: boolean;
}

export function defineAnalyze(program: Command): void {
  const command = program
    .command('analyze')
    .description(
      'analyse price files as one series, test it for trends and reversion, and recommend a range of δ',
    )
    .argument('<file...>', 'files, folders or globs')
    .addHelpText(
      'after',
      examples('analyze ticks.csv.gz', 'analyze "ticks/*.parquet" --resample 1s --out results'),
    );
  addFlags(command, {
    ...OUTPUT,
    ...ANALYSIS,
    diagnostics: flag('', 'add waiting times, Weibull and Gamma fits, and rolling λ and gain', SWITCH),
    surrogates: flag(
      '<n>',
      'add the diagnostics, and n surrogates of each kind; a test at 5 % needs 19',
      WITH_SURROGATES.surrogates,
    ),
  });
  addReadingFlags(command).action(run);
}

async function run(files: string[], flags: Flags): Promise<void> {
  const options = { ...flags, ...terminalTask };
  const ticks = (await import('../read/ticks.js')).ticksOfFiles(files, options, asFlags);
  if (!flags.diagnostics && flags.surrogates === undefined) {
    const { analyzeTicks } = await import('../topics/analysis/compute.js');
    return output(await analyzeTicks(ticks, options), {}, flags, files);
  }
  const { diagnose } = await import('../topics/diagnostics/compute.js');
  const { cachedSurrogateBands } = await import('../workspace/data/surrogate-cache.js');
  const { analysis, diagnostics } = await diagnose(ticks, {
    ...options,
    makeSurrogates: cachedSurrogateBands,
  });
  return output(analysis, { diagnostics }, flags, files);
}
