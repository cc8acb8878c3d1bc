// Reads the intermediate format of gringo. Outputs, projections and heuristics do not bear on a verdict.
#include "input/program.hpp"

namespace proof_checker {
namespace {

class AspifReader {
 public:
  AspifReader(Lines& lines, Program& program) : lines_(lines), program_(program) {}

  void read() {
    lines_.integer(1, 2);
    lines_.integer(0, 0);
    for (;;) {
      if (!lines_.next()) throw Rejection("the program ends before the 0 that closes it");
      const std::int64_t type = lines_.integer(0, 10);
      if (type == 3 || type == 4 || type == 7 || type == 10) continue;
      if (type == 1) read_rule();
      if (type == 2) read_costs();
      if (type == 5) read_external();
      if (type == 6) program_.assumptions.push_back(condition());
      if (type == 8) program_.edges.push_back({number(), number(), condition()});
      if (type == 9) read_theory(lines_.integer(0, 6));
      lines_.expect_end();
      if (type == 0) break;
    }
    if (lines_.next()) throw Rejection("proofs do not cover programs with several steps");
  }

 private:
  std::int64_t number() { return lines_.integer(INT32_MIN, INT32_MAX); }
  std::int64_t id() { return lines_.integer(0, UINT32_MAX); }

  /// Without a least weight, there are no weights.
  void read_list(std::vector<Term>& list, std::int64_t least, std::optional<std::int64_t> least_weight = {}) {
    list.clear();
    for (std::int64_t left = id(); left > 0; --left) {
      list.push_back(program_.term_for(lines_.integer(least, INT32_MAX)));
      if (least_weight) list.back().weight = lines_.integer(*least_weight, INT64_MAX);
    }
  }

  Range condition() {
    read_list(body_, -INT32_MAX);
    return program_.store(body_);
  }

  void read_rule() {
    const bool choice = lines_.integer(0, 1) == 1;
    read_list(head_, 1);
    std::optional<std::int64_t> bound;
    if (lines_.integer(0, 1) == 1) bound = lines_.integer(-INT64_MAX, INT64_MAX);
    read_list(body_, -INT32_MAX, bound ? std::optional(0) : std::nullopt);
    program_.add_rule(choice, head_, body_, bound);
  }

  void read_costs() {
    const std::int64_t priority = number();
    read_list(body_, -INT32_MAX, -INT64_MAX);
    program_.add_costs(priority, body_);
  }

  void read_external() {
    std::int64_t& value = program_.externals[program_.term_for(lines_.integer(1, INT32_MAX)).atom];
    const std::int64_t given = lines_.integer(0, 3);
    if (value != 3) value = given;
  }

  template <class Item>
  static Item known(const NumberTable<Item>& table, std::int64_t number) {
    if (const Item* item = table.find(number)) return *item;
    throw Rejection("the theory term or element " + std::to_string(number) + " is used before it is defined");
  }

  template <class Item>
  std::vector<Item> all_known(const NumberTable<Item>& table) {
    std::vector<Item> items;
    for (std::int64_t left = id(); left > 0; --left) items.push_back(known(table, id()));
    return items;
  }

  TheoryTerm read_term(std::int64_t type) {
    if (type == 0) return {TheoryTerm::number, lines_.integer(INT64_MIN, INT64_MAX)};
    if (type == 1) return {TheoryTerm::symbol, 0, std::string(lines_.counted_text())};
    const std::int64_t name = lines_.integer(-3, UINT32_MAX);
    if (name < 0) return {TheoryTerm::tuple, -name - 1, "", all_known(terms_)};
    if (known(terms_, name)->kind != TheoryTerm::symbol) throw Rejection("the name of a function is no symbol");
    return {TheoryTerm::function, 0, known(terms_, name)->name, all_known(terms_)};
  }

  void read_theory(std::int64_t type) {
    const std::int64_t subject = id();
    if (type == 3) throw Rejection("there is no theory statement of type 3");
    if (type < 3) return terms_.set(subject, &program_.theory_terms.emplace_back(read_term(type)));
    if (type == 4) {
      const std::vector<const TheoryTerm*> tuple = all_known(terms_);
      if (tuple.empty()) throw Rejection("a theory element has no term");
      return elements_.set(subject, {tuple[0], condition()});
    }
    TheoryAtom atom{subject == 0 ? kNone : program_.term_for(subject).atom, known(terms_, id()), all_known(elements_),
                    ""};
    if (type == 6) atom.relation = known(terms_, id())->name;
    if (type == 6) atom.right_side = known(terms_, id());
    program_.theory_atoms.push_back(std::move(atom));
  }

  Lines& lines_;
  Program& program_;
  std::vector<Term> head_;
  std::vector<Term> body_;
  NumberTable<const TheoryTerm*> terms_;
  NumberTable<TheoryElement> elements_;
};

}  // namespace

void read_aspif(Lines& lines, Program& program) { AspifReader(lines, program).read(); }

}  // namespace proof_checker
