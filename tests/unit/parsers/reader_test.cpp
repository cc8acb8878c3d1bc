#include <doctest/doctest.h>

#include <string>
#include <utility>
#include <vector>

#include "fuzz/parsers/transcript.hpp"

namespace asolve {
namespace {

using namespace std::string_literals;

/// Also checks that it makes no difference where the input is split.
std::string transcribe(const std::string& input, const ReaderOptions& options = {}) {
  std::string whole = Transcript::of(input, SIZE_MAX, options);
  for (const std::size_t piece_size : {1, 2, 3, 7}) CHECK(Transcript::of(input, piece_size, options) == whole);
  return whole;
}

std::string with_each(char wanted, const std::string& replacement, const std::string& text) {
  std::string result;
  for (const char character : text) result += character == wanted ? replacement : std::string(1, character);
  return result;
}

template <class Unit>
std::string in_units(const std::basic_string<Unit>& text, bool big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (std::size_t i = 0; i < sizeof(Unit); ++i) {
      bytes += static_cast<char>(unit >> 8 * (big_endian ? sizeof(Unit) - 1 - i : i));
    }
  }
  return bytes;
}

const std::string kEveryAspifStatement = R"(asp 1 0 0 incremental
1 0 2 1 2 0 2 3 -4
1 1 1 1 1 -5 2 2 6 -3 1152921504606846976
2 -1 1 -2 -7
3 1 2
4 3 a b 1 -1
4 0  0
5 4 2
6 1 -4
7 5 1 -2 3 1 2
8 0 -1 0
10 a comment
0
9 0 0 -9223372036854775808
9 1 1 1 f
9 2 2 1 1 0
9 2 3 -3 2 0 2
9 4 0 1 3 1 -1
9 5 0 1 1 0
9 6 5 1 0 1 2
0
)";

const std::string kEverySmodelsRule = R"(90 0
1 1 2 1 2 3
2 2 2 1 1 3 4
3 2 3 4 0 0
5 5 3 2 1 3 4 1 2
6 0 1 1 3 7
6 0 0 0
8 2 6 7 0 0
91 8 0
92 9
0
3 p("a b")
0
B+
3
0
B-
1
0
E
10
0
1
90 0
1 1 1 0 8
0
0
B+
0
B-
0
1
)";

TEST_CASE("the reader passes on every aspif statement") {
  CHECK(transcribe(kEveryAspifStatement) == R"(rule 0 [1 2] [3 -4]
weight 1 [1] -5 [2=6 -3=1152921504606846976]
minimize -1 [-2=-7]
project [2]
output a b [-1]
output  []
external 4 2
assume [-4]
heuristic 1 5 -2 3 [2]
edge 0 -1 []
end
number 0 -9223372036854775808
symbol 1 f
function 2 1 [0]
tuple 3 2 [0 2]
element 0 [3] [-1]
atom 0 1 [0]
atom 5 1 [] 1 2
end
)");
}

TEST_CASE("the reader passes on every smodels rule") {
  CHECK(transcribe(kEverySmodelsRule) == R"(rule 0 [1] [-2 3]
weight 0 [2] 1 [-3=1 4=1]
rule 1 [3 4] []
weight 0 [5] 3 [-3=1 4=2]
minimize 0 [-3=7]
minimize 1 []
rule 0 [6 7] []
external 8 2
external 9 3
output p("a b") [3]
rule 0 [] [-3]
rule 0 [] [1]
external 10 0
end
remove minimize
rule 0 [] [8]
end
)");
}

TEST_CASE("reserved names in smodels are statements only on request") {
  const std::string input =
      "0\n1 _heuristic(f(1,\")\"),sign,-2)\n2 _edge((1,2),b)\n3 f(1,\")\")\n4 _acyc_1_b_b\n0\nB+\n0\nB-\n0\n1";
  CHECK(transcribe(input, {.smodels_edges = true, .smodels_heuristics = true}) ==
        "edge 0 1 [2]\noutput f(1,\")\") [3]\nedge 1 1 [4]\nheuristic 3 1 -2 2 [1]\nend\n");
  CHECK(transcribe(input).starts_with("output _heuristic"));
}

TEST_CASE("line ends, blanks and byte-order marks make no difference") {
  for (const std::string& clean : {kEveryAspifStatement, kEverySmodelsRule, "c x\np cnf 2 1\n1\n-2 0\n%\n0\n"s,
                                   "h 1 0\n2 -1 0\n"s, "* #variable= 1 #constraint= 1\n* x\n+1 x1\n>= 1 ;\n"s}) {
    const std::string expected = transcribe(clean);
    CHECK(expected.ends_with("end\n"));
    for (const char* line_end : {"\r\n", "\r", "\r\r\n", " \n", "\t\n\n  "}) {
      CHECK(transcribe(with_each('\n', line_end, clean)) == expected);
    }
    for (const std::string& variant :
         {"\xEF\xBB\xBF" + clean, "\n " + clean, clean + "\x1A", clean.substr(0, clean.size() - 1)}) {
      CHECK(transcribe(variant) == expected);
    }
  }
}

TEST_CASE("UTF-16 and UTF-32 are read as UTF-8") {
  const std::string expected = "output ö€😀 []\nend\n";
  const std::u16string narrow = u"asp 1 0 0\r\n4 9 ö€😀 0\r\n0\r\n";
  const std::u32string wide = U"asp 1 0 0\r\n4 9 ö€😀 0\r\n0\r\n";
  for (const bool big_endian : {false, true}) {
    CHECK(transcribe(in_units(narrow, big_endian)) == expected);
    CHECK(transcribe(in_units(u'\uFEFF' + narrow, big_endian)) == expected);
    CHECK(transcribe(in_units(wide, big_endian)) == expected);
    CHECK(transcribe(in_units(U'\uFEFF' + wide, big_endian)) == expected);
  }
  CHECK(transcribe(in_units(narrow, false) + "x").ends_with("the input is not valid UTF-16"));
  CHECK(transcribe(in_units(narrow.substr(0, 18) + u"x", false)) == "in, line 2: the input is not valid UTF-16");
}

TEST_CASE("statements may be longer than the reader's buffer") {
  const std::string name(200'000, 'x');
  CHECK(Transcript::of("asp 1 0 0\n4 200000 " + name + " 0\n0\n", SIZE_MAX) == "output " + name + " []\nend\n");
}

TEST_CASE("broken input is reported with its line and its cause") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "line 1: the input is empty"},
      {"\x1F\x8B\x08\x08", "line 1: the input, which is packed with gzip, is cut off"},
      {"a :- b.", "line 1: this is not a ground program"},
      {"asp 3 0 0\n0\n", "line 1: expected an aspif version from 1 to 2, found '3'"},
      {"asp 1 1 0\n0\n", "line 1: aspif 1.1 is not supported"},
      {"asp 1 0 0 other\n0\n", "line 1: expected no other tag than 'incremental', found 'other'"},
      {"asp 1 0 0 incremental\n", "line 2: the input ends before the 0"},
      {"asp 1 0 0\n0\n0\n", "line 3: expected the end of the input"},
      {"asp 1 0 0\r\n\r\n11\r\n", "line 3: expected a statement type from 0 to 10, found '11'"},
      {"asp 1 0 0\n1 0 1 0 0 0\n", "line 2: expected an atom from 1"},
      {"asp 1 0 0\n1 0 0 0 1 0\n", "line 2: expected a literal, found '0'"},
      {"asp 1 0 0\n1 0 0 0 2 1\n0\n", "line 2: expected a literal, but the line ends"},
      {"asp 1 0 0\n1 0 0 0 2 1", "line 2: expected a literal, but the input ends here"},
      {"asp 1 0 0\n1 0 0 0 1 1 2\n", "line 2: expected the end of the line, found '2'"},
      {"asp 1 0 0\n6 1 1x\xFF\n", "line 2: expected a literal, found '1x\\xff'"},
      {"asp 1 0 0\n6 1 18446744073709551617\n", "line 2: expected a literal from"},
      {"asp 1 0 0\n4 2 abc 0\n0\n", "line 2: the text 'ab' does not have the stated 2 bytes"},
      {"asp 1 0 0\n4 5 a 0\n0 0\n0\n", "line 2: the text 'a 0' does not have the stated 5 bytes"},
      {"asp 1 0 0\n9 3 0\n", "line 2: there is no theory statement of type 3"},
      {"asp 2 0 0\n4 2 7 0\n", "line 2: output term 7 is used before it is defined"},
      {"4 1 0 0\n", "line 1: smodels has no rule type 4"},
      {"1 1 1 2 3\n", "line 1: expected a count of negative literals from 0 to 1"},
      {"1 1 0 0\n0\n0\n", "line 4: expected 'B+', but the input ends here"},
      {"p cnf 1 1\n2 0\n", "line 2: expected a literal from -1 to 1"},
      {"p cnf 1 1\n1", "line 2: expected the 0 that ends a clause"},
      {"p cnf 1 2\n1 0\n", "line 3: the header declares 2 clauses"},
      {"p cnf+ 1 1\n1 < 1\n", "line 2: expected '<=' or '>='"},
      {"c no header\n-1 2 0\n", "line 2: the header is missing"},
      {"* #varia", "line 1: there are only comments"},
      {"* #variable= 1 #constraint= 1\n+1 x2 >= 1;", "line 2: expected a variable from 1 to 1"},
      {"* #variable= 1 #constraint= 1\n+1 x1 > 1;", "line 2: expected a coefficient, '>='"},
      {"* #variable= 1 #constraint= 1\n+1 x1 >= 1", "line 2: expected ';'"},
  };
  for (const auto& each : cases) {
    const std::string transcript = transcribe(each.first);
    CHECK_MESSAGE(transcript.find("in, " + each.second) != std::string::npos, transcript);
  }
}

TEST_CASE("a reader asks for nothing beyond the end of a step, and is closed by an error") {
  std::vector<std::string> pieces{"1 0\n", "asp 1 0 0 incremental\n0\n"};
  Reader reader(
      [&](std::span<char> buffer) {
        const std::size_t count = pieces.back().copy(buffer.data(), buffer.size());
        pieces.pop_back();
        return count;
      },
      "in");
  Transcript transcript;
  CHECK(reader.read_step(transcript));
  CHECK(pieces.size() == 1);
  CHECK_THROWS_AS(reader.read_step(transcript), InputError);
  CHECK_THROWS_AS(reader.read_step(transcript), UsageError);
}

}  // namespace
}  // namespace asolve
