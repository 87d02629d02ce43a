/** Holm's adjusted p-values: rejecting those at or below a level keeps the chance of any false claim within it. */
export function holm(pValues: readonly number[]): number[] {
  const adjusted = new Array<number>(pValues.length);
  let floor = 0;
  pValues
    .map((_, i) => i)
    .sort((a, b) => pValues[a] - pValues[b])
    .forEach((index, place) => {
      adjusted[index] = floor = Math.min(1, Math.max(floor, (pValues.length - place) * pValues[index]));
    });
  return adjusted;
}
