// Drives each integer propagator through random searches. Every explanation is checked against the list of all
// solutions, and every fixpoint against a naive statement of the propagator's rules.
#include <doctest/doctest.h>

#include <algorithm>
#include <atomic>
#include <functional>
#include <vector>

#include "engine/core/bound_literals.hpp"
#include "engine/engine.hpp"
#include "engine/learning/reasons.hpp"
#include "engine/settings.hpp"
#include "support/random.hpp"
#include "support/rational.hpp"
#include "theories/integer/propagators/linear_propagator.hpp"
#include "theories/integer/propagators/products.hpp"
#include "theories/integer/propagators/value_removal.hpp"
#include "theories/integer/scheduling/cumulative.hpp"
#include "theories/integer/scheduling/disjoint_detection.hpp"
#include "theories/integer/scheduling/disjunctive.hpp"
#include "theories/integer/search/divisibility.hpp"
#include "theories/integer/translation/order_encoding.hpp"
#include "theories/linear/rows/integer_sum.hpp"

namespace asolve {
namespace {

/// Values for all variables. The literals are variables of the model too.
struct Point {
  IndexedVector<UnsignedVar, std::int64_t> values;
  IndexedVector<Var, std::uint8_t> truths;

  std::int64_t operator[](IntVar var) const { return var.negative() ? -values[var.var()] : values[var.var()]; }
  std::int64_t operator[](View view) const { return (*this)[view.var] + view.offset; }
  [[nodiscard]] bool meets(Bound bound) const { return (*this)[bound.var] >= bound.value; }
  [[nodiscard]] bool meets(Lit lit) const { return (truths[lit.var()] != 0) != lit.negative(); }
  [[nodiscard]] bool meets(const IntegerRow& row) const {
    Wide sum = 0;
    for (const RowTerm& term : row.terms) sum += Wide{term.coefficient} * (*this)[term.var];
    return !meets(row.condition) || sum <= row.bound;
  }
  [[nodiscard]] bool meets(const Resource& resource) const {
    return !meets(resource.condition) ||
           std::all_of(resource.intervals.begin(), resource.intervals.end(), [&](const Interval& own) {
             const std::int64_t time = (*this)[own.start];
             std::int64_t use = 0;
             for (const Interval& task : resource.intervals) {
               const std::int64_t start = (*this)[task.start];
               if (meets(task.present) && start <= time && time < start + task.duration) use += task.use;
             }
             return use <= resource.capacity;
           });
  }
};

class Workbench {
 public:
  explicit Workbench(std::uint64_t seed) : random(seed) {}

  std::int64_t between(int least, int greatest) {
    return least + static_cast<std::int64_t>(random.below(static_cast<std::uint32_t>(greatest - least + 1)));
  }
  IntVar add_var(int widest) {
    const std::int64_t lower = between(-3, 1);
    vars_.push_back(engine.new_int_var(lower, lower + between(0, widest)));
    return vars_.back();
  }
  Lit add_condition(double chance) {
    if (!random.chance(chance)) return kTrue;
    lits_.push_back(engine.new_lit());
    return lits_.back() ^ random.chance(0.5);
  }
  IntegerRow add_row(const std::vector<IntVar>& vars) {
    IntegerRow row{add_condition(0.5), {}, between(-4, 12)};
    for (const IntVar var : vars) {
      if (random.chance(0.9)) row.terms.push_back({between(1, 4), var ^ random.chance(0.5)});
    }
    return row;
  }
  Resource add_resource(int longest, int capacity) {
    Resource resource{add_condition(0.3), {}, capacity};
    for (std::int64_t left = between(2, 5); left > 0; --left) {
      const View start{add_var(2 + longest) ^ random.chance(0.3), between(-1, 1)};
      resource.intervals.push_back({start, between(1, longest), between(1, capacity), add_condition(0.15)});
    }
    return resource;
  }

  /// To be called before anything propagates.
  void list_solutions(const std::function<bool(const Point&)>& is_solution) {
    Point point = lowest_point();
    for (bool more = true; more;) {
      if (is_solution(point)) solutions_.push_back(point);
      more = std::any_of(lits_.begin(), lits_.end(), [&](Lit lit) { return (point.truths[lit.var()] ^= 1) != 0; }) ||
             std::any_of(vars_.begin(), vars_.end(), [&](IntVar var) {
               std::int64_t& value = point.values[var.var()];
               value = value == engine.upper(var) ? engine.lower(var) : value + 1;
               return value != engine.lower(var);
             });
    }
    is_solution_ = is_solution;
  }

  /// Dives at random several times, and calls `at_fixpoint` on the way.
  void search(const std::function<void()>& at_fixpoint) {
    if (!engine.propagate()) {
      REQUIRE(solutions_.empty());
      return;
    }
    for (const IntVar var : vars_) {
      for (const IntVar side : {var, ~var}) require_implied({}, at_least(side, engine.lower(side)));
    }
    for (int step = 0; step < 30; ++step) {
      at_fixpoint();
      const Lit decision = choose();
      if (!decision.valid()) REQUIRE(is_solution_(lowest_point()));
      if (!decision.valid() && engine.level() == 0) return;
      if (!decision.valid() || !decide(decision)) engine.backtrack(random.below(engine.level()));
    }
  }

  [[nodiscard]] std::int64_t earliest(const Interval& task) const { return task.earliest_start(engine, engine.now()); }
  [[nodiscard]] std::int64_t latest(const Interval& task) const { return task.latest_start(engine, engine.now()); }
  /// The intervals that are known to count, forwards or backwards in time.
  [[nodiscard]] std::vector<Interval> present(const Resource& resource, bool backwards) const {
    std::vector<Interval> tasks;
    for (const Interval& task : resource.intervals) {
      if (!engine.is_true(resource.condition) || !engine.is_true(task.present)) continue;
      tasks.push_back(backwards ? task.mirrored() : task);
    }
    return tasks;
  }

  Random random;
  EngineSettings settings = [] {
    EngineSettings checking;
    checking.check_explanations = true;
    return checking;
  }();
  std::atomic<bool> stop = false;
  Engine engine{settings, stop};
  CreepBreaker& breaker = engine.add_module<CreepBreaker>(Stage::simplex, engine, 1000, nullptr);

 private:
  [[nodiscard]] Point lowest_point() const {
    Point point;
    point.truths.grow_to(kTrue.var()) = 1;
    for (const IntVar var : vars_) point.values.grow_to(var.var()) = engine.lower(var);
    for (const Lit lit : lits_) point.truths.grow_to(lit.var()) = engine.is_true(lit) ? 1 : 0;
    return point;
  }

  Lit choose() {
    random.shuffle(lits_);
    random.shuffle(vars_);
    const auto lit = std::find_if(lits_.begin(), lits_.end(), [&](Lit one) { return !engine.is_assigned(one); });
    const auto var = std::find_if(vars_.begin(), vars_.end(), [&](IntVar one) { return !engine.is_fixed(one); });
    if (lit != lits_.end() && (var == vars_.end() || random.chance(0.4))) return *lit ^ random.chance(0.5);
    if (var == vars_.end()) return {};
    const Bound bound = at_least(*var, engine.lower(*var) + between(1, static_cast<int>(width(engine, *var))));
    return engine.transient_bound_lit(bound) ^ random.chance(0.5);
  }

  /// A literal that is no variable of the model stands for a bound.
  [[nodiscard]] bool meets(const Point& point, Lit lit) {
    return engine.bound_literals().is_bound(lit) ? point.meets(engine.bound_literals().bound_of(lit))
                                                 : point.meets(lit);
  }

  template <class Fact>
  void require_implied(const Explanation& premises, Fact fact) {
    REQUIRE(std::none_of(solutions_.begin(), solutions_.end(), [&](const Point& point) {
      if constexpr (std::is_same_v<Fact, Lit>) {
        if (meets(point, fact)) return false;
      } else {
        if (point.meets(fact)) return false;
      }
      return std::all_of(premises.lits.begin(), premises.lits.end(), [&](Lit lit) { return meets(point, lit); }) &&
             std::all_of(premises.bounds.begin(), premises.bounds.end(), [&](Bound one) { return point.meets(one); });
    }));
  }

  bool decide(Lit decision) {
    const Moment before = engine.now();
    engine.decide(decision);
    const bool consistent = engine.propagate();
    if (!consistent) require_implied(engine.conflict(), kFalse);
    for (const Lit lit : engine.trail().from(before.lits + 1)) {
      Explanation premises;
      engine.reasons().explain(lit, premises);
      require_implied(premises, lit);
    }
    for (std::uint32_t index = before.bounds; index < engine.bounds().size(); ++index) {
      const BoundStore::Event& event = engine.bounds()[index];
      for (std::int64_t needed = event.value; needed > event.old_value; --needed) {
        Explanation premises;
        engine.reasons().explain_event(index, needed, premises);
        for (const Bound bound : premises.bounds) {
          REQUIRE(engine.bounds().lower_at(bound.var, {event.lits_before, index}) >= bound.value);
        }
        require_implied(premises, at_least(event.var, needed));
      }
    }
    return consistent;
  }

  std::vector<IntVar> vars_;
  std::vector<Lit> lits_;
  std::vector<Point> solutions_;
  std::function<bool(const Point&)> is_solution_;
};

void for_seeds(std::uint64_t count, const std::function<void(Workbench&)>& test) {
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    Workbench bench(seed);
    test(bench);
  }
}

void require_bounds_consistent(const Engine& engine, const IntegerRow& row) {
  const Wide slack = row.bound - least_value(engine, row.terms);
  if (!engine.is_false(row.condition)) REQUIRE((slack >= 0));
  if (!engine.is_true(row.condition)) return;
  for (const RowTerm& term : row.terms) REQUIRE((term.coefficient * width(engine, term.var) <= slack));
}

/// Tries the rules on every subset of the tasks.
void require_disjunctive_fixpoint(const Workbench& bench, const std::vector<Interval>& tasks, bool edge_finding) {
  for (std::uint32_t subset = 1; subset < 1U << tasks.size(); ++subset) {
    std::int64_t start = INT32_MAX;
    std::int64_t end = INT32_MIN;
    std::int64_t last_start = INT32_MIN;
    std::int64_t work = 0;
    std::vector<Interval> outside;
    for (std::size_t index = 0; index < tasks.size(); ++index) {
      const Interval& task = tasks[index];
      if ((subset >> index & 1) == 0) {
        outside.push_back(task);
        continue;
      }
      start = std::min(start, bench.earliest(task));
      last_start = std::max(last_start, bench.latest(task));
      end = std::max(end, bench.latest(task) + task.duration);
      work += task.duration;
    }
    REQUIRE(start + work <= end);
    for (const Interval& task : outside) {
      const bool detected = last_start < bench.earliest(task) + task.duration;
      const bool must_be_last = std::min(start, bench.earliest(task)) + work + task.duration > end;
      if (detected || (edge_finding && must_be_last)) REQUIRE(bench.earliest(task) >= start + work);
    }
  }
}

/// Each task fits at its earliest start beside the compulsory parts of the others.
void require_time_table(const Workbench& bench, const std::vector<Interval>& tasks, std::int64_t capacity) {
  for (const Interval& own : tasks) {
    for (std::int64_t time = bench.earliest(own); time < bench.earliest(own) + own.duration; ++time) {
      std::int64_t use = own.use;
      for (const Interval& task : tasks) {
        if (&task != &own && bench.latest(task) <= time && time < bench.earliest(task) + task.duration) use += task.use;
      }
      REQUIRE(use <= capacity);
    }
  }
}

TEST_CASE("linear rows are bounds consistent and explained, propagated or encoded") {
  for_seeds(400, [](Workbench& bench) {
    const bool long_rows = bench.random.chance(0.3);
    std::vector<IntVar> vars(long_rows ? 9 : 4);
    for (IntVar& var : vars) var = bench.add_var(long_rows ? 2 : 5);
    const std::vector<IntegerRow> rows{bench.add_row(vars), bench.add_row(vars)};
    bench.list_solutions([&](const Point& point) { return point.meets(rows[0]) && point.meets(rows[1]); });
    auto& linear = bench.engine.add_module<LinearPropagator>(Stage::linear, bench.engine, bench.breaker);
    for (const IntegerRow& row : rows) linear.add(row, 0);
    std::int64_t budget = 1000;
    linear.retire(0,
                  [&](const IntegerRow& row, std::uint32_t) { return encode_if_small(bench.engine, row, 20, budget); });
    bench.search([&] {
      for (const IntegerRow& row : rows) require_bounds_consistent(bench.engine, row);
    });
  });
}

TEST_CASE("products stay within the products of the bounds, and are explained") {
  for_seeds(400, [](Workbench& bench) {
    const IntVar left = bench.add_var(7);
    const IntVar right = bench.random.chance(0.3) ? left : bench.add_var(7);
    const IntVar result = bench.add_var(20) ^ bench.random.chance(0.3);
    bench.list_solutions([&](const Point& point) { return point[left] * point[right] == point[result]; });
    bench.engine.add_module<Products>(Stage::linear, bench.engine, bench.breaker).add({left, right, result, 0});
    bench.search([&] {
      const Engine& engine = bench.engine;
      const auto [least, greatest] =
          std::minmax({engine.lower(left) * engine.lower(right), engine.lower(left) * engine.upper(right),
                       engine.upper(left) * engine.lower(right), engine.upper(left) * engine.upper(right)});
      REQUIRE(engine.lower(result) >= least);
      REQUIRE(engine.upper(result) <= greatest);
    });
  });
}

TEST_CASE("disjoint intervals and distinct values reach the fixpoint of their rules, and are explained") {
  for_seeds(600, [](Workbench& bench) {
    const Resource resource = bench.add_resource(static_cast<int>(bench.between(1, 4)), 1);
    const bool edge_finding = bench.random.chance(0.7);
    bench.list_solutions([&](const Point& point) { return point.meets(resource); });
    bench.engine.add_module<Disjunctive>(Stage::global, bench.engine, bench.breaker)
        .add(resource, {edge_finding, false});
    bench.search([&] {
      for (const bool backwards : {false, true}) {
        require_disjunctive_fixpoint(bench, bench.present(resource, backwards), edge_finding);
      }
    });
  });
}

TEST_CASE("a task starts after the block of its known predecessors, which is explained") {
  for_seeds(150, [](Workbench& bench) {
    Resource resource = bench.add_resource(3, 1);
    resource.intervals.resize(std::min<std::size_t>(resource.intervals.size(), 4));
    const std::vector<Interval>& tasks = resource.intervals;
    const std::size_t last = tasks.size() - 1;
    resource.orders.assign(tasks.size() * tasks.size(), kFalse);
    const auto before_last = [&](std::size_t task) -> Lit& { return resource.orders[task * tasks.size() + last]; };
    for (std::size_t task = 0; task < last; ++task) before_last(task) = bench.add_condition(0.7);
    const auto obeys_orders = [&](const Point& point) {
      for (std::size_t task = 0; task < last; ++task) {
        const bool ends_before = point[tasks[task].start] + tasks[task].duration <= point[tasks[last].start];
        if (point.meets(before_last(task)) && !(ends_before && point.meets(tasks[task].present))) return false;
      }
      return true;
    };
    bench.list_solutions([&](const Point& point) { return point.meets(resource) && obeys_orders(point); });
    auto& linear = bench.engine.add_module<LinearPropagator>(Stage::linear, bench.engine, bench.breaker);
    for (std::size_t task = 0; task < last; ++task) {
      const auto [from, to] = std::pair(tasks[task].start, tasks[last].start);
      linear.add({before_last(task), {{1, from.var}, {1, ~to.var}}, to.offset - from.offset - tasks[task].duration}, 0);
      bench.engine.add_clause({~before_last(task), tasks[task].present});
    }
    bench.engine.add_module<Disjunctive>(Stage::global, bench.engine, bench.breaker).add(resource, {false, false});
    bench.search([&] {
      if (!bench.engine.is_true(resource.condition) || !bench.engine.is_true(tasks[last].present)) return;
      std::int64_t start = INT32_MAX;
      std::int64_t work = 0;
      for (std::size_t task = 0; task < last; ++task) {
        if (!bench.engine.is_true(before_last(task))) continue;
        start = std::min(start, bench.earliest(tasks[task]));
        work += tasks[task].duration;
        REQUIRE(bench.earliest(tasks[last]) >= start + work);
      }
    });
  });
}

TEST_CASE("no bound of a distinct term stays on a taken value, and each skip is explained") {
  for_seeds(300, [](Workbench& bench) {
    const Resource resource = bench.add_resource(1, 1);
    bench.list_solutions([&](const Point& point) { return point.meets(resource); });
    bench.engine.add_module<ValueRemoval>(Stage::linear, bench.engine).add(resource);
    bench.search([&] {
      for (const bool backwards : {false, true}) require_time_table(bench, bench.present(resource, backwards), 1);
    });
  });
}

TEST_CASE("cumulative resources reach the fixpoint of time-tabling, and are explained") {
  for_seeds(400, [](Workbench& bench) {
    const Resource resource = bench.add_resource(3, static_cast<int>(bench.between(1, 4)));
    bench.list_solutions([&](const Point& point) { return point.meets(resource); });
    bench.engine.add_module<Cumulative>(Stage::global, bench.engine, bench.breaker).add(resource);
    bench.search([&] {
      for (const bool backwards : {false, true}) {
        require_time_table(bench, bench.present(resource, backwards), resource.capacity);
      }
    });
  });
}

TEST_CASE("two equations in three variables are refuted exactly if they have no integer solution") {
  int refuted = 0;
  for_seeds(300, [&](Workbench& bench) {
    const std::vector<IntVar> vars{bench.engine.new_int_var(), bench.engine.new_int_var(), bench.engine.new_int_var()};
    // x = a * y + b and x = c * z + d
    std::vector<IntegerRow> rows;
    std::vector<std::pair<std::int64_t, std::int64_t>> congruences;
    for (const IntVar quotient : {vars[1], vars[2]}) {
      const auto [modulus, remainder] = congruences.emplace_back(bench.between(2, 12), bench.between(-5, 5));
      rows.push_back({kTrue, {{1, vars[0]}, {modulus, ~quotient}}, remainder});
      rows.push_back({kTrue, {{1, ~vars[0]}, {modulus, quotient}}, -remainder});
    }
    bool solvable = false;
    for (std::int64_t x = 0; x < 12 * 12; ++x) {
      solvable = solvable || std::all_of(congruences.begin(), congruences.end(),
                                         [&](const auto& pair) { return (x - pair.second) % pair.first == 0; });
    }
    CHECK(refute_equations(bench.engine, rows).has_value() == !solvable);
    refuted += solvable ? 0 : 1;
  });
  CHECK(refuted > 20);
}

TEST_CASE("only tasks that are pairwise ordered form a resource, with their shortest gaps") {
  Workbench bench(0);
  Engine& engine = bench.engine;
  std::vector<IntVar> vars(5);
  for (IntVar& var : vars) var = engine.new_int_var();
  std::vector<DifferenceEdge> edges;
  for (std::int64_t second = 0; second < 5; ++second) {
    for (std::int64_t first = 0; first < second; ++first) {
      const Lit forwards = engine.new_lit();
      const Lit backwards = first == 0 ? ~forwards : engine.new_lit();
      if (second < 4) engine.add_clause({forwards, backwards});
      const auto [from, to] = std::pair(vars[static_cast<std::size_t>(first)], vars[static_cast<std::size_t>(second)]);
      edges.insert(edges.end(), {{forwards, from, to, 10 + second}, {backwards, to, from, 20 + first}});
    }
  }
  const std::vector<Resource> found = detect_disjoint(engine, edges, 3);
  REQUIRE(found.size() == 1);
  std::vector<std::int64_t> durations;
  for (const Interval& task : found[0].intervals) durations.push_back(task.duration);
  CHECK(durations == std::vector<std::int64_t>{11, 12, 13, 20});
  CHECK(detect_disjoint(engine, edges, 5).empty());
}

TEST_CASE("bounds of rows are exact up to 124 bits") {
  const Wide large = (Wide{1} << 100) + 12345;
  for (const Wide value : {Wide{7}, large, -large, Wide{INT64_MIN}}) CHECK((clamp_to_wide(to_number(value)) == value));
  CHECK((clamp_to_wide(to_number(large) * to_number(-large)) == -(Wide{1} << 124)));
}

}  // namespace
}  // namespace asolve
