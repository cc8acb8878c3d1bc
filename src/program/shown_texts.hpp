// Numbers the distinct texts of the output statements.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "program/program.hpp"

namespace asolve {

class ShownTexts {
 public:
  explicit ShownTexts(const Program& program) : program_(program) {}

  /// Takes in the statements that the program has gained.
  void update();

  [[nodiscard]] std::uint32_t size() const { return size32(first_output_); }
  [[nodiscard]] std::string_view operator[](std::uint32_t text) const {
    return program_.output_text(first_output_[text]);
  }
  [[nodiscard]] std::uint32_t text_of(std::uint32_t output) const { return text_of_[output]; }
  [[nodiscard]] bool has_repeats() const { return first_output_.size() < text_of_.size(); }

 private:
  std::uint32_t& slot_of(std::string_view text);

  const Program& program_;
  std::vector<std::uint32_t> first_output_;
  std::vector<std::uint32_t> text_of_;
  /// An open-addressing table of text numbers.
  std::vector<std::uint32_t> slots_;
};

}  // namespace asolve
