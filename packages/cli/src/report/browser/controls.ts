/** For each island, its moments: the generation, the regime then, and its members as a path. */
export type Film = { generations: number[]; islands: [number, string, string][][] };

/** Runs in the reader's browser. Its source is copied into the page, so it may use nothing from outside itself. */
export function controls(): void {
  document.documentElement.classList.add('with-scripts');
  for (const heading of document.querySelectorAll('th')) {
    heading.addEventListener('click', () => {
      const table = heading.closest('table');
      if (!table) return;
      const sign = heading.ariaSort === 'ascending' ? -1 : 1;
      for (const other of table.querySelectorAll('th')) other.ariaSort = null;
      heading.ariaSort = sign > 0 ? 'ascending' : 'descending';
      const text = (row: HTMLTableRowElement): string => row.cells[heading.cellIndex].textContent ?? '';
      const number = (row: HTMLTableRowElement): number => {
        const value = parseFloat(text(row).replace(/,|^\s*±/g, ''));
        return Number.isNaN(value) ? -Number.MAX_VALUE : value;
      };
      const rows = [...table.tBodies[0].rows].sort((a, b) =>
        heading.classList.contains('text')
          ? sign * text(a).localeCompare(text(b), 'en', { numeric: true })
          : sign * (number(a) - number(b)),
      );
      table.tBodies[0].append(...rows);
    });
  }

  document.querySelectorAll('button.save').forEach((button, i) => {
    button.addEventListener('click', () => {
      const svg = button.closest('figure')?.querySelector('svg')?.cloneNode(true) as SVGSVGElement;
      svg.style.cssText = 'color:#111;background:#fff';
      const link = document.createElement('a');
      link.href = URL.createObjectURL(
        new Blob([new XMLSerializer().serializeToString(svg)], { type: 'image/svg+xml' }),
      );
      link.download = `skerry-figure-${i + 1}.svg`;
      link.click();
    });
  });

  for (const slider of document.querySelectorAll<HTMLInputElement>('input[data-film]')) {
    const film = JSON.parse(slider.dataset.film ?? '') as Film;
    slider.addEventListener('input', () => {
      const now = film.generations[slider.valueAsNumber];
      slider.nextElementSibling?.replaceChildren(String(now));
      slider
        .closest('figure')
        ?.querySelectorAll('.members')
        .forEach((layer, island) => {
          const [, regime, dots] = film.islands[island].findLast(([generation]) => generation <= now) ?? [0, '', ''];
          layer.querySelector('text')?.replaceChildren(regime);
          layer.querySelector('path')?.setAttribute('d', dots);
        });
    });
  }
}
