// Lets a paper leave out the exhibits that have no data, together with the text about them.
import { NO_DATA, type Exhibit } from '../exhibits';

export function isEmpty(exhibit: Exhibit): boolean {
  if (exhibit.kind === 'table') return exhibit.rows.length === 0;
  if (exhibit.kind === 'figure') return exhibit.specs.length === 0;
  return exhibit.kind === 'finding' && exhibit.paragraphs.every((paragraph) => paragraph === NO_DATA);
}

// The text of \ifshown is set outside any \if, so that it can hold whole sections.
const COMMANDS = String.raw`% \ifshown{a,b}{text} sets the text if one of these exhibits has data. \exhibit{a} inputs one that has.
\makeatletter
\newcommand{\ifshown}[1]{%
  \let\shown@next\@gobble
  \@for\shown@name:=#1\do{\ifcsname shown:\shown@name\endcsname\let\shown@next\@firstofone\fi}%
  \shown@next}
\newcommand{\exhibit}[1]{\IfFileExists{generated/#1.tex}{\ifshown{#1}{\input{generated/#1}}}{\input{generated/#1}}}
\makeatother
`;

/** `names` are those of the exhibits that have data. */
export function conditionsToLatex(names: readonly string[]): string {
  return COMMANDS + names.map((name) => `\\expandafter\\def\\csname shown:${name}\\endcsname{}\n`).join('');
}
