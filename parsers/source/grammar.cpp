// The grammar is tools/theory.lp, which has one line for each atom.
#include <algorithm>
#include <vector>

#include "asolve/source.hpp"
#include "parsers/source/dialect.hpp"

namespace asolve {
namespace {

constexpr std::string_view kGrammar =
#include "theory_grammar.inc"
    ;

/// Each atom has its own name too, for source that reaches the grounder without being rewritten.
void add_founded_atoms(std::vector<std::string>& definitions) {
  std::erase_if(definitions, [](const std::string& definition) { return definition.starts_with("&sum/0"); });
  for (const std::string_view view : source::kFoundedAtoms) {
    const std::string name(view);
    const bool assigns_only = name == "in";
    const auto add = [&](const std::string& spelling, const char* guards, const char* place) {
      definitions.push_back("&" + spelling + "/0 : term, {" + (assigns_only ? "=:" : guards) + "}, term, " + place);
    };
    add(name, "<=, <, >=, >, =, !=, =:", assigns_only ? "head" : "any");
    add("__f" + name + "_h", "<=, <, >=, >, =, !=, =:", "head");
    if (!assigns_only) add("__f" + name + "_b", "<=, <, >=, >, =, !=", "body");
  }
  definitions.emplace_back("&df/0 : term, body");
}

}  // namespace

std::string theory_grammar(std::string_view dialect, std::span<const std::string> defined_atoms) {
  const std::size_t first_atom = kGrammar.find('&');
  std::vector<std::string> definitions;
  for (std::string line : split(kGrammar.substr(first_atom), '\n')) {
    if (line.ends_with(';')) line.pop_back();
    if (line.find('&') != std::string::npos) definitions.push_back(line.substr(line.find('&')));
  }
  if (source::dialect_named(dialect) == source::Dialect::flingo) add_founded_atoms(definitions);
  std::erase_if(definitions, [&](const std::string& definition) {
    return std::ranges::count(defined_atoms, definition.substr(1, definition.find(' ') - 1)) > 0;
  });
  if (definitions.empty()) return "";
  std::string grammar(kGrammar.substr(0, first_atom));
  // The program may hold a copy of this grammar, under its name.
  if (!defined_atoms.empty()) grammar.insert(grammar.find(" {", grammar.find("#theory")), "_rest");
  for (const std::string& definition : definitions) {
    grammar += definition + (&definition == &definitions.back() ? "\n}.\n" : ";\n    ");
  }
  return grammar;
}

}  // namespace asolve
