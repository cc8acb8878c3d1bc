#include "asolve/exporter.hpp"

#include <doctest/doctest.h>

#include <array>

#include "asolve/error.hpp"

namespace asolve {
namespace {

bool has_line(const Exported& exported, const std::string& line) {
  return exported.text.find('\n' + line + '\n') != std::string::npos;
}

TEST_CASE("an export has all steps so far, and the assumptions of the last") {
  Exporter exporter;
  exporter.program().rule(HeadKind::choice, std::array{1}, {});
  exporter.program().output("a", std::array{1});
  CHECK(has_line(exporter.write(ExportFormat::smtlib, std::array{-1}), "(assert (not |a|))"));
  exporter.program().rule(HeadKind::disjunction, {}, std::array{-1});
  const Exported second = exporter.write(ExportFormat::lp);
  CHECK(has_line(second, " a = 1"));
  CHECK(second.warnings.empty());
}

TEST_CASE("line breaks and stray bytes in a text stay inside its name") {
  Exporter exporter;
  exporter.program().output("a\nEnd\r|\xFF", {});
  CHECK(has_line(exporter.write(ExportFormat::lp), " a%0AEnd%0D|%FF = 1"));
  CHECK(has_line(exporter.write(ExportFormat::smtlib), "(assert |a%0AEnd%0D%7C%FF|)"));
}

TEST_CASE("an exporter that was moved from says so") {
  Exporter exporter;
  const Exporter other = std::move(exporter);
  CHECK_THROWS_AS(exporter.program(), UsageError);  // NOLINT(bugprone-use-after-move)
}

}  // namespace
}  // namespace asolve
