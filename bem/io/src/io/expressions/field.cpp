#include "io/expressions/field.hpp"

#include "io/expressions/scan.hpp"

namespace kerf::io {

ScalarField field_of(const Expression& expression) {
  const ScalarField field = [f = expression](Point p, Vector normal) {
    return f.n_variables() == 2 ? f({p.x, p.y}) : f({p.x, p.y, normal.x, normal.y});
  };
  if (expression.is_constant()) return field({}, {});
  return field.with_scanner(
      [expression](const detail::Track& track) { return scan(expression.program(), track); });
}

}  // namespace kerf::io

namespace kerf {

ScalarField parse_field(const std::string& text) {
  return io::field_of(Expression(text, {"x", "y", "nx", "ny"}));
}

}  // namespace kerf
