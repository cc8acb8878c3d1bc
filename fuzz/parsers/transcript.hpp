// Writes down what a reader passes on, so that two readings can be compared.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <type_traits>

#include "asolve/error.hpp"
#include "asolve/reader.hpp"

namespace asolve {

class Transcript final : public ProgramBuilder {
 public:
  /// One line for each statement, a line `end` for each step, and the message of an error. The reader gets the input
  /// in pieces of `piece_size` bytes.
  static std::string of(std::string_view input, std::size_t piece_size, const ReaderOptions& options = {}) {
    const auto source = [&](std::span<char> buffer) {
      const std::size_t count = input.copy(buffer.data(), std::min(buffer.size(), piece_size));
      input.remove_prefix(count);
      return count;
    };
    Transcript transcript;
    transcript.size_limit_ = 100 * input.size();
    try {
      for (Reader reader(source, "in", options); reader.read_step(transcript);) transcript.note("end");
    } catch (const InputError& error) {
      transcript.text_ += error.what();
    }
    return transcript.text_;
  }

  using Atoms = std::span<const Atom>;
  using Terms = std::span<const WeightedLiteral>;
  using Ids = std::span<const TheoryId>;
  void rule(HeadKind k, Atoms h, Atoms b) override { note("rule", k, h, b); }
  void weight_rule(HeadKind k, Atoms h, Weight w, Terms b) override { note("weight", k, h, w, b); }
  void minimize(std::int32_t p, Terms t) override { note("minimize", p, t); }
  void remove_minimize() override { note("remove minimize"); }
  void project(Atoms a) override { note("project", a); }
  void output(std::string_view t, Atoms c) override { note("output", t, c); }
  void external(Atom a, ExternalValue v) override { note("external", a, v); }
  void assume(Atoms l) override { note("assume", l); }
  void heuristic(Atom a, HeuristicModifier m, std::int32_t v, std::uint32_t p, Atoms c) override {
    note("heuristic", a, m, v, p, c);
  }
  void edge(std::int32_t u, std::int32_t v, Atoms c) override { note("edge", u, v, c); }
  void theory_number(TheoryId t, std::int64_t n) override { note("number", t, n); }
  void theory_symbol(TheoryId t, std::string_view s) override { note("symbol", t, s); }
  void theory_function(TheoryId t, TheoryId n, Ids a) override { note("function", t, n, a); }
  void theory_tuple(TheoryId t, TupleKind k, Ids a) override { note("tuple", t, k, a); }
  void theory_element(TheoryId e, Ids t, Atoms c) override { note("element", e, t, c); }
  void theory_atom(Atom a, TheoryId n, Ids e, std::optional<TheoryGuard> g) override {
    g ? note("atom", a, n, e, g->relation, g->right_side) : note("atom", a, n, e);
  }

 private:
  template <class Item>
  static std::string spell(const Item& item) {
    if constexpr (std::is_same_v<Item, std::string_view>) {
      return std::string(item);
    } else if constexpr (std::is_same_v<Item, WeightedLiteral>) {
      return spell(item.literal) + "=" + spell(item.weight);
    } else if constexpr (std::is_scalar_v<Item>) {
      return std::to_string(static_cast<std::int64_t>(item));
    } else {
      std::string list = "[";
      for (const auto& element : item) list.append(list.size() > 1 ? " " : "").append(spell(element));
      return list + "]";
    }
  }

  template <class... Items>
  void note(const char* statement, const Items&... items) {
    // A header can ask for a million variables, which would take up all the time of a fuzzer.
    if (text_.size() > size_limit_) throw InputError("the transcript is too long");
    text_ += statement;
    (text_.append(" ").append(spell(items)), ...);
    text_ += '\n';
  }

  std::string text_;
  std::size_t size_limit_ = SIZE_MAX;
};

}  // namespace asolve
