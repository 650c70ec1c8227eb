import { join } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import type { AnalyzeOptions } from '../topics/analysis/compute';
import type { Dataset } from '../topics/datasets/dataset';
import type { Grid } from '../topics/analysis/grid';
import type { ReadOptions } from '../read/options';
import { examples, number, withReadOptions } from './options';
import { print, printJson, say, terminalTask, warn } from './terminal';

interface Flags extends AnalyzeOptions, ReadOptions {
  json?: boolean;
  out?: string;
  diagnostics?: boolean;
  surrogates?: number;
}

function grid(text: string): Grid {
  const parts = text.split(':');
  if (parts.length !== 3) throw new InvalidArgumentError('Give min:max:n, such as 1e-5:1:50.');
  const [min, max, n] = parts.map(number);
  return { min, max, n };
}

export function defineAnalyze(program: Command): void {
  const command = program
    .command('analyze')
    .description(
      'analyse price files as one series, test it for trends and reversion, and recommend a range of δ',
    )
    .argument('<file...>', 'files, folders or globs')
    .option('--json', 'print everything as JSON')
    .option('--out <folder>', 'write CSV, LaTeX tables and figures')
    .option('--deltas <a,b,…>', 'the thresholds, as fractions: 0.01 is 1 %', (text) =>
      text.split(',').map(number),
    )
    .option('--grid <min:max:n>', 'log-spaced thresholds (default 1e-5:1:50)', grid)
    .option('--target <percent>', "the share that starts the paper's zone (default 61.21)", number)
    .option('--tolerance <points>', 'how near the target the zone stays (default 2.5)', number)
    .option('--threads <n>', 'threads that scan (default: one a core, up to 4)', number)
    .option('--exact', 'give the exact KS distance at any size, by a second pass')
    .option('--diagnostics', 'add waiting times, Weibull and Gamma fits, and rolling λ and gain')
    .option(
      '--surrogates <n>',
      'add the diagnostics, and n surrogates of each kind (19 or more for a test)',
      number,
    )
    .addHelpText(
      'after',
      examples('analyze ticks.csv.gz', 'analyze "ticks/*.parquet" --resample 1s --out results'),
    );
  withReadOptions(command).action(run);
}

async function run(files: string[], flags: Flags): Promise<void> {
  const options = { ...flags, ...terminalTask };
  const { analysis, diagnostics } =
    flags.diagnostics || flags.surrogates !== undefined
      ? await (
          await import('../topics/diagnostics/compute.js')
        ).diagnoseFiles(files, {
          ...options,
          makeSurrogates: flags.surrogates
            ? (await import('../workspace/data/surrogate-cache.js')).cachedSurrogateBands
            : undefined,
        })
      : {
          analysis: await (await import('../topics/analysis/compute.js')).analyzeFiles(files, options),
          diagnostics: null,
        };
  const [{ summaryOf, warningsOf }, { datasetsOf }, { tableToText }] = await Promise.all([
    import('../topics/analysis/exhibits/summary.js'),
    import('../exhibit/wording.js'),
    import('../exhibit/formats/text.js'),
  ]);
  const dataset: Dataset = { ...datasetsOf(analysis)[0], diagnostics };
  warn(warningsOf(analysis));

  if (flags.out !== undefined) {
    const [{ analysisFiles }, { spareInputs }, { writeAtomically }] = await Promise.all([
      import('../topics/analysis/exhibits/files.js'),
      import('./spare-inputs.js'),
      import('../support/atomic.js'),
    ]);
    const written = await analysisFiles(dataset);
    const folder = flags.out;
    spareInputs(
      [...written.keys()].map((name) => join(folder, name)),
      files,
    );
    terminalTask.signal.throwIfAborted();
    for (const [name, content] of written) await writeAtomically(join(flags.out, name), content);
    say(`Wrote ${written.size} files to ${flags.out}.`);
  }
  if (flags.json) return printJson({ ...analysis, ...(diagnostics && { diagnostics }) });
  const extras = diagnostics
    ? Object.values((await import('../topics/analysis/exhibits/files.js')).diagnosticTables(dataset))
    : [];
  print([summaryOf(analysis), ...extras].map(tableToText).join('\n\n'));
}
