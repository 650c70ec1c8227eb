// With a shell script in the place of Python. test/jupyter/ has the real one.
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { setUpLab } from '../../src/workspace/lab/lab';
import { Workspace } from '../../src/workspace/paths';
import { readText, scratch, scratchFile } from '../helpers/scratch';

afterEach(() => vi.unstubAllEnvs());

function usePython(version: string, { pip = 'true', hasVenv = true } = {}) {
  const script = `#!/bin/sh
    case "$2" in
      venv) mkdir -p "$3/bin" && cp "$0" "$3/bin/python" ;;
      pip) echo "$5" >> "$(dirname "$0")/asked"; ${pip} ;;
      *) echo "version ${version}"; ${hasVenv} ;;
    esac`;
  const file = scratchFile(script, 'python');
  chmodSync(file, 0o755);
  vi.stubEnv('PYTHON', file);
}

const setUp = (root = scratch()) => setUpLab(new Workspace(root), { say: () => undefined });

describe.skipIf(process.platform === 'win32')('setting up JupyterLab', () => {
  it.each([
    ['3.10', /^jupyterlab==4\.6\.\d+\n$/],
    ['3.11', /^jupyterlab==4\.7\.\d+\n$/],
  ])('takes the version that runs on Python %s, once', async (version, asked) => {
    const root = scratch();
    usePython(version);
    await setUp(root);
    usePython('2.7');
    await setUp(root);
    expect(readText(root, '.lab', 'venv', 'bin', 'asked')).toMatch(asked);
  });

  it('says which Python it found, and what is wrong with it', async () => {
    usePython('3.9');
    await expect(setUp()).rejects.toThrow(/needs Python 3\.10 or later.*python is Python 3\.9\./);
    usePython('3.12', { hasVenv: false });
    await expect(setUp()).rejects.toThrow(/is Python 3\.12 without venv/);
    vi.stubEnv('PYTHON', join(scratch(), 'absent'));
    await expect(setUp()).rejects.toThrow(/PYTHON is set to .*absent, which does not run/);
  });

  it.each([
    ['ERROR: No matching distribution found for jupyterlab', /offers no jupyterlab==\S+ .* for Python 3\.12/],
    [
      'WARNING: Retrying after connection broken by NewConnectionError. No matching distribution',
      /cannot reach/,
    ],
    ['OSError: [Errno 28] No space left on device', /disk is full/],
    ['connection broken by SSLError: CERTIFICATE_VERIFY_FAILED', /PIP_CERT/],
    ['ERROR: Failed building wheel for pyzmq', /no build for Python 3\.12/],
    ['something new', /pip said:\nsomething new/],
  ])('blames the network only if pip does: %s', async (output, cause) => {
    usePython('3.12', { pip: `echo '${output}' >&2; false` });
    const message = await setUp().catch(String);
    expect(message).toMatch(cause);
    expect(/Check the network/.test(message!)).toBe(output.includes('NewConnectionError'));
  });
});
