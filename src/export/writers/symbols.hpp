// The names in an export. A text of the program is percent-encoded as far as the format needs, so it can be read back
// and can be nothing but a name. All other names start with `#`.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "asolve/exporter.hpp"
#include "export/formula.hpp"

namespace asolve::exporting {

/// Its number rises when names come to mean something else.
inline constexpr std::string_view kHeading = "asolve export, version 1";

class Symbols {
 public:
  /// A name that is empty, or too long to repeat, and the made-up one that stands for it.
  struct Alias {
    std::string name;
    std::string made_up;
    /// Invalid for a Boolean.
    VariableId column;
  };

  Symbols(const Formula& formula, ExportFormat format);

  [[nodiscard]] std::string name(Var var) const;
  [[nodiscard]] std::string name(VariableId column) const;
  /// Whether the other solver's model must have it: a shown text, or an atom that is not fixed.
  [[nodiscard]] bool is_visible(Var var) const;
  [[nodiscard]] const std::vector<Alias>& aliases() const { return aliases_; }

 private:
  const Formula& formula_;
  /// Empty where the name is made up.
  IndexedVector<Var, std::string> booleans_;
  IndexedVector<VariableId, std::string> columns_;
  std::vector<bool> shown_;
  std::vector<Alias> aliases_;
};

}  // namespace asolve::exporting
