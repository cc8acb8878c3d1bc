// The library's functions on source text.
#include "source.hpp"

#include "asolve/source.hpp"

namespace asolve::python {

void bind_source(nb::module_& module) {
  module.def(
      "theory_grammar", [](std::string_view dialect) { return theory_grammar(dialect); }, "dialect"_a);
  module.def(
      "rewrite_source",
      [](const nb::bytes& text, std::string_view dialect) {
        const std::string rewritten = rewrite_source({text.c_str(), text.size()}, dialect);
        return nb::bytes(rewritten.data(), rewritten.size());
      },
      "text"_a, "dialect"_a);
  module.def(
      "included_files",
      [](const nb::bytes& text) {
        nb::list files;
        for (const auto& [path, offset, length] : outline_source({text.c_str(), text.size()}).includes) {
          files.append(nb::make_tuple(decode(path), offset, length));
        }
        return files;
      },
      "text"_a);
}

}  // namespace asolve::python
