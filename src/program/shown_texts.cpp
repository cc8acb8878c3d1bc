#include "program/shown_texts.hpp"

#include <bit>

namespace asolve {

std::uint32_t& ShownTexts::slot_of(std::string_view text) {
  const std::size_t mask = slots_.size() - 1;
  std::size_t place = std::hash<std::string_view>()(text) & mask;
  while (slots_[place] != kNoIndex && (*this)[slots_[place]] != text) place = (place + 1) & mask;
  return slots_[place];
}

void ShownTexts::update() {
  if (const std::size_t room = 2 * std::size_t{program_.output_count()}; slots_.size() < room) {
    slots_.assign(std::bit_ceil(room), kNoIndex);
    for (std::uint32_t text = 0; text < size(); ++text) slot_of((*this)[text]) = text;
  }
  for (std::uint32_t output = size32(text_of_); output < program_.output_count(); ++output) {
    std::uint32_t& text = slot_of(program_.output_text(output));
    if (text == kNoIndex) {
      text = size();
      first_output_.push_back(output);
    }
    text_of_.push_back(text);
  }
}

}  // namespace asolve
