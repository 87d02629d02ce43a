# Is outbreeding, then inbreeding, on a ring better than isolated panmictic islands?
#   skerry study examples/regimes.yaml
problem: [rastrigin-10, griewank-10]
goal: best
refine: false
islands: 4
budget: 2e4
seeds: 20
seed: 1
arms:
  - name: switching ring
    regime: outbreeding/elite:0.5+inbreeding/displacement
    topology: ring
  - name: isolated
    regime: panmixia/elite
    topology: none
