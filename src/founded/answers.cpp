#include "founded/answers.hpp"

#include <unordered_set>
#include <utility>

#include "founded/rewriting/rewriter.hpp"

namespace asolve::founded {
namespace {

/// Another answer, apart from its values.
class Revalued : public Answer {
 public:
  explicit Revalued(const Answer& whole) : inner(whole) {}

  [[nodiscard]] std::uint64_t number() const override { return inner.number(); }
  [[nodiscard]] bool contains(Literal literal) const override { return inner.contains(literal); }
  [[nodiscard]] std::span<const std::string_view> shown() const override { return inner.shown(); }
  [[nodiscard]] bool differences_only() const override { return false; }
  [[nodiscard]] std::span<const Number> costs() const override { return inner.costs(); }
  [[nodiscard]] bool proven_optimal() const override { return inner.proven_optimal(); }
  [[nodiscard]] std::optional<bool> is_consequence(Literal literal) const override {
    return inner.is_consequence(literal);
  }
  [[nodiscard]] std::span<const std::int32_t> priorities() const override { return inner.priorities(); }
  [[nodiscard]] LocalOptimum local_optimum() const override { return inner.local_optimum(); }
  [[nodiscard]] std::uint32_t thread() const override { return inner.thread(); }
  void add_clause(std::span<const Literal> literals) const override { inner.add_clause(literals); }

 protected:
  const Answer& inner;
};

/// What the answers of a call share. They list the same names in the same order, so each is looked up once.
struct Filter {
  Rewriter& rewriter;
  std::vector<std::pair<std::string, std::optional<Number>>> blanks = {};
  std::vector<Value> values = {};
};

class PartialAnswer final : public Revalued {
 public:
  PartialAnswer(const Answer& total, Filter& filter) : Revalued(total), filter_(filter) {}

  [[nodiscard]] std::span<const Value> values() const override {
    if (std::exchange(is_filtered_, true)) return filter_.values;
    const std::span<const Value> all = inner.values();
    filter_.values.clear();
    filter_.blanks.resize(all.size());
    for (std::size_t place = 0; place < all.size(); ++place) {
      auto& [name, blank] = filter_.blanks[place];
      if (name != all[place].name) {
        name = all[place].name;
        blank = filter_.rewriter.blank(name);
      }
      if (blank != all[place].number) {
        filter_.values.push_back(all[place]);
      } else if (all[place].shown) {
        ++dropped_;
      }
    }
    return filter_.values;
  }

  [[nodiscard]] std::span<const Value> own_values() const override {
    if (own_values_) return *own_values_;
    own_values_.emplace(inner.own_values().begin(), inner.own_values().end());
    std::erase_if(*own_values_, [&](const Value& value) { return filter_.rewriter.blank(value.name) == value.number; });
    return *own_values_;
  }

  [[nodiscard]] ConsequenceRange consequences() const override {
    const ConsequenceRange range = inner.consequences();
    if (range.greatest == 0) return range;
    std::ignore = values();
    return {range.least - std::min(range.least, dropped_), range.greatest - std::min(range.greatest, dropped_)};
  }

 private:
  Filter& filter_;
  mutable bool is_filtered_ = false;
  mutable std::uint64_t dropped_ = 0;
  mutable std::optional<std::vector<Value>> own_values_;
};

class TotalAnswer final : public Revalued {
 public:
  TotalAnswer(const Answer& partial, std::span<const Value> blanks)
      : Revalued(partial),
        values_(joined(partial.values(), blanks)),
        own_values_(joined(partial.own_values(), blanks)) {}

  [[nodiscard]] std::span<const Value> values() const override { return values_; }
  [[nodiscard]] std::span<const Value> own_values() const override { return own_values_; }
  [[nodiscard]] ConsequenceRange consequences() const override { return inner.consequences(); }

 private:
  static std::vector<Value> joined(std::span<const Value> first, std::span<const Value> second) {
    std::vector<Value> values(first.begin(), first.end());
    values.insert(values.end(), second.begin(), second.end());
    return values;
  }

  std::vector<Value> values_;
  std::vector<Value> own_values_;
};

std::string impossible(std::string_view name, const Number& value) {
  return "no rule can give " + std::string(name) + " the value " + value.to_string();
}

}  // namespace

bool is_blank(const Loader& loader, std::string_view variable, const Number& value) {
  return loader.rewriter() != nullptr && loader.rewriter()->blank(variable) == value;
}

AnswerCallback without_blanks(const Loader& loader, const AnswerCallback& on_answer) {
  if (loader.rewriter() == nullptr || !on_answer) return {};
  return [&on_answer, filter = Filter{*loader.rewriter()}](const Answer& total) mutable {
    return on_answer(PartialAnswer(total, filter));
  };
}

Complaint check_with_blanks(const Loader& loader, const Answer& answer,
                            const std::function<Complaint(const Answer&)>& check) {
  if (loader.rewriter() == nullptr) return check(answer);
  for (const Value& value : answer.values()) {
    if (is_blank(loader, value.name, value.number)) return impossible(value.name, value.number);
  }
  std::unordered_set<std::string_view> named;
  for (const Value& value : answer.own_values()) named.insert(value.name);
  std::vector<Value> blanks = loader.rewriter()->blanks();
  std::erase_if(blanks, [&](const Value& blank) { return named.contains(blank.name); });
  return check(TotalAnswer(answer, blanks));
}

Complaint add_blanks(const Loader& loader, PrintedAnswer& answer, bool is_whole) {
  Rewriter* const rewriter = loader.rewriter();
  if (rewriter == nullptr) return std::nullopt;
  std::erase_if(answer.shown, [&](const std::string& text) {
    const std::size_t comma = text.rfind(',');
    if (!text.starts_with("val(") || !text.ends_with(')') || comma == text.npos) return false;
    std::string name = text.substr(4, comma - 4);
    if (!rewriter->blank(name) || rewriter->shows(text)) return false;
    answer.values.emplace_back(std::move(name), text.substr(comma + 1, text.size() - comma - 2));
    return true;
  });
  std::unordered_set<std::string> named;
  for (const auto& [name, text] : answer.values) {
    const bool is_quoted = text.size() > 2 && text.front() == '"' && text.back() == '"';
    const std::optional<Number> value = Number::parse(is_quoted ? text.substr(1, text.size() - 2) : text);
    if (value && is_blank(loader, name, *value)) return impossible(name, *value);
    named.insert(name);
  }
  for (const Value& blank : is_whole ? rewriter->blanks() : std::vector<Value>()) {
    const std::string name(blank.name);
    if (blank.shown && !named.contains(name)) answer.values.emplace_back(name, blank.number.to_string());
  }
  return std::nullopt;
}

}  // namespace asolve::founded
