#include "io/table.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include <gmock/gmock.h>

namespace kerf::io {
namespace {

using Row = std::vector<std::string>;

TEST(Digits, StopAtTheFirstDigitInDoubt) {
  EXPECT_EQ((Digits{3.77, 1e-6})(3.77091952), "3.770920");
  EXPECT_EQ((Digits{377, 1e-3})(-12.3456), "-12.3");
  EXPECT_EQ((Digits{0.99999999, 1e-3})(0.99999999), "1.000");
}

TEST(Digits, ShowNoiseAsZero) {
  EXPECT_EQ((Digits{1, 1e-6})(-3e-17), "0");
  EXPECT_EQ((Digits{0, 1e-6})(-0.0), "0");
}

TEST(Digits, TakeAnExponentForVeryLargeAndVerySmallScales) {
  EXPECT_EQ((Digits{2e11, 1e-3})(1.23456e11), "1.235e+11");
  EXPECT_EQ((Digits{2e-7, 1e-3})(1.23456e-8), "1.23e-08");
}

TEST(Digits, NeverShowMoreThanADoubleHolds) {
  EXPECT_EQ((Digits{1, 1e-30})(0.1), "0.100000000000000");
}

TEST(Digits, TrimZerosOnlyAfterThePoint) {
  EXPECT_EQ((Digits{100, 1e-6}).trimmed(100), "100");
  EXPECT_EQ((Digits{1, 1e-6}).trimmed(0.25), "0.25");
  EXPECT_EQ((Digits{1e-10, 1e-6}).trimmed(5e-10), "5e-10");
}

TEST(Table, AlignsCharactersAndNotBytes) {
  const std::vector<Row> rows = {{"t\u00eate", "1.5"}, {"a", "-10.25"}};
  EXPECT_EQ(Table({"Name", "x"}).add_rows(rows, [](const Row& row) { return row; }).text(),
            "Name       x\n"
            "----  ------\n"
            "t\u00eate     1.5\n"
            "a     -10.25\n\n");
}

TEST(Table, IsEmptyWithoutRows) {
  EXPECT_EQ(Table({"Name"}).text(), "");
}

TEST(Table, CountsTheRowsThatItLeavesOut) {
  const std::vector<int> items(Table::most_rows + 7);
  const std::string text = Table({"Name"}).add_rows(items, [](int) { return Row{"X"}; }).text();
  EXPECT_EQ(std::ranges::count(text, 'X'), Table::most_rows);
  EXPECT_THAT(text, ::testing::HasSubstr("and 7 more"));
}

}  // namespace
}  // namespace kerf::io
