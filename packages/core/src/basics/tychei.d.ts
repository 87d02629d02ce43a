/** This file alone, since seedrandom's main one brings six more generators and Node's crypto. */
declare module 'seedrandom/lib/tychei.js' {
  export default function tychei(
    seed: string,
    options: { state: true },
  ): { state(): Record<'a' | 'b' | 'c' | 'd', number> };
}
