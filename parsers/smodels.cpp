// The numeric format of lparse: rules, a symbol table and a compute statement, with clasp's rule types for steps.
#include <unordered_set>
#include <utility>
#include <vector>

#include "parsers/parser.hpp"
#include "parsers/smodels_symbols.hpp"

namespace asolve {
namespace {

enum RuleType {
  kBasic = 1,
  kCardinality = 2,
  kChoice = 3,
  kWeight = 5,
  kMinimize = 6,
  kDisjunctive = 8,
  kIncremental = 90,
  kExternal = 91,
  kRelease = 92,
};

class SmodelsParser final : public Parser {
 public:
  SmodelsParser(Scanner& scanner, const ReaderOptions& options) : scanner_(scanner), symbols_(options) {}

  void read_step(ProgramBuilder& builder) override {
    // Grounders write the whole objective again in each step.
    if (std::exchange(next_priority_, 0) > 0) builder.remove_minimize();
    step_has_lines_ = false;
    while (const std::int64_t type = first_on_line("a rule type")) read_rule(type, builder);
    while (const Atom atom = first_on_line("an atom")) {
      if (scanner_.at_line_end()) scanner_.fail_expecting("the name of an atom");
      symbols_.add(atom, scanner_.rest_of_line(), builder);
    }
    symbols_.end_table(builder);
    read_compute("B+", -1, builder);
    read_compute("B-", 1, builder);
    scanner_.peek_past_lines();
    if (scanner_.accept("E")) {
      while (const Atom atom = first_on_line("an atom")) builder.external(atom, ExternalValue::free);
      scanner_.peek_past_lines();
    }
    // As in clasp, the options decide how many answers are wanted.
    scanner_.integer("the number of answers", 0, INT64_MAX);
    scanner_.expect_line_end();
  }

  [[nodiscard]] bool incremental() const override { return incremental_; }

 private:
  std::int32_t first_on_line(const char* what) {
    if (step_has_lines_) scanner_.expect_line_end();
    step_has_lines_ = true;
    scanner_.peek_past_lines();
    return static_cast<std::int32_t>(scanner_.integer(what, 0, INT32_MAX));
  }

  void read_rule(std::int64_t type, ProgramBuilder& builder) {
    switch (type) {
      case kBasic:
      case kChoice:
      case kDisjunctive:
        read_head(type == kBasic ? 1 : scanner_.count());
        read_literals(read_body_size());
        return builder.rule(type == kChoice ? HeadKind::choice : HeadKind::disjunction, head_, body_);
      case kCardinality: {
        read_head(1);
        const BodySize size = read_body_size();
        const Weight bound = read_bound();
        read_literals(size);
        return builder.weight_rule(HeadKind::disjunction, head_, bound, weighted_body(false));
      }
      case kWeight: {
        read_head(1);
        const Weight bound = read_bound();
        read_literals(read_body_size());
        return builder.weight_rule(HeadKind::disjunction, head_, bound, weighted_body(true));
      }
      case kMinimize:
        scanner_.integer("a number", 0, 0);
        read_literals(read_body_size());
        return builder.minimize(next_priority_++, weighted_body(true));
      case kIncremental:
        scanner_.integer("a number", 0, 0);
        incremental_ = true;
        return;
      case kExternal: {
        const Atom atom = scanner_.atom();
        // The order is false, true, free: the reverse of aspif's.
        return builder.external(atom, static_cast<ExternalValue>(2 - scanner_.integer("a truth value", 0, 2)));
      }
      case kRelease:
        return builder.external(scanner_.atom(), ExternalValue::release);
      default:
        Scanner::fail("smodels has no rule type " + std::to_string(type));
    }
  }

  void read_head(std::int64_t size) {
    head_.clear();
    for (; size > 0; --size) {
      const Atom atom = scanner_.atom();
      if (!false_atoms_.contains(atom)) head_.push_back(atom);
    }
  }

  struct BodySize {
    std::int64_t all;
    std::int64_t negative;
  };
  BodySize read_body_size() {
    const std::int64_t all = scanner_.count();
    return {all, scanner_.integer("a count of negative literals", 0, all)};
  }
  Weight read_bound() { return scanner_.integer("a lower bound", -INT64_MAX, INT64_MAX); }

  void read_literals(BodySize size) {
    body_.clear();
    for (std::int64_t i = 0; i < size.all; ++i) body_.push_back(i < size.negative ? -scanner_.atom() : scanner_.atom());
  }

  std::span<const WeightedLiteral> weighted_body(bool weights_follow) {
    weighted_body_.clear();
    for (const Literal literal : body_) weighted_body_.push_back({literal, weights_follow ? scanner_.weight() : 1});
    return weighted_body_;
  }

  void read_compute(std::string_view heading, Literal forbidden_sign, ProgramBuilder& builder) {
    scanner_.peek_past_lines();
    scanner_.expect(heading);
    while (const Atom atom = first_on_line("an atom")) {
      const Literal forbidden = forbidden_sign * atom;
      builder.rule(HeadKind::disjunction, {}, {&forbidden, 1});
      if (incremental_ && forbidden > 0) false_atoms_.insert(atom);
    }
  }

  Scanner& scanner_;
  SmodelsSymbols symbols_;
  bool step_has_lines_ = false;
  bool incremental_ = false;
  std::int32_t next_priority_ = 0;
  /// Integrity constraints have such an atom as their head in every step, which must not count as a redefinition.
  std::unordered_set<Atom> false_atoms_;
  std::vector<Atom> head_;
  std::vector<Literal> body_;
  std::vector<WeightedLiteral> weighted_body_;
};

}  // namespace

std::unique_ptr<Parser> make_smodels_parser(Scanner& scanner, const ReaderOptions& options) {
  return std::make_unique<SmodelsParser>(scanner, options);
}

}  // namespace asolve
