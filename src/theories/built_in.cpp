// The list of the built-in theories. CMake's ASOLVE_THEORIES says which of them a build has.
#include <string_view>

#include "asolve/error.hpp"
#include "theories/difference/difference_theory.hpp"
#include "theories/integer/integer_theory.hpp"
#include "theories/mixed/numeric_language.hpp"
#include "theories/real/real_theory.hpp"
#include "theories/theory_list.hpp"

namespace asolve {
namespace {

constexpr bool is_built(std::string_view theory) {
  return std::string_view(ASOLVE_THEORIES).find(theory) != std::string_view::npos;
}

/// Is asked last, and refuses the atoms of the language that no theory of this build has claimed.
class LeftOut final : public TheorySolver {
 public:
  explicit LeftOut(const TheoryData& data) : data_(data) {}

  [[nodiscard]] std::optional<AtomRole> claim(std::uint32_t atom) const override {
    const std::optional<AtomKind> kind = kind_of(data_, atom);
    if (!kind) return std::nullopt;
    const char* const theory = *kind == AtomKind::diff ? "difference" : (*kind == AtomKind::real ? "real" : "integer");
    throw InputError("the atom " + data_.atom_text(atom) + " " + left_out_message(theory));
  }

 private:
  const TheoryData& data_;
};

}  // namespace

void add_built_in_theories(const TheoryHost& host) {
  constexpr bool kHasAll = is_built("integer") && is_built("difference") && is_built("real");
  if (!kHasAll) host.theories.add(std::make_unique<LeftOut>(host.program.theory()));
  if constexpr (is_built("integer") || is_built("difference") || is_built("real")) {
    const auto base = std::make_shared<NumericBase>(host);
    if constexpr (is_built("integer")) host.theories.add(make_integer_theory(base));
    if constexpr (is_built("difference")) host.theories.add(make_difference_theory(base));
    if constexpr (is_built("real")) host.theories.add(make_real_theory(base));
    host.theories.add(make_numeric_language(base));
  }
}

}  // namespace asolve
