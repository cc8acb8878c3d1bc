#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "asolve/options.hpp"
#include "asolve/program_builder.hpp"

namespace asolve {

/// SMT-LIB 2.6, and the LP format of CPLEX.
enum class ExportFormat { smtlib, lp };

struct Exported {
  std::string text;
  /// Reasons why another solver may err on the text, although it is exact.
  std::vector<std::string> warnings;
};

/// Translates a program for an SMT or MIP solver. It receives the same statements as the solver, and solves nothing.
class Exporter {
 public:
  /// Reads the options that fix the meaning of a program. Throws UsageError for one that no formula can follow, such as
  /// brave reasoning.
  explicit Exporter(const Options& options = {});
  Exporter(Exporter&& other) noexcept;
  Exporter& operator=(Exporter&& other) noexcept;
  ~Exporter();

  ProgramBuilder& program();

  /// Ends a step, as a solve call does, and gives a formula whose models are the answers of that call. Throws
  /// InputError, with the cause and the way out, if the format cannot say exactly what the program does.
  [[nodiscard]] Exported write(ExportFormat format, std::span<const Literal> assumptions = {});

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace asolve
