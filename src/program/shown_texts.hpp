// Numbers the distinct texts of the output statements.
#pragma once

#include <tsl/robin_set.h>

#include <cstdint>
#include <string_view>
#include <vector>

#include "program/program.hpp"

namespace asolve {

class ShownTexts {
 public:
  explicit ShownTexts(const Program& program)
      : program_(program), distinct_(0, TextHash{&program}, SameText{&program}) {}

  /// Takes in the statements that the program has gained.
  void update();

  [[nodiscard]] std::uint32_t size() const { return size32(first_output_); }
  [[nodiscard]] std::string_view operator[](std::uint32_t text) const {
    return program_.output_text(first_output_[text]);
  }
  [[nodiscard]] std::uint32_t text_of(std::uint32_t output) const { return text_of_[output]; }
  [[nodiscard]] bool has_repeats() const { return first_output_.size() < text_of_.size(); }

 private:
  /// Both take output statements.
  struct TextHash {
    const Program* program;

    std::size_t operator()(std::uint32_t output) const {
      return std::hash<std::string_view>()(program->output_text(output));
    }
  };
  struct SameText {
    const Program* program;

    bool operator()(std::uint32_t a, std::uint32_t b) const {
      return program->output_text(a) == program->output_text(b);
    }
  };

  const Program& program_;
  std::vector<std::uint32_t> first_output_;
  std::vector<std::uint32_t> text_of_;
  /// What `first_output_` lists.
  tsl::robin_set<std::uint32_t, TextHash, SameText> distinct_;
};

}  // namespace asolve
