// Deterministic crowding: a child competes only with the nearer of its parents, so each hill keeps its own.
//   skerry run --problem rastrigin-2 --plugin examples/crowding.mjs --regime panmixia/crowding
const distance = (a, b) => a.x.reduce((sum, value, i) => sum + Math.abs(value - b.x[i]), 0);

export const selections = {
  crowding(candidates, size) {
    const survivors = Array.from({ length: size }, (_, i) => i);
    for (let i = size; i < candidates.length; i++) {
      const child = candidates[i];
      const [a, b] = child.parents;
      const rival = distance(child, candidates[a]) <= distance(child, candidates[b]) ? a : b;
      if (child.fitness > candidates[survivors[rival]].fitness) survivors[rival] = i;
    }
    return survivors;
  },
};
