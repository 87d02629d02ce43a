// pagmo's side of the throughput benchmark: 8 islands of 50 on a ring, migrating every 50 generations, Rastrigin 10-D.
// Usage: pagmo-driver sga|de EVALUATIONS. Prints the evaluations made.
#include <iostream>
#include <string>

#include <pagmo/algorithms/de.hpp>
#include <pagmo/algorithms/sga.hpp>
#include <pagmo/archipelago.hpp>
#include <pagmo/problems/rastrigin.hpp>
#include <pagmo/topologies/ring.hpp>

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  const unsigned islands = 8, population = 50, generations = 50;
  // Tolerances of 0 keep de from stopping early.
  const pagmo::algorithm algorithm = std::string(argv[1]) == "de"
                                         ? pagmo::algorithm{pagmo::de{generations, 0.8, 0.9, 2u, 0., 0.}}
                                         : pagmo::algorithm{pagmo::sga{generations}};
  pagmo::archipelago archipelago{pagmo::ring{}, islands, algorithm, pagmo::rastrigin{10u}, population, 1u};
  archipelago.evolve(static_cast<unsigned>(std::stod(argv[2]) / (islands * population * generations)));
  archipelago.wait_check();
  unsigned long long evaluations = 0;
  for (const auto &island : archipelago) evaluations += island.get_population().get_problem().get_fevals();
  std::cout << evaluations << "\n";
}
