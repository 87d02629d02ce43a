# The lightest cantilever that carries its load, from a simulator that reads one file and writes another.
#   skerry run examples/beam.yaml
# To keep the runs, so that a second search builds on them, add --log beam.csv --known beam.csv.
template: beam # each process runs in its own copy of this folder
command: python3 -S beam.py && cat beam.out
outputs: [mass, safety, deflection]
expr: mass
direction: minimize
variables:
  width: [20, 60]
  height: [20, 120]
  material: { choices: [steel, aluminium, titanium] }
constraints:
  - height <= 5 * width # checked before the run
  - safety >= 2 # these two come from the run
  - deflection <= 10
budget: 400
evalTimeout: 30s
seed: 1
