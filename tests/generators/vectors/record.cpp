// Vectors from the C++ standard library, pcg-cpp, GSL and the GNU C library.
#include <gsl/gsl_rng.h>

#include <iostream>
#include <pcg_random.hpp>
#include <random>
#include <string>

using std::string, std::to_string;

template <class Draw>
void line(string ours, string kind, Draw draw, int skip = 1000) {
  for (int i = 0; i < skip; i++) draw();
  std::cout << ours << " | " << kind << " | " << skip << " |";
  for (int i = 0; i < 4; i++) std::cout << " " << draw();
  std::cout << "\n";
}

void from_gsl(string ours, const gsl_rng_type *type, unsigned long seed) {
  gsl_rng *rng = gsl_rng_alloc(type);
  gsl_rng_set(rng, seed);
  line(ours, "ints", [&] { return gsl_rng_get(rng); });
  gsl_rng_set(rng, seed);
  line(ours, "uniforms", [&] { return gsl_rng_uniform(rng); });
  gsl_rng_free(rng);
}

template <uint64_t a, uint64_t c, uint64_t m>  // m = 0 stands for 2^64
using Lcg = std::linear_congruential_engine<uint64_t, a, c, m>;

int main() {
  std::cout.precision(17);
  for (unsigned seed : {1u, 2147483645u}) {
    string s = "(" + to_string(seed) + ")";
    line("MINSTD" + s, "ints", std::minstd_rand0(seed));
    line("MINSTD48271" + s, "ints", std::minstd_rand(seed));
    line("LawLCG" + s, "ints", Lcg<630360016, 0, 2147483647>(seed));
    from_gsl("RANDU" + s, gsl_rng_randu, seed);
    from_gsl("MINSTD" + s, gsl_rng_minstd, seed);
    from_gsl("LCG(a=1103515245, c=12345, m=2**31, seed=" + to_string(seed) + ")", gsl_rng_rand, seed);
    from_gsl("LaggedFibonacci(" + to_string(seed) + ", lags=(1, 63))", gsl_rng_random256_glibc2, seed);
  }
  for (unsigned seed : {0u, 42u, 4294967295u}) {
    string s = "(" + to_string(seed) + ")";
    line("MT19937" + s, "ints", std::mt19937(seed));
    line("PCG32" + s, "ints", pcg32(seed));
    line("MMIX" + s, "ints", Lcg<6364136223846793005, 1442695040888963407, 0>(seed));
    line("NumericalRecipes" + s, "ints", Lcg<1664525, 1013904223, 1ul << 32>(seed));
    srand(seed);
    line("LaggedFibonacci" + s, "ints", rand);
  }
  for (long seed : {0l, 42l, -1l, 1l << 40}) {
    srand48(seed);
    line("Drand48(" + to_string(seed) + ")", "uniforms", drand48);
  }
  line("PCG32(42, 54)", "ints", pcg32(42, 54));
  line("PCG32(2**64 - 1, 2**64 - 1)", "ints", pcg32(-1ul, -1ul));
  pcg32 far(42, 54);
  far.advance(1ul << 62);
  line("advanced(PCG32(42, 54), 2**62)", "ints", far, 0);
}
