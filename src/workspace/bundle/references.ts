// The places where LaTeX sources name a file.
import { resolve } from 'node:path';

const COMMAND =
  /(\\([A-Za-z]+)\*?\s*(?:\[[^\]]*\]\s*)*(?:table\s*(?:\[[^\]]*\]\s*)?)?\{)([^{}\\#]+|\{[^{}\\#]+\}\.\w+)\}/g;
const GRAPHICS_PATH = /\\graphicspath\s*\{((?:\s*\{[^{}]*\})+)\s*\}/g;
const FOLDER = /\{([^{}]*)\}/g;

interface Kind {
  commands: RegExp;
  /** The endings that LaTeX tries to add to the name, in the order in which it tries them. */
  endings: string[];
  takesList?: boolean;
  isGraphic?: boolean;
}

const KINDS: Kind[] = [
  {
    commands: /^(\w*includegraphics|includepdf|pgfimage)$/,
    endings: ['', ...['pdf', 'png', 'jpg', 'jpeg'].flatMap((type) => [`.${type}`, `.${type.toUpperCase()}`])],
    isGraphic: true,
  },
  { commands: /^(input|include|subfile|(InputIf|If)FileExists)$/, endings: ['.tex', ''] },
  { commands: /^includeonly$/, endings: ['.tex'], takesList: true },
  { commands: /^(usepackage|RequirePackage)$/, endings: ['.sty'], takesList: true },
  { commands: /^(documentclass|LoadClass)$/, endings: ['.cls'] },
  { commands: /^(bibliography|addbibresource)$/, endings: ['.bib', ''], takesList: true },
  { commands: /^bibliographystyle$/, endings: ['.bst'] },
  // This matches \lstinputlisting, \addplot table, and similar macros of the author. Commands such as \texttt are left
  // alone.
  { commands: /input|include|read|csv|plot|fig|graphic|image/i, endings: [''], isGraphic: true },
];

/** The folders of every \graphicspath. */
export function graphicsFolders(source: string): string[] {
  return [...source.matchAll(GRAPHICS_PATH)].flatMap(([, list]) =>
    [...list.matchAll(FOLDER)].map(([, name]) => name),
  );
}

export interface Layout {
  /** Where LaTeX runs. */
  folder: string;
  graphicsFolders: string[];
  files: ReadonlySet<string>;
  /** The new name of one of `files`, or undefined if it stays. */
  moveFile(path: string): string | undefined;
  moveFolder(name: string): string;
}

/** Replaces the name of each file that moves. It cannot find a name that a macro builds from parts. */
export function withNewNames(source: string, layout: Layout): string {
  const renamed = (written: string, { endings, isGraphic }: Kind): string => {
    const name = written.trim().replace(/["{}]/g, '');
    const folders = ['', ...(isGraphic ? layout.graphicsFolders : [])];
    for (const ending of endings) {
      const paths = folders.map((folder) => resolve(layout.folder, folder + name + ending));
      const path = paths.find((candidate) => layout.files.has(candidate));
      if (path === undefined) continue;
      const moved = layout.moveFile(path);
      return moved === undefined ? written : isGraphic ? moved : moved.slice(0, moved.length - ending.length);
    }
    return written;
  };
  return source
    .replace(COMMAND, (whole, opening: string, command: string, argument: string) => {
      const kind = KINDS.find(({ commands }) => commands.test(command));
      if (!kind) return whole;
      const names = kind.takesList ? argument.split(',') : [argument];
      return `${opening}${names.map((name) => renamed(name, kind)).join(',')}}`;
    })
    .replace(GRAPHICS_PATH, (whole, list: string) =>
      whole.replace(list, () => list.replace(FOLDER, (_, name: string) => `{${layout.moveFolder(name)}}`)),
    );
}
