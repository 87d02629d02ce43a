// Rastrigin's function in 5-D, which keeps a core busy for COST_MS at each point.
const cost = Number(process.env.COST_MS);

export const bounds = Array.from({ length: 5 }, () => [-5.12, 5.12]);
export const direction = 'maximize';

export default function (x) {
  for (const end = performance.now() + cost; performance.now() < end;);
  return x.reduce((sum, value) => sum + value * value - 10 * Math.cos(2 * Math.PI * value), 0);
}
