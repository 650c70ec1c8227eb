// Installs the committed tree. npm clones it and builds it.
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { ok, ROOT } from '../../helpers/cli';
import { emptyProject, expectUsable, installNpm12 } from '../../helpers/installed';
import { installScripts, shell } from '../../helpers/shell';

const env = { GIT_URL: `git+${pathToFileURL(ROOT).href}` };

/** Runs the manual's command, with this repository in place of its example. */
async function expectInstallable(tools?: string) {
  const cwd = emptyProject();
  const script = installScripts().fromGit.replace(/\S+:\/\/\S+/g, '"$GIT_URL"');
  await ok(shell(script, cwd, { tools, env }));
  await expectUsable(cwd, tools);
}

it('works from a git URL', () => expectInstallable());

it("works from a git URL on npm 12 with the manual's flags, and not without", async () => {
  const tools = await installNpm12();
  expect((await shell('npm install "$GIT_URL"', emptyProject(), { tools, env })).stderr).toMatch(/EALLOWGIT/);
  await expectInstallable(tools);
});
