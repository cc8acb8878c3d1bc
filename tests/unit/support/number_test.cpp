#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "asolve/error.hpp"
#include "support/rational.hpp"

namespace asolve {
namespace {

std::string reprinted(std::string_view text) {
  const std::optional<Number> number = Number::parse(text);
  return number ? number->to_string() : "invalid";
}

/// Numbers on both sides of each change of representation.
std::vector<Number> boundary_numbers() {
  const std::vector<Number> integers{1,         2, 6, INT32_MAX, std::int64_t{1} << 62, INT64_MAX, UINT64_MAX / 2 + 1,
                                     UINT64_MAX};
  std::vector<Number> numbers{0};
  for (const Number& numerator : integers) {
    for (const Number& denominator : integers) {
      numbers.push_back(numerator / denominator);
      numbers.push_back(-numerator / denominator);
    }
  }
  return numbers;
}

TEST_CASE("numbers are read exactly") {
  CHECK(reprinted("-12") == "-12");
  CHECK(reprinted("+0.250") == "1/4");
  CHECK(reprinted("1.5e-3") == "3/2000");
  CHECK(reprinted("2E3") == "2000");
  CHECK(reprinted("-6/8") == "-3/4");
  CHECK(reprinted("123456789012345678901234567890.5") == "246913578024691357802469135781/2");
  for (const char* text : {"", "-", ".", "1/0", "1/", "1/-2", "1 ", "0x1", "1e", "1e10000", "1.2.3", "nan"}) {
    CHECK_MESSAGE(reprinted(text) == "invalid", text);
  }
}

TEST_CASE("decimals round halves away from zero") {
  CHECK(Number(2, 3).to_decimal(3) == "0.667");
  CHECK(Number(-5, 2).to_decimal(0) == "-3");
  CHECK(Number(-1, 1000).to_decimal(2) == "0.00");
  CHECK(Number(7).to_decimal(1) == "7.0");
}

TEST_CASE("numbers leave machine words and come back") {
  CHECK((Number(INT64_MAX) + 1).to_string() == "9223372036854775808");
  CHECK((Number(INT64_MAX) * INT64_MAX).to_string() == "85070591730234615847396907784232501249");
  CHECK_FALSE((Number(INT64_MAX) + 1).to_int64());
  CHECK((Number(INT64_MAX) + 1 - 1).to_int64() == INT64_MAX);
  CHECK(Number(INT64_MIN).to_int64() == INT64_MIN);
  CHECK(-Number(INT64_MIN) == Number(INT64_MAX) + 1);
  CHECK(gcd(Number(1, 2), Number(2, 3)) == Number(1, 6));
  CHECK_THROWS_AS(Number(1) / 0, UsageError);
}

TEST_CASE("arithmetic in words agrees with arithmetic in GMP") {
  const Number huge = Number(UINT64_MAX) * UINT64_MAX * UINT64_MAX + 2;
  const std::vector<Number> numbers = boundary_numbers();
  for (const Number& a : numbers) {
    REQUIRE(Number::parse(a.to_string()) == a);
    REQUIRE(a.numerator() / a.denominator() == a);
    REQUIRE(a.floor() == (a + huge).floor() - huge);
    REQUIRE(a.ceil() == (a + huge).ceil() - huge);
    REQUIRE(a.hash() == (a + huge - huge).hash());
    for (const Number& b : numbers) {
      REQUIRE(a + b == a + huge + b - huge);
      REQUIRE(a - b == a + huge - b - huge);
      REQUIRE(a * b == a * huge * b / huge);
      REQUIRE((a < b) == (a + huge < b + huge));
      if (!b.is_zero()) REQUIRE(a / b == a * huge / (b * huge));
    }
  }
}

}  // namespace
}  // namespace asolve
