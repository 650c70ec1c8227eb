// Chooses a Python and a version of JupyterLab, and explains why an installation failed.
import { InputError } from '../../support/errors';
import { runProgram } from '../run-program';

/** The versions of JupyterLab, newest first. Each has the oldest minor version of Python 3 that it runs on. */
export const JUPYTERLAB_PINS = [
  { pin: 'jupyterlab==4.7.0', oldestMinor: 11 },
  { pin: 'jupyterlab==4.6.7', oldestMinor: 10 },
];

const OLDEST_MINOR = Math.min(...JUPYTERLAB_PINS.map(({ oldestMinor }) => oldestMinor));
const PROBE = 'import sys; print("version %d.%d" % sys.version_info[:2]); import venv, ensurepip';

export interface Python {
  program: string;
  version: string;
  /** The version of JupyterLab for this Python, as pip takes it. */
  jupyterLab: string;
}

export async function findPython(): Promise<Python> {
  const { PYTHON } = process.env;
  const findings: string[] = [];
  for (const program of PYTHON ? [PYTHON] : ['python3', 'python', 'py']) {
    const outcome = await runProgram(program, ['-c', PROBE]).catch(() => null);
    const [, version, major, minor] = /^version ((\d+)\.(\d+))/m.exec(outcome?.output ?? '') ?? [];
    const suited = JUPYTERLAB_PINS.find(({ oldestMinor }) => major === '3' && Number(minor) >= oldestMinor);
    if (suited && outcome?.succeeded) return { program, version, jupyterLab: suited.pin };
    if (version) findings.push(`${program} is Python ${version}${suited ? ' without venv' : ''}.`);
    else if (PYTHON) findings.push(`PYTHON is set to ${program}, which does not run as Python.`);
  }
  const need = `JupyterLab needs Python 3.${OLDEST_MINOR} or later with venv.`;
  const remedy =
    'Install it from python.org (on Debian: apt install python3 python3-venv), or set PYTHON to another one.';
  throw new InputError([need, ...findings, remedy].join(' '));
}

/** Names a cause only if pip's output shows it. */
export function explainPipFailure(output: string, { version, jupyterLab }: Python): string {
  const causes: [RegExp, string][] = [
    [/No space left|Disk quota exceeded/, 'The disk is full. Make room, and run the command again.'],
    [/Permission denied|Access is denied|Read-only file system/, 'pip has no permission to write its files.'],
    [
      /CERTIFICATE_VERIFY_FAILED/,
      "pip does not trust the index's certificate. Set PIP_CERT to your network's CA certificate.",
    ],
    [
      /connection broken by|ProxyError|ConnectionError|timed out|Could not fetch URL/,
      'pip cannot reach the package index. Check the network and any proxy, and run the command again.',
    ],
    [
      /Failed (to build|building wheel)|subprocess-exited-with-error/,
      `A package has no build for Python ${version} on this system. Set PYTHON to another Python.`,
    ],
    [
      /No matching distribution|requires a different Python/,
      `pip's index offers no ${jupyterLab}, or no package that it needs, for Python ${version}. Check the index with "pip config list", or set PYTHON to another Python.`,
    ],
  ];
  return causes.find(([sign]) => sign.test(output))?.[1] ?? 'pip said:';
}
