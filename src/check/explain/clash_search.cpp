#include "check/explain/clash_search.hpp"

#include <algorithm>

namespace asolve::check {
namespace {

constexpr std::uint64_t kBriefConflicts = 2000;
constexpr std::size_t kBriefCalls = 500;

/// Without its domain, a variable can make the search endless or leave the range of integers. So all domains hold while
/// the other members are tried, and their own turn comes last, with a limit.
class ClashSearch {
 public:
  ClashSearch(const Reading& reading, Replica& replica, Effort effort)
      : reading_(reading), solver_(replica.solver), brief_(effort == Effort::brief) {
    const TermValues terms(reading);
    for (const Switch& member : replica.switches()) {
      members_.push_back(&member);
      if (member.rule != kNoIndex && check::is_domain(reading, terms, reading.program.rule_at(member.rule)))
        domains_.push_back(member.literal);
    }
    std::ranges::sort(domains_);
  }

  std::optional<Clash> run() {
    if (brief_) solver_.set_option("solve-limit", std::to_string(kBriefConflicts));
    if (try_without(nullptr, true) != Verdict::unsatisfiable) return std::nullopt;
    // Without one of its bounds, a variable can leave the range of integers.
    try {
      shrink(false);
      solver_.set_option("solve-limit", std::to_string(conflicts_for_a_domain()));
      shrink(true);
    } catch (const InputError&) {
      minimal_ = false;
    }
    Clash clash{{}, minimal_};
    for (const Switch* member : members_) {
      // The parts of a rewritten rule follow each other.
      std::string text = describe(reading_, *member);
      const bool repeats =
          reading_.loader->rewriter() != nullptr && !clash.members.empty() && clash.members.back() == text;
      if (!repeats) clash.members.push_back(std::move(text));
    }
    return clash;
  }

 private:
  [[nodiscard]] std::uint64_t conflicts_for_a_domain() const {
    return kBriefConflicts + (brief_ ? 0 : 10 * solver_.statistics()["conflicts"]);
  }

  [[nodiscard]] bool is_domain(const Switch* member) const {
    return std::ranges::binary_search(domains_, member->literal);
  }

  Verdict try_without(const Switch* left_out, bool with_all_domains) {
    std::vector<Literal> assumptions = with_all_domains ? domains_ : std::vector<Literal>();
    for (const Switch* member : members_) {
      if (member != left_out && !(with_all_domains && is_domain(member))) assumptions.push_back(member->literal);
    }
    Result result = solver_.solve({}, assumptions);
    stopped_ = result.interrupted || (brief_ && ++calls_ >= kBriefCalls);
    if (result.verdict != Verdict::unsatisfiable) return result.verdict;
    std::ranges::sort(result.core);
    std::erase(members_, left_out);
    core_ = std::move(result.core);
    std::erase_if(members_,
                  [&](const Switch* member) { return !in_core(member) && !(with_all_domains && is_domain(member)); });
    return result.verdict;
  }

  [[nodiscard]] bool in_core(const Switch* member) const { return std::ranges::binary_search(core_, member->literal); }

  void shrink(bool domains) {
    if (domains) std::erase_if(members_, [&](const Switch* member) { return !in_core(member); });
    for (const Switch* member : std::vector(members_)) {
      if (is_domain(member) != domains || !in_core(member)) continue;
      if (stopped_ || try_without(member, !domains) == Verdict::unknown) minimal_ = false;
    }
  }

  const Reading& reading_;
  Solver& solver_;
  bool brief_;
  std::vector<const Switch*> members_;
  /// Both are sorted.
  std::vector<Literal> domains_;
  std::vector<Literal> core_;
  bool minimal_ = true;
  bool stopped_ = false;
  std::size_t calls_ = 0;
};

}  // namespace

std::string describe(const Reading& reading, const Switch& member) {
  return member.rule == kNoIndex ? member.text : reading.written_text(member.rule);
}

std::optional<Clash> find_clash(const Reading& reading, Replica& replica, Effort effort) {
  return ClashSearch(reading, replica, effort).run();
}

}  // namespace asolve::check
