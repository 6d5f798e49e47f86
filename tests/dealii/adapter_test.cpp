// deal.II's headers take half a minute to compile and more to lint, so all suites share this file.

#include "../compatibility/dealii_api.hpp"
#include "suites/conditions.hpp"
#include "suites/dirichlet_to_neumann.hpp"
#include "suites/geometry.hpp"
#include "suites/quadrature.hpp"
#include "suites/solution_function.hpp"
#include "suites/two_ranks.hpp"
