/** The content of Jupyter's `history_request`. */
export interface HistoryQuery {
  hist_access_type?: 'range' | 'tail' | 'search';
  output?: boolean;
  session?: number;
  start?: number;
  stop?: number | null;
  n?: number | null;
  pattern?: string;
  unique?: boolean;
}

export interface HistoryEntry {
  count: number;
  code: string;
  /** The text of the cell's value. */
  result: string | null;
}

/** Nothing is kept between runs of the kernel, so there is one session. A query may also call it 0. */
const SESSION = 1;

function globPattern(glob: string): RegExp {
  const source = glob.replace(
    /[\\^$.*+?()[\]{}|]/g,
    (sign) => ({ '*': '.*', '?': '.' })[sign] ?? `\\${sign}`,
  );
  return new RegExp(`^${source}$`, 'su');
}

function select(entries: HistoryEntry[], query: HistoryQuery): HistoryEntry[] {
  const { session = 0, start = 0, stop, n, pattern = '*', unique } = query;
  if (query.hist_access_type === 'range') {
    if (session !== 0 && session !== SESSION) return [];
    return entries.filter(({ count }) => count >= start && count < (stop ?? Infinity));
  }
  let found = entries;
  if (query.hist_access_type === 'search') {
    const wanted = globPattern(pattern);
    found = found.filter(({ code }) => wanted.test(code));
    const latest = new Map(found.map((entry) => [entry.code, entry]));
    if (unique) found = found.filter((entry) => latest.get(entry.code) === entry);
  }
  return found.slice(Math.max(0, found.length - (n ?? Infinity)));
}

/** The `history` of the reply. */
export function searchHistory(entries: HistoryEntry[], query: HistoryQuery): unknown[] {
  const found = select(entries, query);
  return found.map(({ count, code, result }) => [SESSION, count, query.output ? [code, result] : code]);
}
