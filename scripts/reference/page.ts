// Makes the reference part of docs/api.md: an entry for each public function, under the heading of its topic.
import { format, resolveConfig } from 'prettier';
import { packagePath } from '../../src/support/package';
import { listed } from '../../src/support/words';
import type { PublicFunction } from './functions';

export const API_PAGE = packagePath('docs', 'api.md');
export const MARKER = '<!-- "npm run reference" writes the rest of this page from the doc comments. -->';

/** For the folders of src/ that are not topics. */
const HEADINGS: Record<string, string> = {
  read: 'Prices',
  series: 'Simulated prices',
  dcos: 'Events',
  exhibit: 'Your own tables and figures',
  notebook: 'Showing and saving',
  workspace: 'Workspace',
  support: 'Errors',
};

/** Options that many functions take are described once. */
const SHARED: Record<string, string> = {
  READING: '[reading options](data.md#reading-options)',
  CONVENTIONS: '[conventions of other papers](laws.md#conventions-of-other-papers)',
  LOOK: '[options of all figures](research.md#figures)',
  TASK: '[options of long work](#long-work)',
};

function headingOf({ file }: PublicFunction): string {
  const [folder, topic] = file.split('/');
  return HEADINGS[folder] ?? topic[0].toUpperCase() + topic.slice(1).replaceAll('-', ' ');
}

function entryOf({ name, isClass, parameters, returns, help, example, options }: PublicFunction): string {
  const own = options
    .filter(({ group }) => !SHARED[group])
    .map((option) => `- \`${option.name}\`: ${option.help}`);
  const shared = [...new Set(options.flatMap(({ group }) => SHARED[group] ?? []))];
  const call = `${name}(${parameters.join(', ')})`;
  return [
    `### \`${name}\``,
    isClass ? `\`new ${call}\`` : `\`${call}\` → \`${returns}\``,
    help,
    own.join('\n'),
    shared.length > 0 ? `It ${own.length > 0 ? 'also ' : ''}takes the ${listed(shared)}.` : '',
    `\`\`\`ts\n${example}\n\`\`\``,
  ].join('\n\n');
}

/** The whole page: the text of `page` up to the marker, and then the reference. */
export async function withReference(page: string, functions: PublicFunction[]): Promise<string> {
  const headings = [...new Set(functions.map(headingOf))].sort();
  const contents = headings
    .map((heading) => `[${heading}](#${heading.toLowerCase().replaceAll(' ', '-')})`)
    .join(' · ');
  const inOrder = functions.toSorted(
    (a, b) => Number(a.name.includes('.')) - Number(b.name.includes('.')) || (a.name < b.name ? -1 : 1),
  );
  const sections = headings.flatMap((heading) => [
    `## ${heading}`,
    ...inOrder.filter((one) => headingOf(one) === heading).map(entryOf),
  ]);
  const text = [page.split(MARKER)[0], MARKER, contents, ...sections].join('\n\n');
  return format(text, { ...(await resolveConfig(API_PAGE)), filepath: API_PAGE });
}
