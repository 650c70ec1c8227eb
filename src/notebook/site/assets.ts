// The style sheets and scripts of the site, copied from this package and its dependencies.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { FileSet } from '../../support/atomic';
import { packagePath } from '../../support/package';
import { FOLDER } from './content';

const CHART_LIBRARIES = ['vega', 'vega-lite', 'vega-embed'];

/** KaTeX's style sheet with its fonts embedded, since a browser may refuse to load a font from another local file. */
function mathsStyle(folder: string): string {
  return readFileSync(join(folder, 'katex.min.css'), 'utf8').replace(
    /src:url\((fonts\/[^)]+\.woff2)\)[^;}]*/g,
    (_all, font: string) =>
      `src:url(data:font/woff2;base64,${readFileSync(join(folder, font), 'base64')}) format("woff2")`,
  );
}

export function assets(): FileSet {
  const files: FileSet = new Map();
  const add = (name: string, content: string | Buffer): void =>
    void files.set(`${FOLDER}/assets/${name}`, content);
  // In each of these libraries, the entry point is one folder below the licence file.
  const folderOf = (library: string): string => dirname(require.resolve(library));
  for (const name of readdirSync(packagePath('assets'))) add(name, readFileSync(packagePath('assets', name)));
  add('katex.css', mathsStyle(folderOf('katex')));
  for (const library of CHART_LIBRARIES) {
    const script = readFileSync(join(folderOf(library), `${library}.min.js`), 'utf8');
    add(`${library}.js`, script.replace(/^\/\/# sourceMappingURL=.*/m, ''));
  }
  const licences = ['katex', ...CHART_LIBRARIES].map(
    (library) => `${library}\n\n${readFileSync(join(folderOf(library), '..', 'LICENSE'), 'utf8')}`,
  );
  add('licences.txt', licences.join('\n\n'));
  return files;
}
