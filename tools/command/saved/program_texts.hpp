// Printing and saving change the texts of an answer in ways that only the program can undo.
#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>

#include "asolve/checker.hpp"
#include "command/broadcast.hpp"
#include "command/settings.hpp"

namespace asolve::command {

/// Passes a program on, and keeps its texts.
class ProgramTexts final : public Broadcast {
 public:
  ProgramTexts(ProgramBuilder& target, const PrintSettings& print) : Broadcast({&target}), print_(print) {}

  void output(std::string_view text, std::span<const Literal> condition) override;
  void theory_symbol(TheoryId term, std::string_view text) override;

  /// Gives the answer the texts of the program. One that the program shows is never changed.
  void restore(PrintedAnswer& answer) const;
  /// For DIMACS and OPB, whose variables are `prefix` and a number. Drops those that occur nowhere in the formula.
  void restore_variables(PrintedAnswer& answer, std::string_view prefix, Atom variable_count) const;

 private:
  void note_bytes(std::string_view text);
  [[nodiscard]] std::string with_own_bytes(const std::string& text) const;
  [[nodiscard]] std::string without_decoration(std::string text) const;
  void add_text(std::string text, PrintedAnswer& answer) const;

  const PrintSettings& print_;
  std::unordered_set<std::string> shown_;
  /// From how JSON spells a text or a string that is no UTF-8, to its bytes.
  std::unordered_map<std::string, std::string> bytes_;
};

}  // namespace asolve::command
