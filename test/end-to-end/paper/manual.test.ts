// Among the commands are `init` and `paper`.
import { expect, it } from 'vitest';
import { cli } from '../../helpers/cli';
import { blocks, withTicks } from '../../helpers/manual';

it('the command examples that need no network run', async () => {
  const cwd = withTicks();
  const commands = blocks('sh').flatMap((code) =>
    [...code.matchAll(/^npx intrinsic-time ((?!fetch)[^#\n]*)/gm)].map((match) => match[1].trim().split(' ')),
  );
  expect(commands.length).toBeGreaterThan(5);
  for (const args of commands) expect((await cli(args, { cwd })).code, args.join(' ')).toBe(0);
});
