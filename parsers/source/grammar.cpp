// The grammars are tools/theory.lp and tools/globals.lp, which have one line for each atom.
#include <algorithm>
#include <vector>

#include "asolve/source.hpp"
#include "parsers/source/dialect.hpp"

namespace asolve {
namespace {

constexpr std::string_view kGrammar =
#include "theory_grammar.inc"
    ;
constexpr std::string_view kGlobalsGrammar =
#include "globals_grammar.inc"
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

std::vector<std::string> definitions_in(std::string_view grammar) {
  std::vector<std::string> definitions;
  for (std::string line : split(grammar.substr(grammar.find("#theory")), '\n')) {
    if (line.ends_with(';')) line.pop_back();
    if (line.find('&') != std::string::npos) definitions.push_back(line.substr(line.find('&')));
  }
  return definitions;
}

/// `grammar` with other definitions of atoms.
std::string with_atoms(std::string_view grammar, std::vector<std::string> definitions,
                       std::span<const std::string> defined_atoms) {
  std::erase_if(definitions, [&](const std::string& definition) {
    return std::ranges::count(defined_atoms, definition.substr(1, definition.find(' ') - 1)) > 0;
  });
  if (definitions.empty()) return "";
  std::string text(grammar.substr(0, grammar.find('&', grammar.find("#theory"))));
  // The program may hold a copy of this grammar, under its name.
  if (!defined_atoms.empty()) text.insert(text.find(" {", text.find("#theory")), "_rest");
  for (const std::string& definition : definitions) {
    text += definition + (&definition == &definitions.back() ? "\n}.\n" : ";\n    ");
  }
  return text;
}

}  // namespace

std::string theory_grammar(std::string_view dialect, std::span<const std::string> defined_atoms) {
  std::vector<std::string> definitions = definitions_in(kGrammar);
  if (source::dialect_named(dialect) == source::Dialect::flingo) add_founded_atoms(definitions);
  return with_atoms(kGrammar, std::move(definitions), defined_atoms);
}

std::string globals_grammar(std::span<const std::string> defined_atoms) {
  return with_atoms(kGlobalsGrammar, definitions_in(kGlobalsGrammar), defined_atoms);
}

}  // namespace asolve
