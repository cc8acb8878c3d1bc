#include "theories/integer/disjunctive.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace asolve {
namespace {

constexpr std::int64_t kNoDeadline = std::int64_t{1} << 62;
/// A redundant resource passes over one more wake-up for each so many runs in a row that found nothing.
constexpr std::uint32_t kIdleRunsPerRest = 8;
constexpr std::uint32_t kLongestRest = 200;

/// Insertion sort, which is linear on the nearly sorted, until it proves slow.
void sort_by(std::vector<std::uint32_t>& order, const std::vector<std::int64_t>& keys) {
  std::size_t moves = 0;
  for (std::size_t next = 1; next < order.size(); ++next) {
    const std::uint32_t item = order[next];
    std::size_t place = next;
    for (; place > 0 && keys[order[place - 1]] > keys[item]; --place) order[place] = order[place - 1];
    order[place] = item;
    moves += next - place;
    if (moves > 8 * order.size()) {
      std::stable_sort(order.begin(), order.end(), [&](std::uint32_t a, std::uint32_t b) { return keys[a] < keys[b]; });
      return;
    }
  }
}

}  // namespace

void Disjunctive::add(const Resource& resource, Rules rules) {
  const std::uint32_t index = size32(machines_);
  Machine machine{{}, resource.condition, resource.atom, rules};
  for (const Interval& task : resource.intervals) {
    machine.directions[0].tasks.push_back(task);
    machine.directions[1].tasks.push_back(task.mirrored());
    queue_.watch(task.start.var, index);
    queue_.watch(task.present, index);
  }
  for (Direction& direction : machine.directions) {
    direction.by_start.resize(resource.intervals.size());
    std::iota(direction.by_start.begin(), direction.by_start.end(), 0);
    direction.by_earliest_end = direction.by_start;
  }
  machines_.push_back(std::move(machine));
  queue_.watch(resource.condition, index);
  queue_.wake(index);
}

void Disjunctive::load(Direction& direction) {
  const std::size_t count = direction.tasks.size();
  keys_.resize(count);
  for (std::size_t index = 0; index < count; ++index) {
    const View start = direction.tasks[index].start;
    keys_[index] = engine_.has_lower(start.var) ? engine_.lower(start.var) + start.offset : -kNoDeadline;
  }
  sort_by(direction.by_start, keys_);
  for (std::size_t index = 0; index < count; ++index) keys_[index] += direction.tasks[index].duration;
  sort_by(direction.by_earliest_end, keys_);
}

bool Disjunctive::rule_out(std::uint32_t task, std::uint32_t critical_leaf, std::int64_t to) {
  ++inference_count_;
  const Inference inference{Inference::Rule::overload, backwards_, machine_, task, start_of(critical_leaf), to, 0};
  const Lit refuted = task == kNoIndex ? machines_[machine_].condition : forward().tasks[task].present;
  return engine_.imply(~refuted, because(inferences_.add(engine_, inference)));
}

/// Moves the task behind those in the tree.
bool Disjunctive::push(Inference::Rule rule, std::uint32_t task, std::int64_t from, std::int64_t to) {
  const View start = forward().tasks[task].start;
  if (tree_.end() <= engine_.lower(start.var) + start.offset) return true;
  ++inference_count_;
  const std::int64_t block_start = start_of(tree_.critical_leaf());
  const Inference inference{rule, backwards_, machine_, task, std::min(from, block_start), to, block_start};
  return breaker_.tighten(start.var, tree_.end() - start.offset, because(inferences_.add(engine_, inference)),
                          machines_[machine_].atom);
}

/// Leaves the present tasks that have a deadline in the tree, and perhaps gray ones.
bool Disjunctive::check_overload() {
  tree_.reset(size32(windows_));
  for (auto next = reverse().by_start.rbegin(); next != reverse().by_start.rend(); ++next) {
    const Window& window = windows_[*next];
    if (window.end == kNoDeadline) break;
    if (window.present) insert(*next);
    if (window.optional) tree_.insert_gray(window.leaf, window.start, window.duration);
    if (tree_.end() > window.end) return rule_out(kNoIndex, tree_.critical_leaf(), window.end);
    while (tree_.gray_end() > window.end) {
      const ThetaTree::GrayCause cause = tree_.gray_cause();
      if (!rule_out(forward().by_start[cause.gray_leaf], cause.critical_leaf, window.end)) return false;
      tree_.remove(cause.gray_leaf);
    }
  }
  return true;
}

/// Starts from the tree that `check_overload` leaves.
bool Disjunctive::find_edges() {
  for (const Window& window : windows_) {
    if (window.optional) tree_.remove(window.leaf);
  }
  for (const std::uint32_t task : reverse().by_start) {
    const Window& window = windows_[task];
    if (!window.present) continue;
    while (tree_.gray_end() > window.end) {
      const ThetaTree::GrayCause cause = tree_.gray_cause();
      const std::uint32_t last = forward().by_start[cause.gray_leaf];
      if (!push(Inference::Rule::edge, last, start_of(cause.critical_leaf), window.end)) return false;
      tree_.remove(cause.gray_leaf);
    }
    tree_.insert_gray(window.leaf, window.start, window.duration);
  }
  return true;
}

bool Disjunctive::detect_precedences() {
  tree_.reset(size32(windows_));
  auto earlier = reverse().by_earliest_end.rbegin();
  const auto must_precede = [](const Window& first, const Window& second) {
    return first.end != kNoDeadline && first.end - first.duration < second.start + second.duration;
  };
  for (const std::uint32_t task : forward().by_earliest_end) {
    const Window& window = windows_[task];
    if (!window.present) continue;
    for (; earlier != reverse().by_earliest_end.rend() && must_precede(windows_[*earlier], window); ++earlier) {
      if (windows_[*earlier].present) insert(*earlier);
    }
    if (tree_.end() <= window.start) continue;
    const bool in_tree = must_precede(window, window);
    if (in_tree) tree_.remove(window.leaf);
    if (!push(Inference::Rule::precedence, task, kNoDeadline, window.start + window.duration)) return false;
    if (in_tree) insert(task);
  }
  return true;
}

bool Disjunctive::run_direction() {
  const Direction& direction = forward();
  const std::uint32_t count = size32(direction.tasks);
  engine_.add_ticks(std::uint64_t{count} * std::bit_width(count));
  windows_.resize(count);
  for (std::uint32_t leaf = 0; leaf < count; ++leaf) {
    const Interval& task = direction.tasks[direction.by_start[leaf]];
    const auto [var, offset] = task.start;
    const bool counts = engine_.has_lower(var);
    windows_[direction.by_start[leaf]] = {
        engine_.lower(var) + offset,
        engine_.has_lower(~var) ? engine_.upper(var) + offset + task.duration : kNoDeadline,
        task.duration,
        leaf,
        counts && engine_.is_true(task.present),
        counts && !engine_.is_assigned(task.present)};
  }
  return check_overload() && (!machines_[machine_].rules.edge_finding || find_edges()) && detect_precedences();
}

bool Disjunctive::run(std::uint32_t index) {
  machine_ = index;
  const std::uint32_t events = engine_.bounds().size();
  for (Direction& direction : machines_[index].directions) load(direction);
  backwards_ = false;
  if (!run_direction()) return false;
  // A bound that moved has spoilt the orders, and wakes the resource again.
  backwards_ = true;
  return engine_.bounds().size() > events || run_direction();
}

bool Disjunctive::propagate() {
  // Cheaper modules get their turn as soon as something is derived.
  for (const Moment start = engine_.now(); engine_.now() == start && !engine_.stop_requested();) {
    const std::uint32_t index = queue_.next();
    if (index == kNoIndex) break;
    Machine& machine = machines_[index];
    if (!engine_.is_true(machine.condition)) continue;
    if (machine.rest > 0 && engine_.level() > 0) {
      --machine.rest;
      continue;
    }
    const std::uint64_t inferences = inference_count_;
    const bool consistent = run(index);
    machine.idle_runs = inference_count_ == inferences ? machine.idle_runs + 1 : 0;
    if (machine.rules.redundant) machine.rest = std::min(machine.idle_runs / kIdleRunsPerRest, kLongestRest);
    if (!consistent) return false;
  }
  return true;
}

void Disjunctive::undo(Moment kept) {
  queue_.undo(kept);
  inferences_.undo(kept);
}

std::int64_t Disjunctive::collect_members(const Inference& inference, Moment when) {
  const std::vector<Interval>& tasks = machines_[inference.machine].directions[inference.backwards ? 1 : 0].tasks;
  engine_.add_ticks(tasks.size());
  members_.clear();
  std::int64_t work = 0;
  for (std::uint32_t index = 0; index < tasks.size(); ++index) {
    const Interval& task = tasks[index];
    if (index == inference.task || !engine_.was_true(task.present, when)) continue;
    const std::int64_t lead = inference.rule == Inference::Rule::precedence ? 1 : task.duration;
    if (task.latest_start(engine_, when) + lead > inference.to) continue;
    if (task.earliest_start(engine_, when) < inference.from) continue;
    if (!task.was_bounded(engine_, when, false) || !task.was_bounded(engine_, when, true)) continue;
    members_.push_back(&task);
    work += task.duration;
  }
  return work;
}

void Disjunctive::explain(std::uint32_t token, Lit /*lit*/, Moment when, Explanation& out) {
  const Inference& inference = inferences_[token];
  const Machine& machine = machines_[inference.machine];
  std::int64_t work = collect_members(inference, when);
  for (const Interval* task : members_) task->explain_presence(out);
  if (inference.task != kNoIndex) {
    out.add(machine.condition);
    members_.push_back(&machine.directions[inference.backwards ? 1 : 0].tasks[inference.task]);
    work += members_.back()->duration;
  }
  for (const Interval* task : members_) {
    task->explain_starts_from(engine_, inference.from, out);
    task->explain_starts_by(engine_, inference.from + work - 1 - task->duration, out);
  }
}

void Disjunctive::explain_bound(std::uint32_t token, Bound needed, Moment when, Explanation& out) {
  const Inference& inference = inferences_[token];
  const Machine& machine = machines_[inference.machine];
  const Interval& pushed = machine.directions[inference.backwards ? 1 : 0].tasks[inference.task];
  const std::int64_t work = collect_members(inference, when);
  const auto in_block = [&](const Interval* task) {
    return task->earliest_start(engine_, when) >= inference.block_start;
  };
  std::int64_t block_start = needed.value + pushed.start.offset;
  std::int64_t latest_start = ThetaTree::kNever;
  for (const Interval* task : members_) {
    if (in_block(task)) block_start -= task->duration;
    latest_start = std::max(latest_start, task->latest_start(engine_, when));
  }

  if (machine.condition != kTrue) out.add(machine.condition);
  pushed.explain_presence(out);
  const bool edge = inference.rule == Inference::Rule::edge;
  pushed.explain_starts_from(engine_, edge ? inference.from : latest_start + 1 - pushed.duration, out);
  if (edge) block_start = std::max(block_start, inference.from);
  const std::int64_t deadline = inference.from + work + pushed.duration - 1;
  for (const Interval* task : members_) {
    task->explain_presence(out);
    task->explain_starts_from(engine_, in_block(task) ? block_start : inference.from, out);
    task->explain_starts_by(engine_, edge ? deadline - task->duration : latest_start, out);
  }
}

void Disjunctive::report(CounterSink& counters) const {
  counters.add("disjoint resources", machines_.size());
  counters.add("disjoint inferences", inference_count_);
}

}  // namespace asolve
