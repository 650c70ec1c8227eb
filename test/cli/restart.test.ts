import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CLI, cli, FIXTURES, ok, ROOT, start } from '../helpers/cli';
import { scratchFile } from '../helpers/scratch';
import { simulatedCsv } from '../helpers/series';

const withLimit = (gigabytes: number, args: string[]) =>
  start('sh', ['-c', `ulimit -v ${gigabytes * 1e6} && exec "$@"`, 'sh', process.execPath, ...args]).done;

describe.skipIf(process.platform !== 'linux')('under a limit on virtual memory', () => {
  it.each([8, 40])('of %i GB, analyze gives the same result', async (gigabytes) => {
    const args = ['analyze', scratchFile(simulatedCsv(300_000)), '--json', '--threads', '12'];
    expect((await ok(withLimit(gigabytes, [CLI, ...args]))).stdout).toBe((await ok(cli(args))).stdout);
  });

  it.each(['frames/pyarrow-snappy.parquet', 'containers/ticks.csv.zst', 'containers/ticks.csv.xz'])(
    'the decoder of %s has room',
    async (file) => {
      expect((await ok(withLimit(8, [CLI, 'analyze', join(FIXTURES, file), '--json']))).stdout).toContain(
        '"firstPrice": 100',
      );
    },
  );

  it('a failure keeps its message and its exit code', async () => {
    expect(await withLimit(8, [CLI, 'analyze', 'absent.csv'])).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^Error: absent.csv does not exist/),
    });
  });

  it('the module works with the flag that its error names', async () => {
    const script = [
      '-e',
      'require(process.argv[1]).analyze([1, 2, 1]).then(() => console.log("done"), (error) => console.log(error.message))',
      ROOT,
    ];
    const { stdout } = await ok(withLimit(8, script));
    // Later versions of Node set the flag themselves.
    expect(stdout).toMatch(/^done|ulimit -v.*NODE_OPTIONS=--disable-wasm-trap-handler/);
    expect((await ok(withLimit(8, ['--disable-wasm-trap-handler', ...script]))).stdout).toBe('done\n');
  });
});
