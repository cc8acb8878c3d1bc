// What the reader needs from each format.
#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "asolve/reader.hpp"
#include "parsers/scanner.hpp"

namespace asolve {

class Parser {
 public:
  virtual ~Parser() = default;

  virtual void read_step(ProgramBuilder& builder) = 0;
  /// Whether more steps may follow the one that was read.
  [[nodiscard]] virtual bool incremental() const { return false; }
  [[nodiscard]] virtual Atom variable_count() const { return 0; }
  [[nodiscard]] virtual std::span<const Atom> listed_variables() const { return {}; }
};

std::unique_ptr<Parser> make_aspif_parser(Scanner& scanner);
std::unique_ptr<Parser> make_smodels_parser(Scanner& scanner, const ReaderOptions& options);
std::unique_ptr<Parser> make_dimacs_parser(Scanner& scanner, const ReaderOptions& options, std::string_view name);
std::unique_ptr<Parser> make_opb_parser(Scanner& scanner, const ReaderOptions& options);

}  // namespace asolve
