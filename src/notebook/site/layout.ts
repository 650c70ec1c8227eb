// The frame around every page: the head, the table of contents, and the links to the previous and the next page.
import { FOLDER, FRONT_PAGE, PDF } from './content';
import { linkTo } from './prose';

export interface Page {
  path: string;
  /** Both `title` and `body` are HTML. */
  title: string;
  body: string;
}

export interface Frame {
  /** The paper's title, as HTML. */
  title: string;
  /** In the order of the contents. */
  pages: Page[];
  hasPdf: boolean;
}

/** Matches only headings that come from Markdown. Any HTML that the author wrote in them is already escaped. */
const HEADING = /<h([1-3])(?: id="([^"]*)")?>(.*?)<\/h\1>/gs;

const withoutLinks = (html: string): string => html.replace(/<\/?a\b[^>]*>| id="[^"]*"/g, '');

/** The text of our own HTML, still escaped. KaTeX writes each formula twice, so the MathML copy is dropped. */
const withoutTags = (html: string): string => html.replace(/<math.*?<\/math>|<[^>]*>/gs, '');

/** The first heading, if it is of the top level. */
export function titleIn(html: string): string | undefined {
  const [first] = html.matchAll(HEADING);
  return first?.[1] === '1' ? withoutLinks(first[3]) : undefined;
}

/** Gives each heading an id, and lists those below the title. */
function withContents(body: string): { main: string; contents: string } {
  const headings: { level: number; id: string; html: string }[] = [];
  const main = body.replace(HEADING, (_, level: string, label: string | undefined, html: string) => {
    const stem =
      withoutTags(html)
        .toLowerCase()
        .replace(/&#?\w+;/g, '')
        .match(/[\p{L}\p{N}]+/gu)
        ?.join('-') ?? 'section';
    const id = label ?? (headings.some((other) => other.id === stem) ? `${stem}-${headings.length}` : stem);
    headings.push({ level: Number(level), id, html });
    return `<h${level} id="${id}">${html}</h${level}>`;
  });
  const below = headings.slice(1);
  const top = Math.min(...below.map(({ level }) => level));
  const items = below.map(
    ({ level, id, html }) =>
      `<li${level > top ? ' class="minor"' : ''}><a href="#${id}">${withoutLinks(html)}</a></li>`,
  );
  return { main, contents: items.length > 0 ? `<ul>${items.join('')}</ul>` : '' };
}

export function pageToHtml(page: Page, { title, pages, hasPdf }: Frame): string {
  const to = (path: string): string => linkTo(path, page.path);
  const { main, contents } = withContents(page.body);
  const items = pages.map((other) =>
    other === page
      ? `<li><a href="#" aria-current="page">${other.title}</a>${contents}</li>`
      : `<li><a href="${to(other.path)}">${other.title}</a></li>`,
  );
  const pdf = hasPdf ? `<li><a href="${to(PDF)}">The paper as PDF</a></li>` : '';
  const list = `<ul>${items.join('\n')}${pdf}</ul>`;
  const position = pages.indexOf(page);
  const neighbour = (relation: string, word: string, other?: Page): string =>
    other ? `<a rel="${relation}" href="${to(other.path)}"><small>${word}</small>${other.title}</a>` : '';
  const neighbours =
    neighbour('prev', 'Previous', pages[position - 1]) + neighbour('next', 'Next', pages[position + 1]);
  const name = withoutTags(title);
  const asset = (file: string): string => to(`${FOLDER}/assets/${file}`);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${page.path === FRONT_PAGE ? name : `${withoutTags(page.title)} · ${name}`}</title>
<link rel="icon" href="${asset('icon.svg')}">
<link rel="stylesheet" href="${asset('katex.css')}">
<link rel="stylesheet" href="${asset('site.css')}">
<script defer src="${asset('site.js')}"></script>
</head>
<body>
<nav class="sidebar" aria-label="Contents"><a class="home" href="${to(FRONT_PAGE)}">${title}</a>${list}</nav>
<details class="menu"><summary>Contents</summary><nav aria-label="Contents">${list}</nav></details>
<main>
${main}
<footer>${neighbours}</footer>
</main>
</body>
</html>
`;
}
