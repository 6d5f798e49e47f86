// Encodings and the JSON writer.

#include "io/encoding.hpp"

#include <gtest/gtest.h>

#include "io/formats/json_writer.hpp"
#include "io/plane.hpp"

namespace kerf::io {
namespace {

TEST(Encoding, NamesStayText) {
  EXPECT_EQ(markup_text("<a b='c'>&\"\x01"), "&lt;a b=&#39;c&#39;&gt;&amp;&quot;\ufffd");
  EXPECT_EQ(quoted_text("a\"\\\n\u00e9"), "\"a\\\"\\\\\\u000a\u00e9\"");
  EXPECT_EQ(csv_text("top, \"left\"-edge"), R"("top, ""left""-edge")");
  EXPECT_EQ(csv_text("=1+1"), R"("'=1+1")");
  EXPECT_EQ(csv_text("\t@a;-b"), R"(" '@a;'-b")");
}

TEST(Encoding, ReplacesWhatIsNotUtf8) {
  EXPECT_EQ(markup_text("\u00e9\u20ac\U0001f600"), "\u00e9\u20ac\U0001f600");
  EXPECT_EQ(markup_text("t\xeate"), "t\ufffdte");
  EXPECT_EQ(markup_text("\xc0\xbc"), "\ufffd\ufffd");            // An overlong "<".
  EXPECT_EQ(markup_text("\xed\xa0\x80"), "\ufffd\ufffd\ufffd");  // A surrogate.
  EXPECT_EQ(markup_text("a\xe2\x82"), "a\ufffd\ufffd");
}

TEST(Encoding, ShortensBetweenCharacters) {
  EXPECT_EQ(shortened("\u00e9t\u00e9", 3), "\u00e9t\u00e9");
  EXPECT_EQ(shortened("\u00e9\u00e9\u00e9s", 3), "\u00e9\u00e9\u2026");
}

TEST(Encoding, Base64) {
  EXPECT_EQ(base64("f"), "Zg==");
  EXPECT_EQ(base64("fo"), "Zm8=");
  EXPECT_EQ(base64("\xff\xfe\xfd"), "//79");
}

TEST(JsonWriter, NestsAndKeepsEveryDigit) {
  JsonWriter json;
  json.field("a", std::vector<Point>{{0.1 + 0.2, 1}, {1e300, missing}})
      .field("\"", std::vector<int>{})
      .field("c", std::optional<bool>());
  EXPECT_EQ(json.finish(), R"({
  "a": [
    [0.30000000000000004, 1.0],
    [1e+300, null]
  ],
  "\"": [],
  "c": null
}
)");
}

}  // namespace
}  // namespace kerf::io
