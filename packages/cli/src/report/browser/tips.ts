/**
 * Shows at once the values of whatever is under the pointer: a peak, or anything in a figure that has a title. Its source
 * is copied into the page, so it may use nothing from outside itself.
 */
export function tips(describePeak: (number: number) => string[]): void {
  const tip = document.body.appendChild(
    Object.assign(document.createElement('div'), { className: 'tip', hidden: true }),
  );
  tip.role = 'tooltip';
  document.addEventListener('pointermove', ({ target, clientX, clientY }) => {
    const shape = target instanceof SVGElement && target.ownerSVGElement ? target : undefined;
    const title = shape?.querySelector(':scope > title');
    if (shape && title) {
      // Or the browser would show a second tip.
      shape.dataset.tip = title.textContent ?? '';
      title.remove();
    }
    const text = shape?.dataset.peak ? describePeak(Number(shape.dataset.peak)).join('\n') : shape?.dataset.tip;
    tip.hidden = !text;
    if (!text) return;
    tip.textContent = text;
    const { clientWidth, clientHeight } = document.documentElement;
    const beside = (at: number, size: number, room: number): string =>
      `${at + 14 + size <= room ? at + 14 : Math.max(0, at - 14 - size)}px`;
    tip.style.left = beside(clientX, tip.offsetWidth, clientWidth);
    tip.style.top = beside(clientY, tip.offsetHeight, clientHeight);
  });
  document.addEventListener('keydown', () => (tip.hidden = true));
  document.addEventListener('scroll', () => (tip.hidden = true));
}
