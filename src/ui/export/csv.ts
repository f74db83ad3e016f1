export type Cell = string | number | undefined;

/** As RFC 4180 has it, with the byte order mark by which spreadsheets know UTF-8. */
export function writeCsv(rows: readonly (readonly Cell[])[]): Uint8Array {
  return new TextEncoder().encode(`\uFEFF${rows.map((row) => `${row.map(csvCell).join()}\r\n`).join('')}`);
}

/**
 * An apostrophe keeps a spreadsheet from running text as a formula. It also goes after each character at which one
 * that splits on semicolons or tabs would start a new cell.
 */
function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return cell !== undefined && Number.isFinite(cell) ? String(cell) : '';
  return `"${cell.replace(/(?<=^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "'").replaceAll('"', '""')}"`;
}
