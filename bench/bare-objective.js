// Evaluates Rastrigin 10-D near its optimum, where a long run spends its time, and does nothing else.
// The arithmetic is that of the built-in problem.
function cosOfTurns(x) {
  const angle = Math.PI * (x - Math.floor(x + 0.5));
  const s = angle * angle;
  const s2 = s * s;
  const s4 = s2 * s2;
  // In groups, so that the products need not wait for each other.
  const low = -1 / 6 + s * (1 / 120) + s2 * (-1 / 5040 + s * (1 / 362880));
  const middle = -1 / 39916800 + s * (1 / 6227020800) + s2 * (-1 / 1307674368000 + s * (1 / 355687428096000));
  const high = -1 / 121645100408832000 + s * (1 / 51090942171709440000);
  const sin = angle + angle * s * (low + s4 * (middle + s4 * high));
  return 1 - 2 * sin * sin;
}

function rastrigin(x) {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * x[i] + 10 - 10 * cosOfTurns(x[i]);
  return sum;
}

const points = Array.from({ length: 64 }, () => Array.from({ length: 10 }, () => (Math.random() - 0.5) / 25));
let total = 0;
for (let i = 0, count = Number(process.argv[2]); i < count; i++) total += rastrigin(points[i & 63]);
console.log(total);
