#include "theories/integer/scheduling/disjunctive.hpp"

#include <algorithm>
#include <numeric>

namespace asolve {
namespace {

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
  const std::size_t count = resource.intervals.size();
  Machine machine{{}, resource.condition, resource.atom, rules};
  auto& [forwards, backwards] = machine.directions;
  for (const Interval& task : resource.intervals) {
    forwards.tasks.push_back(task);
    backwards.tasks.push_back(task.mirrored());
    queue_.watch(task.start.var, index);
    queue_.watch(task.present, index);
  }
  // Reading the known orders takes quadratic time.
  if (count <= sweep_limit_) backwards.predecessors = resource.orders;
  for (std::size_t entry = 0; entry < backwards.predecessors.size(); ++entry) {
    forwards.predecessors.push_back(resource.orders[entry % count * count + entry / count]);
    queue_.watch(resource.orders[entry], index);
  }
  for (Direction& direction : machine.directions) {
    direction.by_start.resize(count);
    std::iota(direction.by_start.begin(), direction.by_start.end(), 0);
    direction.by_earliest_end = direction.by_start;
  }
  machines_.push_back(std::move(machine));
  queue_.watch(resource.condition, index);
  queue_.wake(index);
}

void Disjunctive::sort_tasks(Direction& direction, bool by_end_too) {
  const std::size_t count = direction.tasks.size();
  keys_.resize(count);
  for (std::size_t index = 0; index < count; ++index) {
    const View start = direction.tasks[index].start;
    keys_[index] = context_.has_lower(start.var) ? context_.lower(start.var) + start.offset : kDawn;
  }
  sort_by(direction.by_start, keys_);
  if (!by_end_too) return;
  for (std::size_t index = 0; index < count; ++index) keys_[index] += direction.tasks[index].duration;
  sort_by(direction.by_earliest_end, keys_);
}

bool Disjunctive::rule_out(std::uint32_t task, std::int64_t from, std::int64_t to) {
  const Lit refuted = task == kNoIndex ? machines_[machine_].condition : direction(machine_, false).tasks[task].present;
  if (context_.is_false(refuted)) return true;
  ++inference_count_;
  const Inference inference{Rule::overload, backwards_, machine_, task, from, to, from};
  return context_.imply(~refuted, because(inferences_.add(context_, inference)));
}

bool Disjunctive::push(Rule rule, const Window& window, Block block, std::int64_t from, std::int64_t to) {
  const View start = direction(machine_, backwards_).tasks[window.task].start;
  if (block.end <= context_.lower(start.var) + start.offset) return true;
  ++inference_count_;
  const Inference inference{rule, backwards_, machine_, window.task, std::min(from, block.start), to, block.start};
  return breaker_.tighten(start.var, block.end - start.offset, because(inferences_.add(context_, inference)),
                          machines_[machine_].atom);
}

template <class Predicate>
Disjunctive::Block Disjunctive::block_of(std::int64_t starts_before, const Predicate& is_member) {
  Block block{kDawn, kDawn};
  auto window = sorted_.cbegin();
  for (; window != sorted_.cend() && window->start < starts_before; ++window) {
    if (is_member(*window)) block.append(*window);
  }
  context_.add_ticks(1 + static_cast<std::uint64_t>(window - sorted_.cbegin()) / 8);
  return block;
}

/// The present tasks that end by the deadline form `block` and take `work`. Another task that does not fit among them
/// comes after them all or, if it has the same deadline, is absent.
bool Disjunctive::check_outsiders(std::int64_t deadline, Block block, std::int64_t work) {
  const bool edge_finding = machines_[machine_].rules.edge_finding;
  Block before{kDawn, kDawn};
  for (const Window& window : sorted_) {
    if (window.start >= deadline) break;
    const bool due = window.end <= deadline;
    if (window.present && due) {
      before.append(window);
      work -= window.duration;
      continue;
    }
    Block with = before;
    with.append(window);
    if (with.end + work <= deadline) continue;
    if (window.optional && due && !rule_out(window.task, with.start, deadline)) return false;
    if (window.present && edge_finding && !push(Rule::edge, window, block, with.start, deadline)) return false;
  }
  return true;
}

bool Disjunctive::check_deadlines() {
  const std::vector<std::uint32_t>& latest_first = direction(machine_, !backwards_).by_start;
  std::int64_t longest = 0;
  for (const Window& window : sorted_) longest = std::max(longest, window.duration);
  std::int64_t work = 0;
  std::int64_t ends_by = kDawn;
  for (auto next = latest_first.rbegin(); next != latest_first.rend(); ++next) {
    const Window& last = windows_[*next];
    const std::int64_t deadline = last.end;
    if (deadline == kNoDeadline) break;
    if (last.present) {
      work += last.duration;
      ends_by = std::max(ends_by, last.start) + last.duration;
    }
    const bool tied = next + 1 != latest_first.rend() && windows_[*(next + 1)].end == deadline;
    if (tied || ends_by + longest <= deadline) continue;
    const Block block = block_of(deadline, [&](const Window& one) { return one.present && one.end <= deadline; });
    ends_by = block.end;
    if (block.end > deadline) return rule_out(kNoIndex, block.start, deadline);
    if (block.end + longest > deadline && !check_outsiders(deadline, block, work)) return false;
  }
  return true;
}

bool Disjunctive::follow_known_orders() {
  const Lit* const predecessors = direction(machine_, backwards_).predecessors.data();
  for (const Window& window : sorted_) {
    if (!window.present) continue;
    const Lit* const row = predecessors + window.task * windows_.size();
    const Block block =
        block_of(window.start, [&](const Window& one) { return context_.is_true(row[one.task]) && one.present; });
    if (block.end > window.start && !push(Rule::known_order, window, block, kNoDeadline, 0)) return false;
  }
  return true;
}

/// A task comes after all those that must start before it can end.
bool Disjunctive::detect_orders() {
  const std::vector<std::uint32_t>& latest_first = direction(machine_, !backwards_).by_earliest_end;
  auto earlier = latest_first.rbegin();
  std::int64_t ends_by = kDawn;
  for (const std::uint32_t task : direction(machine_, backwards_).by_earliest_end) {
    const Window& window = windows_[task];
    if (!window.present) continue;
    const std::int64_t earliest_end = window.start + window.duration;
    const auto precedes = [&](const Window& one) { return one.starts_before(earliest_end); };
    for (; earlier != latest_first.rend() && precedes(windows_[*earlier]); ++earlier) {
      const Window& added = windows_[*earlier];
      if (added.present) ends_by = std::max(ends_by, added.start) + added.duration;
    }
    if (ends_by <= window.start) continue;
    const Block block =
        block_of(earliest_end, [&](const Window& one) { return one.present && one.task != task && precedes(one); });
    if (!precedes(window)) ends_by = block.end;
    if (!push(Rule::detected_order, window, block, kNoDeadline, earliest_end)) return false;
  }
  return true;
}

void Disjunctive::read_windows() {
  const Direction& forwards = direction(machine_, backwards_);
  context_.add_ticks(2 * forwards.tasks.size());
  windows_.resize(forwards.tasks.size());
  sorted_.clear();
  for (const std::uint32_t index : forwards.by_start) {
    const Interval& task = forwards.tasks[index];
    const auto [var, offset] = task.start;
    const bool counts = context_.has_lower(var) && !context_.is_false(task.present);
    windows_[index] = {context_.lower(var) + offset,
                       context_.has_lower(~var) ? context_.upper(var) + offset + task.duration : kNoDeadline,
                       task.duration,
                       index,
                       counts && context_.is_true(task.present),
                       counts && !context_.is_true(task.present)};
    if (counts) sorted_.push_back(windows_[index]);
  }
}

bool Disjunctive::run_direction(bool thorough) {
  const bool redundant = machines_[machine_].rules.redundant;
  const std::uint64_t start = context_.ticks();
  read_windows();
  const bool is_large = windows_.size() > sweep_limit_;
  const bool knows_orders = !direction(machine_, backwards_).predecessors.empty();
  bool consistent = is_large ? detect_orders_by_tree() : knows_orders ? follow_known_orders() : detect_orders();
  const std::uint64_t optional_from = redundant ? start : context_.ticks();
  if (consistent && thorough) consistent = is_large ? check_deadlines_by_tree() : check_deadlines();
  share_.spend(context_.ticks() - optional_from);
  return consistent;
}

bool Disjunctive::run(std::uint32_t index, bool thorough) {
  machine_ = index;
  const std::uint32_t events = context_.bounds().size();
  for (Direction& direction : machines_[index].directions) sort_tasks(direction, direction.predecessors.empty());
  backwards_ = false;
  if (!run_direction(thorough)) return false;
  // A bound that moved has spoilt the orders, and wakes the resource again.
  backwards_ = true;
  return context_.bounds().size() > events || run_direction(thorough);
}

bool Disjunctive::propagate() {
  if (rest_.lasts()) return true;
  if (rest_.has_overslept()) {
    for (std::uint32_t index = 0; index < machines_.size(); ++index) queue_.wake(index);
  }
  // Cheaper modules get their turn as soon as something is derived.
  for (const Moment start = context_.now(); context_.now() == start && !context_.stop_requested();) {
    const std::uint32_t index = queue_.next();
    if (index == kNoIndex) break;
    Machine& machine = machines_[index];
    if (!context_.is_true(machine.condition)) continue;
    if (machine.rest > 0 && context_.level() > 0) {
      --machine.rest;
      continue;
    }
    const bool thorough = context_.level() == 0 || share_.has_ticks();
    if (!thorough && machine.rules.redundant) continue;
    const std::uint64_t inferences = inference_count_;
    const bool consistent = run(index, thorough);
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
  const Direction& forwards = direction(inference.machine, inference.backwards);
  const std::vector<Interval>& tasks = forwards.tasks;
  context_.add_ticks(tasks.size());
  if (machines_[inference.machine].rules.redundant || inference.rule == Rule::edge ||
      inference.rule == Rule::overload) {
    share_.spend(tasks.size());
    share_.note_help();
  }
  members_.clear();
  std::int64_t work = 0;
  for (std::uint32_t index = 0; index < tasks.size(); ++index) {
    const Interval& task = tasks[index];
    if (index == inference.task || !context_.was_true(task.present, when)) continue;
    if (inference.rule == Rule::known_order) {
      if (!context_.was_true(forwards.predecessors[inference.task * tasks.size() + index], when)) continue;
    } else {
      const std::int64_t lead = inference.rule == Rule::detected_order ? 1 : task.duration;
      if (task.latest_start(context_, when) + lead > inference.to || !task.was_bounded(context_, when, true)) continue;
    }
    const std::int64_t start = task.earliest_start(context_, when);
    if (start < inference.from || start - task.start.offset == -kIntLimit) continue;
    members_.push_back({index, start});
    work += task.duration;
  }
  return work;
}

void Disjunctive::explain(std::uint32_t token, Lit /*lit*/, Moment when, Explanation& out) {
  const Inference& inference = inferences_[token];
  const std::vector<Interval>& tasks = direction(inference.machine, inference.backwards).tasks;
  std::int64_t work = collect_members(inference, when);
  for (const Member& member : members_) tasks[member.task].explain_presence(out);
  if (inference.task != kNoIndex) {
    out.add(machines_[inference.machine].condition);
    members_.push_back({inference.task, inference.from});
    work += tasks[inference.task].duration;
  }
  for (const Member& member : members_) {
    const Interval& task = tasks[member.task];
    task.explain_starts_from(context_, inference.from, out);
    task.explain_starts_by(context_, inference.from + work - 1 - task.duration, out);
  }
}

/// Takes no more of the predecessors than are needed, the latest first.
void Disjunctive::explain_order(const Inference& inference, std::int64_t needed_start, Moment when, Explanation& out) {
  const Direction& forwards = direction(inference.machine, inference.backwards);
  std::sort(members_.begin(), members_.end(),
            [](const Member& a, const Member& b) { return std::pair(a.start, a.task) > std::pair(b.start, b.task); });
  std::int64_t block_start = needed_start;
  auto end = members_.begin();
  do {
    block_start -= forwards.tasks[end->task].duration;
  } while (end++->start < block_start);
  members_.erase(end, members_.end());

  std::int64_t latest_start = kDawn;
  for (const Member& member : members_) {
    const Interval& task = forwards.tasks[member.task];
    task.explain_starts_from(context_, block_start, out);
    if (inference.rule == Rule::known_order) {
      out.add(forwards.predecessors[inference.task * forwards.tasks.size() + member.task]);
    } else {
      task.explain_presence(out);
      latest_start = std::max(latest_start, task.latest_start(context_, when));
    }
  }
  if (inference.rule == Rule::known_order) return;
  for (const Member& member : members_) forwards.tasks[member.task].explain_starts_by(context_, latest_start, out);
  const Interval& pushed = forwards.tasks[inference.task];
  pushed.explain_starts_from(context_, latest_start + 1 - pushed.duration, out);
}

void Disjunctive::explain_bound(std::uint32_t token, Bound needed, Moment when, Explanation& out) {
  const Inference& inference = inferences_[token];
  const std::vector<Interval>& tasks = direction(inference.machine, inference.backwards).tasks;
  const Interval& pushed = tasks[inference.task];
  const std::int64_t work = collect_members(inference, when);
  if (const Lit condition = machines_[inference.machine].condition; condition != kTrue) out.add(condition);
  pushed.explain_presence(out);
  std::int64_t block_start = needed.value + pushed.start.offset;
  if (inference.rule != Rule::edge) return explain_order(inference, block_start, when, out);

  for (const Member& member : members_) {
    if (member.start >= inference.block_start) block_start -= tasks[member.task].duration;
  }
  block_start = std::max(block_start, inference.from);
  pushed.explain_starts_from(context_, inference.from, out);
  const std::int64_t deadline = inference.from + work + pushed.duration - 1;
  for (const Member& member : members_) {
    const Interval& task = tasks[member.task];
    task.explain_presence(out);
    task.explain_starts_from(context_, member.start >= inference.block_start ? block_start : inference.from, out);
    task.explain_starts_by(context_, deadline - task.duration, out);
  }
}

void Disjunctive::report(CounterSink& counters) const {
  counters.add("disjoint resources", machines_.size());
  counters.add("disjoint inferences", inference_count_);
}

}  // namespace asolve
