/** A table that can be shown in a terminal, in Markdown or in HTML. */
export interface Table {
  columns: { title: string; numeric: boolean }[];
  rows: string[][];
}

/** A title, how to show an item, and `'text'` for a column that is not numbers. */
export type Column<T> = [title: string, cell: (item: T, index: number) => string, kind?: 'text'];

/** A column may be given as false, to leave it out. */
export function tableOf<T>(items: readonly T[], columns: (Column<T> | false)[]): Table {
  const shown = columns.filter((column) => column !== false);
  return {
    columns: shown.map(([title, , kind]) => ({ title, numeric: kind !== 'text' })),
    rows: items.map((item, i) => shown.map(([, cell]) => cell(item, i))),
  };
}

export function withColumns({ columns, rows }: Table, keep: (title: string) => boolean): Table {
  const isKept = (_: unknown, j: number): boolean => keep(columns[j].title);
  return { columns: columns.filter(isKept), rows: rows.map((cells) => cells.filter(isKept)) };
}

/** Users' text must not be able to move the cursor, or break or reverse a row. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, ' ');
}

export function asText({ columns, rows }: Table): string {
  const lines = [columns.map(({ title }) => title), ...rows].map((cells) => cells.map(printable));
  const widths = columns.map((_, j) => lines.reduce((most, cells) => Math.max(most, cells[j].length), 0));
  return lines
    .map((cells) =>
      cells
        .map((cell, j) => (columns[j].numeric ? cell.padStart(widths[j]) : cell.padEnd(widths[j])))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

export function markdownText(text: string): string {
  return printable(text)
    .replace(/[\\`*_[\]|~$]/g, '\\$&')
    .replaceAll('&', '&amp;')
    .replace(/<(?! )/g, '&lt;');
}

export function asMarkdown({ columns, rows }: Table): string {
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  const rule = columns.map(({ numeric }) => (numeric ? '--:' : '---'));
  return [
    line(columns.map(({ title }) => markdownText(title))),
    line(rule),
    ...rows.map((cells) => line(cells.map(markdownText))),
  ].join('\n');
}
