// Meep's stepping rate in three dimensions: a damped cube of vacuum with real fields.
// Usage: meep_volume cells_per_side steps. Prints one JSON line.
#include <meep.hpp>

#include <cstdio>
#include <cstdlib>
#include <ctime>

using namespace meep;

static double one(const vec &) { return 1; }

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  const int cells = std::atoi(argv[1]), steps = std::atoi(argv[2]);
  verbosity = 0;
  initialize session(argc, argv);
  const grid_volume gv = vol3d(1, 1, 1, cells);
  structure s(gv, one);
  for (component c : {Dx, Dy, Dz}) s.set_conductivity(c, one);
  fields f(&s);
  f.use_real_fields();
  f.add_point_source(Ez, gaussian_src_time(1, 5), gv.center());
  f.step();  // allocates the fields
  const std::clock_t start = std::clock();
  for (int k = 0; k < steps; ++k) f.step();
  std::printf("{\"cpu_seconds\": %.3f, \"cell_updates\": %.0f}\n",
              double(std::clock() - start) / CLOCKS_PER_SEC, double(cells) * cells * cells * steps);
}
