#include "solve/session/known_answer_file.hpp"

#include <cctype>
#include <fstream>
#include <set>

#include "engine/audit/audit.hpp"

namespace asolve {
namespace {

/// Blanks inside quotes belong to the word.
std::set<std::string, std::less<>> read_words(const std::string& path) {
  std::ifstream file(path);
  if (!file) throw InputError("cannot read the known answer " + path);
  std::set<std::string, std::less<>> words;
  std::string word;
  bool quoted = false;
  bool escaped = false;
  for (char letter = 0; file.get(letter); escaped = letter == '\\' && !escaped) {
    if (letter == '"' && !escaped) quoted = !quoted;
    if (quoted || std::isspace(static_cast<unsigned char>(letter)) == 0) {
      word += letter;
    } else {
      words.insert(std::exchange(word, {}));
    }
  }
  words.insert(word);
  words.erase("");
  words.erase("Assignment:");
  return words;
}

/// Reads `x=3` or `dl(x,3)`. The value of a real is passed over.
void add_value(std::string_view word, const std::string& path, const TheoryList& theories, std::vector<Bound>& values) {
  const bool is_atom = word.starts_with("dl(") && word.ends_with(')');
  const std::string_view pair = is_atom ? word.substr(3, word.size() - 4) : word;
  const std::size_t separator = pair.rfind(is_atom ? ',' : '=');
  if (separator == pair.npos) throw InputError(path + ": the program does not show " + std::string(word));
  const IntVar var = theories.find_variable(pair.substr(0, separator));
  if (!var.valid()) return;
  const std::optional<Number> number = Number::parse(pair.substr(separator + 1));
  if (!number || !number->is_integer() || number->abs() >= kIntLimit) {
    throw InputError(path + ": " + std::string(word) + " gives no integer");
  }
  values.insert(values.end(), {at_least(var, *number->to_int64()), at_most(var, *number->to_int64())});
}

}  // namespace

void load_known_answer(const std::string& path, SolverThread& thread, const ShownTexts& texts) {
  std::set<std::string, std::less<>> words = read_words(path);
  std::vector<Lit> lits;
  const std::span<const Lit> shown = thread.directives().shown_lits(texts);
  for (std::uint32_t text = 0; text < texts.size(); ++text) {
    lits.push_back(shown[text] ^ (words.erase(std::string(texts[text])) == 0));
  }
  std::vector<Bound> values;
  for (const std::string& word : words) add_value(word, path, thread.theories(), values);
  thread.engine().audit()->known_answer->load(lits, values);
}

}  // namespace asolve
