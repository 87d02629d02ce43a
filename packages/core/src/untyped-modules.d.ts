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
