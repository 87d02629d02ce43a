// All four poses in which an arm reaches a point: facing it or leaning back, with the elbow up or down.
//   skerry run --module examples/robot-arm.mjs
const [UPPER_ARM, FOREARM] = [1, 0.8];
const TARGET = [0.9, 0.6, 0.5];

export const direction = 'minimize';
export const variables = { base: [-180, 180], shoulder: [-180, 180], elbow: [-170, 170] };

export default function squaredMiss(degrees) {
  const [base, shoulder, elbow] = degrees.map((angle) => (angle * Math.PI) / 180);
  const reach = UPPER_ARM * Math.cos(shoulder) + FOREARM * Math.cos(shoulder + elbow);
  const height = UPPER_ARM * Math.sin(shoulder) + FOREARM * Math.sin(shoulder + elbow);
  const hand = [reach * Math.cos(base), reach * Math.sin(base), height];
  return hand.reduce((sum, value, i) => sum + (value - TARGET[i]) ** 2, 0);
}
