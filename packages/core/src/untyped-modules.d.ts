declare module 'seedrandom/lib/tychei.js' {
  interface State {
    a: number;
    b: number;
    c: number;
    d: number;
  }
  export default function tychei(
    seed: string | number,
    options: { state: true | State },
  ): { int32: () => number; state: () => State };
}

declare module 'jstat' {
  const library: {
    normal: { cdf(x: number, mean: number, deviation: number): number };
    studentt: { inv(p: number, freedom: number): number };
    lowRegGamma(shape: number, x: number): number;
  };
  export default library;
}
