#include "export/translation/resources.hpp"

#include <algorithm>
#include <utility>

#include "theories/language/expressions.hpp"

namespace asolve::exporting {
namespace {

/// Solvers do best with a constraint for each pair. At about this many elements, a sorting network gets smaller.
constexpr std::size_t kMostPaired = 500;

class Resource {
 public:
  Resource(const ResourceConstraint& constraint, Formula& formula) : constraint_(constraint), formula_(formula) {
    for (const Task& task : constraint.tasks) {
      active_.push_back(formula.all_of({task.condition, formula.holds({task.duration, Relation::greater}),
                                        formula.holds({task.whole_use(), Relation::greater})}));
      ends_.push_back(task.start);
      add_multiple(ends_.back(), task.duration, 1);
      simplify(ends_.back());
    }
  }

  Lit pairwise() {
    for (std::size_t own = 0; own < active_.size(); ++own) {
      if (constraint_.kind == AtomKind::cumulative) {
        check_start(own);
        continue;
      }
      for (std::size_t other = 0; other < own; ++other) {
        checks_.push_back(
            formula_.any_of({~active_[other], ~active_[own], precedes(other, own), precedes(own, other)}));
      }
    }
    return conclude();
  }

  /// Sorts the times at which the load changes, and adds the changes up. For `&distinct` the times are the values, and
  /// the load starts afresh at each.
  Lit by_sorting() {
    const bool distinct = constraint_.kind == AtomKind::distinct;
    std::vector<Event> events;
    for (std::size_t task = 0; task < active_.size(); ++task) {
      const auto change = [&](int sign) {
        LinearExpression use;
        add_multiple(use, constraint_.tasks[task].whole_use(), sign);
        return formula_.select(active_[task], use, {});
      };
      events.push_back({start(task), change(1)});
      if (!distinct) events.push_back({ends_[task], change(-1)});
    }
    sort(events);
    LinearExpression load;
    for (std::size_t place = 0; place < events.size(); ++place) {
      add_multiple(load, events[place].change, 1);
      simplify(load);
      if (load.summands.size() > 1) load = expression_of(formula_.add_selection({kTrue, load, {}}));
      const Lit tied = place + 1 < events.size() ? at_most(events[place + 1].time, events[place].time) : kFalse;
      checks_.push_back(formula_.any_of({tied, at_most(load, constraint_.capacity)}));
      if (distinct) load = formula_.select(tied, load, {});
    }
    return conclude();
  }

 private:
  struct Event {
    LinearExpression time;
    LinearExpression change;
  };

  [[nodiscard]] const LinearExpression& start(std::size_t task) const { return constraint_.tasks[task].start; }

  Lit at_most(const LinearExpression& left, const LinearExpression& right) {
    return formula_.holds(compare(left, Relation::at_most, right));
  }

  Lit precedes(std::size_t first, std::size_t second) {
    return constraint_.kind == AtomKind::distinct ? ~at_most(start(second), start(first))
                                                  : at_most(ends_[first], start(second));
  }

  /// The load peaks where a task starts.
  void check_start(std::size_t own) {
    LinearExpression load = constraint_.tasks[own].whole_use();
    for (std::size_t other = 0; other < active_.size(); ++other) {
      if (other == own) continue;
      const Lit runs = formula_.all_of({active_[other], at_most(start(other), start(own)), ~precedes(other, own)});
      add_multiple(load, constraint_.tasks[other].whole_use(), 1, runs);
    }
    checks_.push_back(formula_.any_of({~active_[own], at_most(load, constraint_.capacity)}));
  }

  Lit conclude() {
    checks_.push_back(at_most({}, constraint_.capacity));
    return formula_.all_of(std::move(checks_));
  }

  void order(Event& first, Event& second) {
    const Lit stay = at_most(first.time, second.time);
    Event earlier{formula_.select(stay, first.time, second.time), formula_.select(stay, first.change, second.change)};
    second = {formula_.select(stay, second.time, first.time), formula_.select(stay, second.change, first.change)};
    first = std::move(earlier);
  }

  /// Batcher's odd-even merge sort.
  void sort(std::vector<Event>& events) {
    for (std::size_t run = 1; run < events.size(); run *= 2) {
      for (std::size_t gap = run; gap > 0; gap /= 2) {
        for (std::size_t block = gap % run; block + gap < events.size(); block += 2 * gap) {
          for (std::size_t low = block; low < std::min(block + gap, events.size() - gap); ++low) {
            if (low / (2 * run) == (low + gap) / (2 * run)) order(events[low], events[low + gap]);
          }
        }
      }
    }
  }

  const ResourceConstraint& constraint_;
  Formula& formula_;
  std::vector<Lit> active_;
  std::vector<LinearExpression> ends_;
  std::vector<Lit> checks_;
};

}  // namespace

Lit literal_of(const ResourceConstraint& constraint, bool has_distinct, Formula& formula) {
  const auto is_certain = [](const Task& task) { return task.condition == kTrue; };
  if (has_distinct && constraint.kind == AtomKind::distinct && std::ranges::all_of(constraint.tasks, is_certain)) {
    std::vector<LinearExpression> terms;
    for (const Task& task : constraint.tasks) terms.push_back(task.start);
    return formula.all_different(std::move(terms));
  }
  Resource resource(constraint, formula);
  return constraint.tasks.size() <= kMostPaired ? resource.pairwise() : resource.by_sorting();
}

}  // namespace asolve::exporting
