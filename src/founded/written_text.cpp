#include "founded/written_text.hpp"

#include "theories/language/atom_reader.hpp"

namespace asolve::founded {

std::string written_text(const TheoryData& data, std::uint32_t atom) {
  std::string text = data.atom_text(atom);
  const std::string_view marked = data.name(data.atom(atom).name);
  const std::string_view name = founded_name(data, atom);
  return name.empty() || name == marked ? text : text.replace(1, marked.size(), name);
}

}  // namespace asolve::founded
