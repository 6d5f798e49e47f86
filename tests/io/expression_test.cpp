#include <kerf/io/expression.hpp>

#include <cmath>
#include <numbers>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <gmock/gmock.h>

#include <kerf/meshes/input_error.hpp>

namespace kerf::io {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

double at(const std::string& text, double x, double y = 0) {
  return Expression(text, {"x", "y"})({x, y});
}

TEST(Expression, KnowsPiToFullPrecision) {
  EXPECT_EQ(evaluate_constant("pi"), std::numbers::pi);
}

TEST(Expression, RefusesTheWrongNumberOfValues) {
  EXPECT_THROW(Expression("x", {"x"})({1, 2}), std::invalid_argument);
}

TEST(Expression, FollowsThePrecedenceOfMathematics) {
  EXPECT_EQ(at("-x^2", 3), -9);
  EXPECT_EQ(at("2^x^2", 3), 512);
  EXPECT_EQ(at("2^-x", 3), 0.125);
  EXPECT_EQ(at("1 - x / 2 * y", 3, 4), -5);
}

TEST(Expression, HasEveryDocumentedFunction) {
  const double x = 0.3;
  const double y = -2.5;
  const std::vector<std::pair<std::string, double>> cases = {
      {"abs(y)", 2.5},
      {"acos(x)", std::acos(x)},
      {"acosh(-y)", std::acosh(-y)},
      {"asin(x)", std::asin(x)},
      {"asinh(1e-20)", 1e-20},
      {"atan(x)", std::atan(x)},
      {"atan2(y, x)", std::atan2(y, x)},
      {"atanh(x)", std::atanh(x)},
      {"ceil(y)", -2},
      {"cos(x)", std::cos(x)},
      {"cosh(x)", std::cosh(x)},
      {"erf(x)", std::erf(x)},
      {"exp(x)", std::exp(x)},
      {"floor(y)", -3},
      {"hypot(3, 4)", 5},
      {"ln(x)", std::log(x)},
      {"log(x)", std::log(x)},
      {"log10(1000)", 3},
      {"log2(8)", 3},
      {"max(x, y)", x},
      {"min(x, y)", y},
      {"pow(y, 2)", 6.25},
      {"sign(y) + 2 * sign(0) + 4 * sign(x)", 3},
      {"sin(x)", std::sin(x)},
      {"sinh(x)", std::sinh(x)},
      {"sqrt(x)", std::sqrt(x)},
      {"tan(x)", std::tan(x)},
      {"tanh(x)", std::tanh(x)},
  };
  for (const auto& [text, value] : cases) EXPECT_DOUBLE_EQ(at(text, x, y), value) << text;
}

TEST(Expression, ComparesAndCombines) {
  EXPECT_EQ(at("0 < x && x <= 1", 1), 1);
  EXPECT_EQ(at("0 < x && x <= 1", 2), 0);
  EXPECT_EQ(at("x >= 5 || y != 0 && x == 2", 2, 1), 1);
  EXPECT_EQ(at("(x < 1) == (y < 1)", 2, 3), 1);
  EXPECT_EQ(at("x < 0 ? -1 : x > 1 ? 1 : x", 0.5), 0.5);
}

TEST(Expression, KeepsADifferenceExactFarFromTheOrigin) {
  EXPECT_EQ(at("(x - 4194304) * 0.1", 4194304.5), 0.05);
}

TEST(Expression, PassesOnAValueThatIsNotFinite) {
  EXPECT_TRUE(std::isinf(at("1 / x", 0)));
  EXPECT_TRUE(std::isnan(at("max(0, sqrt(x))", -1)));
  EXPECT_TRUE(std::isnan(at("min(sqrt(x), 0)", -1)));
}

TEST(Expression, KnowsWhetherItIsConstant) {
  EXPECT_TRUE(Expression("2 * pi", {"x"}).is_constant());
  EXPECT_FALSE(Expression("2 * x", {"x"}).is_constant());
}

TEST(Expression, ExplainsMistakes) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"1,5", "1.5, not 1,5"},
      {"2 * (x + 1,5)", "1.5, not 1,5"},
      {"sin(0,5)", "1.5, not 1,5"},
      {"max(0,5, x)", "1.5, not 1,5"},
      {"atan2(x)", "too few"},
      {"x = 1", "compare with =="},
      {"0 < x < 1", "Join them with &&"},
      {"x**2", "power with ^"},
      {"2x", "product with *"},
      {"2(x + 1)", "product with *"},
      {"z + 1", R"("z" is not known here. Values: x, y, pi)"},
      {"Sin(x)", "Functions: abs,"},
      {"sin x", "sin(...)"},
      {"_pi", "cannot be read"},
      {"x % 2", "cannot be read"},
      {"1e999", "1e999"},
      {"(x + 1", "left open"},
      {"x +", "missing at the end"},
      {"", "missing at the end"},
      {R"("x")", "syntax"},
      {std::string(30000, '1'), "too long"},
  };
  for (const auto& mistake : cases) {
    EXPECT_THAT([&] { at(mistake.first, 0); }, ThrowsMessage<InputError>(HasSubstr(mistake.second)))
        << mistake.first;
  }
}

TEST(Expression, QuotesALongTextOnlyRoundTheFault) {
  std::string sum;
  for (int k = 0; k < 2000; ++k) sum += "x+";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {sum + "oops+" + sum + "1", "x+oops+x"},
      {sum + "x**2+" + sum + "1", "x+x**2+x"},
      {sum + "1,5+" + sum + "1", "x+1,5+x"},
      {sum + "x%" + sum + "1", "x+x%x"},
      {sum + std::string(5000, 'q'), "x+qqq"},
      {sum + "\u00b5" + sum + "1", "x+\u00b5x"},
      {sum + "(1", "x+(1"},
      {std::string(200000, '1'), "too long"},
  };
  for (const auto& mistake : cases) {
    EXPECT_THAT([&] { at(mistake.first, 0); },
                ThrowsMessage<InputError>(testing::AllOf(
                    HasSubstr(mistake.second), HasSubstr("near character"),
                    testing::ResultOf([](const std::string& text) { return text.size(); },
                                      testing::Lt(500U)))));
  }
}

TEST(Expression, AConstantMustBeFiniteAndFreeOfVariables) {
  EXPECT_THAT([] { return evaluate_constant("1 / 0"); },
              ThrowsMessage<InputError>(HasSubstr("not finite")));
  EXPECT_THAT([] { return evaluate_constant("2 * x"); },
              ThrowsMessage<InputError>(HasSubstr(R"("x" is not known here)")));
}

}  // namespace
}  // namespace kerf::io
