/** What a search knows of the axes of the unit cube. */
export interface Axes {
  /** For each axis, the number of its values, or 0 if it is continuous. */
  levels: number[];
  /** The axes whose ends meet. */
  periodic?: number[];
  /** The discrete axes whose values have no order. */
  unordered?: number[];
}
