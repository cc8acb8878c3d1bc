// The rules for large machines, in n log n steps. They make the same kinds of inference as the sweeps.
#include "theories/integer/scheduling/disjunctive.hpp"

namespace asolve {

void Disjunctive::plant_tree() {
  tree_.reset(sorted_.size());
  leaves_.resize(windows_.size());
  for (std::uint32_t leaf = 0; leaf < sorted_.size(); ++leaf) leaves_[sorted_[leaf].task] = leaf;
}

/// The members are the tasks that must start before the current one can end.
bool Disjunctive::detect_orders_by_tree() {
  plant_tree();
  const std::vector<std::uint32_t>& latest_first = direction(machine_, !backwards_).by_earliest_end;
  auto earlier = latest_first.rbegin();
  const auto join = [&](const Window& one) { tree_.set_member(leaves_[one.task], one.start, one.duration); };
  bool consistent = true;
  for (const std::uint32_t task : direction(machine_, backwards_).by_earliest_end) {
    const Window& window = windows_[task];
    if (!window.present) continue;
    const std::int64_t earliest_end = window.start + window.duration;
    if (tree_.is_member(leaves_[task])) tree_.remove(leaves_[task]);
    for (; earlier != latest_first.rend() && windows_[*earlier].starts_before(earliest_end); ++earlier) {
      if (windows_[*earlier].present && *earlier != task) join(windows_[*earlier]);
    }
    if (tree_.end() > window.start) {
      const Block block{sorted_[tree_.first_of_last_block()].start, tree_.end()};
      consistent = push(Rule::detected_order, window, block, kNoDeadline, earliest_end);
      if (!consistent) break;
    }
    if (window.starts_before(earliest_end)) join(window);
  }
  context_.add_ticks(tree_.take_work());
  return consistent;
}

/// Goes through the deadlines from the last. The members are the present tasks that are due. The candidates are the
/// present ones that are not, and the optional ones that are.
bool Disjunctive::check_deadlines_by_tree() {
  const bool edge_finding = machines_[machine_].rules.edge_finding;
  plant_tree();
  for (std::uint32_t leaf = 0; leaf < sorted_.size(); ++leaf) {
    const Window& window = sorted_[leaf];
    window.present ? tree_.set_member(leaf, window.start, window.duration)
                   : tree_.set_candidate(leaf, window.start, window.duration);
  }
  const auto check = [&](std::int64_t deadline) {
    const auto last_block = [&] { return Block{sorted_[tree_.first_of_last_block()].start, tree_.end()}; };
    if (tree_.end() > deadline) return rule_out(kNoIndex, last_block().start, deadline);
    while (tree_.end_with_candidate() > deadline) {
      const auto [first, candidate] = tree_.cause_of_delay();
      const Window& window = sorted_[candidate];
      if (window.optional && !rule_out(window.task, sorted_[first].start, deadline)) return false;
      if (window.present && tree_.end() > window.start &&
          !push(Rule::edge, window, last_block(), sorted_[first].start, deadline)) {
        return false;
      }
      tree_.remove(candidate);
    }
    return true;
  };
  bool consistent = true;
  std::int64_t deadline = kNoDeadline;
  for (const std::uint32_t task : direction(machine_, !backwards_).by_start) {
    const Window& window = windows_[task];
    if (!window.present && !window.optional) continue;
    if (window.end < deadline) consistent = check(deadline = window.end);
    if (!consistent) break;
    window.present&& edge_finding ? tree_.set_candidate(leaves_[task], window.start, window.duration)
                                  : tree_.remove(leaves_[task]);
  }
  context_.add_ticks(tree_.take_work());
  return consistent;
}

}  // namespace asolve
