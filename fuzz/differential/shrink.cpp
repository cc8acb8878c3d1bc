#include "differential/shrink.hpp"

#include <algorithm>

namespace asolve::fuzz {
namespace {

class Shrinker {
 public:
  Shrinker(Case& test, const std::function<bool(const Case&)>& fails) : test_(test), fails_(fails) {}

  /// Returns whether anything could be dropped.
  bool pass() {
    progress_ = false;
    drop_items(test_.statements);
    if (test_.rivals.size() > 1) drop_items(test_.rivals, 1);
    if (test_.rivals.empty()) drop_options(test_.options, {});
    for (Settings& rival : test_.rivals) drop_options(rival, test_.options);
    if (!test_.changes.empty()) attempt(test_.changes, {});
    if (test_.stride != 1) attempt(test_.stride, 1);
    if (test_.steps > 1) attempt(test_.steps, test_.steps - 1);
    for (Statement& statement : test_.statements) simplify(statement);
    return progress_;
  }

 private:
  template <class Part>
  bool attempt(Part& part, Part simpler) {
    std::swap(part, simpler);
    if (fails_(test_)) return progress_ = true;
    std::swap(part, simpler);
    return false;
  }

  template <class Item>
  void drop_items(std::vector<Item>& items, std::ptrdiff_t keep = 0) {
    for (std::ptrdiff_t run = (std::ssize(items) + 1) / 2; run > 0; run /= 2) {
      for (std::ptrdiff_t begin = 0; begin + run <= std::ssize(items) && std::ssize(items) - run >= keep;) {
        std::vector<Item> rest = items;
        rest.erase(rest.begin() + begin, rest.begin() + begin + run);
        if (!attempt(items, rest)) begin += run;
      }
    }
  }

  void drop_options(Settings& options, const Settings& keep) {
    for (const auto& [name, value] : Settings(options)) {
      if (name == "models" || keep.contains(name)) continue;
      Settings rest = options;
      rest.erase(name);
      attempt(options, rest);
    }
  }

  void simplify(Statement& statement) {
    // Rivals tell answers apart by the outputs.
    if (statement.kind == Kind::output && !test_.rivals.empty()) return;
    drop_items(statement.body);
    const bool may_lose_atoms = statement.kind == Kind::rule || statement.kind == Kind::choice;
    if (may_lose_atoms || statement.kind == Kind::project) drop_items(statement.atoms);
    Constraint& constraint = statement.constraint;
    if (constraint.confines >= 0) return;
    if (constraint.style != 0) attempt(constraint.style, std::uint64_t{0});
    drop_items(constraint.elements, constraint.form == Form::diff ? 1 : 0);
    for (Element& element : constraint.elements) drop_items(element.condition);
  }

  Case& test_;
  const std::function<bool(const Case&)>& fails_;
  bool progress_ = false;
};

}  // namespace

Case shrink(Case test, const std::function<bool(const Case&)>& fails) {
  for (Shrinker shrinker(test, fails); shrinker.pass();) {
  }
  return test;
}

}  // namespace asolve::fuzz
