import { gzipSync } from 'node:zlib';
import { globSync } from 'tinyglobby';
import { ROOT } from './cli';
import { readText } from './scratch';
import { simulatedCsv } from './series';
import { smallWorkspace } from './workspace';

export const pages = globSync(['README.md', 'docs/*.md'], { cwd: ROOT }).map((name) => ({
  name,
  text: readText(ROOT, name),
}));
export const blocks = (language: string) =>
  pages.flatMap(({ text }) =>
    [...text.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map((match) => match[1]),
  );
export const withTicks = (files = {}) =>
  smallWorkspace({ 'ticks.csv.gz': gzipSync(simulatedCsv(20_000)), ...files });
