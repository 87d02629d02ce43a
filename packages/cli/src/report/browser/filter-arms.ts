/** Hides the arms of a study whose boxes are not ticked. Its source is copied into the page, so it may use nothing from outside itself. */
export function filterArms(): void {
  const boxes = [...document.querySelectorAll<HTMLInputElement>('input[data-arms]')];
  const apply = (): void => {
    const hidden = new Set(boxes.flatMap(({ checked, dataset }) => (checked ? [] : (dataset.arms?.split(' ') ?? []))));
    for (const element of document.querySelectorAll<HTMLElement | SVGElement>('main [class*="arm-"]')) {
      const isHidden = [...element.classList].some((name) => hidden.has(name));
      // A figure keeps its layout, so what has a row or a key there only fades.
      if (element.matches('tr, .curve')) element.style.display = isHidden ? 'none' : '';
      else element.style.opacity = isHidden ? '0.12' : '';
    }
  };
  for (const box of boxes) box.addEventListener('change', apply);
}
