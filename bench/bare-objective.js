// Evaluates Rastrigin 10-D near its optimum, where a long run spends its time, and does nothing else.
function rastrigin(x) {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * x[i] + 10 - 10 * Math.cos(2 * Math.PI * x[i]);
  return sum;
}

const points = Array.from({ length: 64 }, () => Array.from({ length: 10 }, () => (Math.random() - 0.5) / 25));
let total = 0;
for (let i = 0, count = Number(process.argv[2]); i < count; i++) total += rastrigin(points[i & 63]);
console.log(total);
