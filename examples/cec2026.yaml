# The whole CEC 2026 niching competition: 960 problems, and 178 million evaluations.
# DIR holds the organisers' num-uniform.csv and num-normal.csv.
#   skerry study examples/cec2026.yaml --data DIR
problem:
  - cec2026-1, cec2026-2, cec2026-3, cec2026-4, cec2026-5, cec2026-6, cec2026-7, cec2026-8
  - cec2026-9, cec2026-10, cec2026-11, cec2026-12, cec2026-13, cec2026-14, cec2026-15, cec2026-16
dim: [2, 5, 10, 20]
instance: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]
seeds: 1
seed: 1
