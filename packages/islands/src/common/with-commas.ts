/** A whole number as people read it. `toLocaleString` would load locale data at every start. */
export function withCommas(value: number): string {
  return String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ',');
}
