#include "check/verify/answer_check.hpp"

#include <algorithm>
#include <map>

#include "asolve/error.hpp"
#include "check/explain/clash_search.hpp"
#include "founded/answers.hpp"

namespace asolve::check {

AnswerCheck::Searcher::Searcher(const Reading& reading, Replica::Constraints constraints)
    : replica(reading, constraints) {
  for (const auto& output : reading.outputs()) shows.push_back(replica.shows(output.second));
}

bool AnswerCheck::is_candidate(std::span<const std::uint32_t> outputs, const Interpretation& model) const {
  return !reading_.ranges_over_projection() || std::ranges::any_of(outputs, [&](std::uint32_t output) {
    const std::span<const AtomLit> condition = reading_.program.output_condition(output);
    return condition.empty() || (condition.size() == 1 && !condition[0].negative() &&
                                 reading_.is_projected(condition[0].var()) && model.all_hold(condition));
  });
}

/// A cautious consequence is the answer's own value. Brave ones include it, if they speak of the variable.
Fault AnswerCheck::check_listed_values(std::span<const Value> listed, const Assignment& own) const {
  if (listing_ == Listing::exact) return std::nullopt;
  std::map<std::string_view, bool> is_met;
  for (const Value& value : listed) {
    const auto found = own.find(value.name);
    const bool agrees = found != own.end() && found->second == value.number;
    const auto entry = is_met.try_emplace(value.name, agrees).first;
    entry->second = listing_ == Listing::brave ? entry->second || agrees : entry->second && agrees;
  }
  for (const auto& [name, met] : is_met) {
    if (!met) return "the consequences do not agree with the value of " + std::string(name);
  }
  return std::nullopt;
}

Fault AnswerCheck::check_shown(const Interpretation& model, const Claims& claims, Listing listing) const {
  for (const std::string_view text : claims.shown) {
    if (!reading_.outputs().contains(text)) return "the program never shows " + std::string(text);
  }
  for (const auto& [text, outputs] : reading_.outputs()) {
    const bool holds = std::ranges::any_of(
        outputs, [&](std::uint32_t output) { return model.all_hold(reading_.program.output_condition(output)); });
    if (holds == claims.shown.contains(text)) continue;
    const bool must_be_shown = listing == Listing::exact || (listing == Listing::brave && is_candidate(outputs, model));
    if (holds && must_be_shown) return std::string(text) + " holds, but is not shown";
    if (!holds && listing != Listing::brave) return std::string(text) + " is shown, but does not hold";
  }
  return std::nullopt;
}

Fault AnswerCheck::check_whole(const Answer& answer, const std::function<Literal(AtomLit)>& number,
                               const Claims& claims) const {
  std::vector<bool> truth(reading_.program.atom_count());
  for (AtomId atom(0); atom.index < truth.size(); ++atom.index)
    truth[atom.index] = answer.contains(number(AtomLit(atom)));
  Assignment values;
  for (const Value& value : answer.own_values()) {
    if (!values.emplace(value.name, value.number).second) return std::string(value.name) + " has two values";
  }
  if (Fault fault = check_listed_values(answer.values(), values)) return fault;
  for (const auto& [name, value] : claims.values) values[name] = value;
  std::optional<std::array<TermResults, 2>> results;
  const Interpretation model = rules_.interpret(std::move(truth), [&](AtomId atom, const Interpretation& so_far) {
    if (!results) results = numbers_.evaluate(values);
    return numbers_.is_met(reading_.theory_atom(atom), so_far, *results);
  });
  if (Fault fault = rules_.check(model)) return fault;
  if (Fault fault = check_shown(model, claims, claims.listing)) return fault;
  return numbers_.check(model, values, claims.costs);
}

Fault AnswerCheck::check(const Answer& answer) {
  Claims claims;
  for (const std::string_view text : answer.shown()) {
    if (!claims.shown.insert(text).second) return std::string(text) + " is shown twice";
  }
  claims.listing = listing_;
  claims.costs.assign(answer.costs().begin(), answer.costs().end());
  if (claims.costs.empty() && costs_expected_ && !numbers_.objective().empty()) return "its cost is missing";
  return check_whole(
      answer, [&](AtomLit literal) { return reading_.program.input_literal(literal); }, claims);
}

Fault AnswerCheck::read_claims(const PrintedAnswer& answer, Claims& claims) const {
  std::vector<std::pair<std::string_view, std::string_view>> values(answer.values.begin(), answer.values.end());
  for (const std::string_view text : answer.shown) {
    const std::size_t comma = text.rfind(',');
    if (reading_.outputs().contains(text)) {
      claims.shown.insert(text);
    } else if (text.starts_with("dl(") && text.ends_with(')') && comma != std::string_view::npos) {
      values.emplace_back(text.substr(3, comma - 3), text.substr(comma + 1, text.size() - comma - 2));
    } else {
      return "the program never shows " + std::string(text);
    }
  }
  for (const auto& [name, text] : values) {
    const std::optional<Number> value = parse_printed_number(text);
    if (!value) return "the value of " + std::string(name) + " is no number: " + std::string(text);
    if (!numbers_.terms().variables().contains(std::string(name)))
      return "the program has no variable " + std::string(name);
    claims.values.emplace_back(name, *value);
  }
  for (const std::string& text : answer.costs) {
    const std::optional<Number> cost = parse_printed_number(text);
    if (!cost) return "a cost is no number: " + text;
    claims.costs.push_back(*cost);
  }
  if (claims.costs.empty() || claims.costs.size() == numbers_.objective().size()) return std::nullopt;
  return "the number of costs is " + std::to_string(claims.costs.size()) + ", but that of priorities is " +
         std::to_string(numbers_.objective().size());
}

void AnswerCheck::state(const Claims& claims, Searcher& searcher, const ClaimReceiver& take) const {
  auto shows = searcher.shows.begin();
  for (const auto& output : reading_.outputs()) {
    const Literal literal = *shows++;
    if (claims.shown.contains(output.first)) {
      take(literal, output.first, " is shown");
    } else if (claims.listing == Listing::exact) {
      take(-literal, output.first, " is not shown");
    }
  }
  for (const auto& [name, value] : claims.values) {
    const CostTerm variable{1, numbers_.terms().variables().at(std::string(name)), {}};
    take(searcher.replica.require_sum({&variable, 1}, value), name,
         founded::is_blank(*reading_.loader, name, value) ? " has no value" : "=" + value.to_string());
  }
  for (std::size_t level = 0; level < claims.costs.size(); ++level) {
    take(searcher.replica.require_sum(numbers_.objective()[level], claims.costs[level]),
         claims.costs.size() == 1 ? "the cost" : "cost " + std::to_string(level + 1),
         " is " + claims.costs[level].to_string());
  }
}

bool AnswerCheck::complete(const Claims& claims, const Claims& searched, Fault& fault) {
  const bool reusable = searched.values.empty() && searched.costs.empty();
  std::unique_ptr<Searcher> single_use;
  std::unique_ptr<Searcher>& searcher = reusable ? searcher_ : single_use;
  if (!searcher) searcher = std::make_unique<Searcher>(reading_, Replica::Constraints::fixed);
  Solver& solver = searcher->replica.solver;
  std::vector<Literal> assumptions;
  state(searched, *searcher, [&](Literal literal, std::string_view, const std::string&) {
    const Literal negated = -literal;
    reusable ? assumptions.push_back(literal) : solver.program().rule(HeadKind::disjunction, {}, {&negated, 1});
  });
  const auto check_proposal = [&](const Answer& answer) {
    fault = check_whole(answer, Replica::literal, claims);
    return false;
  };
  return solver.solve(check_proposal, assumptions).answers > 0;
}

Fault AnswerCheck::check_claims(const Claims& claims) {
  // Mostly the printed part decides the cost, and then the search need not know it.
  Claims without_costs = claims;
  without_costs.costs.clear();
  Fault fault;
  if (!complete(claims, without_costs, fault)) return diagnose(without_costs);
  if (fault && !claims.costs.empty()) complete(claims, claims, fault);
  return fault;
}

std::string AnswerCheck::diagnose(const Claims& claims) const {
  Searcher searcher(reading_, Replica::Constraints::switched);
  state(claims, searcher, [&](Literal literal, std::string_view subject, const std::string& predicate) {
    searcher.replica.add_switch(literal, std::string(subject) + predicate);
  });
  std::optional<Clash> clash;
  try {
    clash = find_clash(reading_, searcher.replica, Effort::brief);
  } catch (const InputError&) {
    // With optional domains a product may leave the range of integers. The verdict stands, only without its reason.
    clash.reset();
  }
  if (!clash) return "no answer of the program agrees with it";
  if (clash->members.empty()) return "the program has no answer";
  return "these cannot all hold: " +
         listed(clash->members.size(), " | ", [&](std::size_t i) { return clash->members[i]; });
}

Fault AnswerCheck::check(const PrintedAnswer& answer) {
  Claims claims;
  if (Fault fault = read_claims(answer, claims)) return fault;
  if (listing_ == Listing::exact) return check_claims(claims);
  // Consequences are no answer. One answer must have all cautious ones, and some answer each brave one.
  claims.listing = Listing::cautious;
  claims.costs.clear();
  if (listing_ == Listing::cautious) return check_claims(claims);
  for (const std::string_view text : claims.shown) {
    if (Fault fault = check_claims({{text}, Listing::cautious, {}, {}})) return fault;
  }
  for (const auto& value : claims.values) {
    if (Fault fault = check_claims({{}, Listing::cautious, {value}, {}})) return fault;
  }
  return check_claims({{}, Listing::cautious, {}, {}});
}

}  // namespace asolve::check
