import type { Table } from '../tables/table.ts';

/** Markup that is safe as it stands. Anything else that goes into a page is escaped. */
export class Html {
  constructor(readonly markup: string) {}
}

export type Content = Html | string | number | false | null | undefined | Content[];

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (Array.isArray(content)) return content.map(markupOf).join('');
  if (content === false || content === null || content === undefined) return '';
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Not named `html`, so that the formatter leaves the templates' white space alone. */
export function markup(strings: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(strings.reduce((text, next, i) => text + markupOf(contents[i - 1]) + next));
}

export function section(title: string, ...contents: Content[]): Content {
  const inner = new Html(markupOf(contents));
  return inner.markup !== '' && markup`<section><h2>${title}</h2>${inner}</section>`;
}

export function paragraph(text: string): Html {
  return markup`<p>${text}</p>`;
}

export function bullets(items: readonly string[]): Content {
  return items.length > 0 && markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;
}

export function grid(...figures: Content[]): Content {
  return markupOf(figures) !== '' && markup`<div class="grid">${figures}</div>`;
}

/** Every table sorts by a click on a heading. */
export function tableHtml({ columns, rows }: Table): Content {
  if (rows.length === 0) return false;
  const align = (j: number): Html => new Html(columns[j].numeric ? '' : ' class="text"');
  const head = columns.map(
    ({ title }, j) => markup`<th scope="col"${align(j)}><button type="button">${title}</button></th>`,
  );
  const body = rows.map((cells) => markup`<tr>${cells.map((cell, j) => markup`<td${align(j)}>${cell}</td>`)}</tr>`);
  return tableFrame(head, body);
}

/** A table of these heading cells and rows, which scrolls if it must. */
export function tableFrame(head: Content, body: Content, className?: string): Html {
  return markup`<div class="table" tabindex="0"><table${className && markup` class="${className}"`}><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}

export function subsection(title: string, ...contents: Content[]): Content {
  return markupOf(contents) !== '' && markup`<h3>${title}</h3>${contents}`;
}
