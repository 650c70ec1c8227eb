import { escapeAttribute } from '../../exhibit/formats/html';
import { listed } from '../../support/words';
import { authorsOf, shortCitation, yearOf, type Reference } from './bibliography';
import { REFERENCES_PAGE } from './content';
import type { Page } from './layout';
import type { Prose } from './prose';

function referenceToHtml(reference: Reference, prose: Prose): string {
  const { title, journal, booktitle, publisher, volume, number, pages, note, doi, url } = reference;
  const who = prose.latex(listed(authorsOf(reference)).replace(/ and others$/, ' et al.'));
  const year = escapeAttribute(yearOf(reference));
  const issue = volume && `${volume}${number ? `(${number})` : ''}`;
  const where = [journal ?? booktitle ?? publisher, issue, pages];
  const link = doi ? `https://doi.org/${doi.replace(/^https?:\/\/[^/]+\//, '')}` : (url ?? '');
  const address = link.replace(/[\\{}]/g, '');
  const sentences = [
    `${who}${year && ` (${year})`}`,
    title && `<cite>${prose.latex(title)}</cite>`,
    prose.latex(where.filter(Boolean).join(', ')),
    prose.latex(note ?? ''),
    /^https?:\/\//.test(address) && `<a href="${escapeAttribute(address)}">${escapeAttribute(address)}</a>`,
  ];
  return sentences.filter(Boolean).join('. ');
}

/** Lists the references that the other pages have cited, so it must be made after them. */
export function referencesPage(prose: Prose): Page {
  const items = [...prose.cited]
    .sort(([, a], [, b]) => shortCitation(a).localeCompare(shortCitation(b), 'en'))
    .map(([key, reference]) => `<li id="${escapeAttribute(key)}">${referenceToHtml(reference, prose)}</li>`);
  const body = `<h1>References</h1><ul class="references">${items.join('\n')}</ul>`;
  return { path: REFERENCES_PAGE, title: 'References', body };
}
