#include "program/shown_texts.hpp"

namespace asolve {

void ShownTexts::update() {
  if (text_of_.empty()) distinct_.reserve(program_.output_count());
  for (std::uint32_t output = size32(text_of_); output < program_.output_count(); ++output) {
    const auto [first, is_new] = distinct_.insert(output);
    const std::uint32_t text = is_new ? size() : text_of_[*first];
    if (is_new) first_output_.push_back(output);
    text_of_.push_back(text);
  }
}

}  // namespace asolve
