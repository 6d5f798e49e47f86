#include "bem/curves/path.hpp"

namespace kerf::bem {

Mark Mark::advanced(double step) const {
  const double moved = end == 0 ? distance + step : distance - step;
  return moved <= 1 ? Mark{end, moved} : Mark{1 - end, 2 - moved};
}

double operator-(Mark a, Mark b) {
  if (a.end != b.end) return static_cast<double>(a.parameter() - b.parameter());
  return a.end == 0 ? a.distance - b.distance : b.distance - a.distance;
}

Path::Path(const meshes::Segment& segment)
    : segment_(segment),
      coefficients_(segment.coefficients.begin(), segment.coefficients.end()),
      length_(segment.length()) {
  // Places are measured from the nearer end, so the two halves must meet beyond double precision.
  Wide linear = (Wide(segment.end) - Wide(segment.start)) / 2.0L;
  for (int k = 3; k < count_of(coefficients_); k += 2) linear -= coefficients_[k];
  coefficients_[1] = linear;
}

Place Path::place(Mark mark) const {
  // z(s) - z(e) = (s - e) z[s, e], where Horner's scheme at e gives the divided difference.
  const long double e = mark.end == 0 ? -1 : 1;
  const long double s = mark.parameter();
  Wide deflated = 0;
  Wide quotient = 0;
  for (int k = count_of(coefficients_) - 1; k >= 1; --k) {
    deflated = deflated * e + coefficients_[k];
    quotient = quotient * s + deflated;
  }
  const Wide step = quotient * (-e * mark.distance);
  const Wide vertex = mark.end == 0 ? segment_.start : segment_.end;
  const auto anchor = static_cast<Complex>(vertex + step);
  return {anchor, static_cast<Complex>((vertex - Wide(anchor)) + step)};
}

Complex Path::derivative(Mark mark) const {
  return segment_.derivative(static_cast<double>(mark.parameter()));
}

std::vector<Complex> Path::expansion(Mark from, Mark to) const {
  const double half_width = (to - from) / 2;
  const auto middle = static_cast<double>(from.parameter() + half_width);
  std::vector<Complex> c(coefficients_.begin(), coefficients_.end());
  const int degree = count_of(c) - 1;
  double power = 1;
  for (int k = 0; k <= degree; ++k) {
    for (int j = degree - 1; j >= k; --j) c[j] += middle * c[j + 1];
    c[k] *= power;
    power *= half_width;
  }
  while (c.size() > 2 && modulus(c.back()) < 0.01 * epsilon * modulus(c[1])) c.pop_back();
  c[0] = 0;
  for (int k = count_of(c) - 1; k >= 1; --k) c[0] += k % 2 == 0 ? -c[k] : c[k];
  return c;
}

}  // namespace kerf::bem
