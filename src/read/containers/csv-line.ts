/** Writes a row of JSON or of a sheet as CSV. Line breaks in a cell become spaces, so that a row is always one line. */
export function csvLine(cells: readonly string[]): string {
  const written = (cell: string): string =>
    /[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""').replace(/[\r\n]+/g, ' ')}"` : cell;
  return `${cells.map(written).join()}\n`;
}
