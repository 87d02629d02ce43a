# Does deterministic crowding, from a plug-in, keep more peaks than the built-in selections?
#   skerry study examples/crowding.yaml
plugins: [crowding.mjs]
problem: [cec2013-4, cec2013-10]
refine: false
islands: 1
population: 100
bits: 16
accuracy: 0.01
budget: 5000
seeds: 15
seed: 1
compare: [panmixia/crowding, panmixia/elite, panmixia/displacement]
