#include "asolve/solver.hpp"

#include <new>
#include <utility>

#include "program/program.hpp"
#include "program/shown_texts.hpp"
#include "solve/call.hpp"
#include "solve/portfolio.hpp"
#include "solve/settings.hpp"
#include "solve/translator.hpp"

namespace asolve {
namespace {

constexpr const char* kBusy = "the solver cannot be changed or started while it solves";
constexpr const char* kClosed = "the solver is closed, as an earlier solve call failed";

class StatisticsSink final : public CounterSink {
 public:
  explicit StatisticsSink(Statistics& statistics) : statistics_(statistics) {}
  void add(std::string_view name, std::uint64_t count) override { statistics_[std::string(name)] += count; }

 private:
  Statistics& statistics_;
};

}  // namespace

class Solver::Implementation {
 public:
  explicit Implementation(const Options& options) : settings_(options) { publish_statistics(); }

  static Implementation& of(const Solver& solver) {
    if (solver.implementation_ == nullptr) throw UsageError("the solver was moved from");
    return *solver.implementation_;
  }

  void set_option(std::string_view name, std::string_view value) {
    check_available();
    settings_.set(name, value, calls_ > 0);
  }

  void add_theory(std::shared_ptr<Theory> theory) {
    check_available();
    if (theory == nullptr) throw UsageError("the theory is null");
    if (calls_ > 0) throw UsageError("a theory must be added before the first solve call");
    theories_.push_back(std::move(theory));
  }

  Result solve(const AnswerCallback& on_answer, std::span<const Literal> literals) {
    check_available();
    if (settings_.solve.subset_minimal && settings_.solve.wants_consequences())
      throw UsageError("subset-minimal cannot be combined with brave or cautious reasoning");
    if (settings_.solve.subset_minimal && settings_.theory.objective == ObjectiveScope::local)
      throw UsageError("subset-minimal cannot be combined with a local objective");
    for (const Literal literal : literals) {
      if (!program.find(literal).valid())
        throw UsageError("the program does not mention the assumption " + std::to_string(literal));
    }
    program.assume(literals);
    const std::vector<AtomLit> assumptions = program.end_step();
    set_unavailable(kBusy);
    Call call(monitor, on_answer);
    try {
      translate(assumptions);
      run_call(call, translators_, {settings_, texts_, assumptions, calls_ == 1});
    } catch (const InputError&) {
      give_up(kClosed);
      throw;
    } catch (const std::bad_alloc&) {
      give_up(kClosed);
      throw;
    } catch (...) {
      give_up(nullptr);
      throw;
    }
    publish_statistics();
    set_unavailable(nullptr);
    call.result().interrupted = monitor.interrupted.exchange(false);
    if (call.callback_error()) std::rethrow_exception(call.callback_error());
    return std::move(call.result());
  }

  Program program;
  Monitor monitor;

 private:
  void check_available() const {
    if (const char* reason = unavailable_; reason != nullptr) throw UsageError(reason);
  }

  void set_unavailable(const char* reason) {
    program.lock(reason);
    unavailable_ = reason;
  }

  /// An exception has torn the engines. The program is whole, so unless it is at fault the next call can start afresh.
  void give_up(const char* reason) {
    translators_.clear();
    monitor.interrupted = false;
    set_unavailable(reason);
  }

  void translate(std::span<const AtomLit> assumptions) {
    ++calls_;
    monitor.stop = false;
    monitor.choices = monitor.conflicts = monitor.restarts = 0;
    {
      const std::lock_guard lock(monitor.mutex);
      monitor.costs.clear();
      monitor.lower_bounds.clear();
    }
    std::atomic<bool> all_fit = !translators_.empty();
    if (all_fit) {
      run_in_parallel(translators_.size(), monitor.stop, [&](std::size_t thread) {
        if (!translators_[thread]->add_step(assumptions)) all_fit = false;
      });
    }
    if (!all_fit) {
      add_search_counters(past_);
      translators_.clear();
      translators_.resize(static_cast<std::size_t>(settings_.solve.threads));
      run_in_parallel(translators_.size(), monitor.stop, [&](std::size_t thread) {
        translators_[thread] =
            std::make_unique<Translator>(Translator::Source{program, settings_, theories_, monitor.stop}, thread);
        translators_[thread]->add_step(assumptions);
      });
    }
    for (const std::unique_ptr<Translator>& translator : translators_) translator->add_outside_step();
    publish_statistics();
  }

  void add_search_counters(Statistics& statistics) const {
    for (const std::unique_ptr<Translator>& translator : translators_) {
      const SearchCounters& counters = translator->search().counters();
      statistics["choices"] += counters.choices;
      statistics["conflicts"] += counters.conflicts;
      statistics["restarts"] += counters.restarts;
      statistics["ticks"] += translator->engine().ticks();
    }
  }

  void publish_statistics() {
    Statistics statistics = past_;
    add_search_counters(statistics);
    statistics["rules"] = program.rule_count();
    statistics["atoms"] = program.atom_count();
    if (!translators_.empty()) {
      Engine& engine = translators_[0]->engine();
      statistics["variables"] = engine.trail().variable_count() - 1;
      statistics["constraints"] = engine.problem_clauses();
      StatisticsSink sink(statistics);
      for (const Module* module : engine.modules()) module->report(sink);
    }
    const std::lock_guard lock(monitor.mutex);
    monitor.statistics = std::move(statistics);
  }

  Settings settings_;
  ShownTexts texts_{program};
  std::vector<std::shared_ptr<Theory>> theories_;
  std::vector<std::unique_ptr<Translator>> translators_;
  std::uint64_t calls_ = 0;
  std::atomic<const char*> unavailable_{nullptr};
  /// Of the translations that were dropped.
  Statistics past_{{"choices", 0}, {"conflicts", 0}, {"restarts", 0},
                   {"ticks", 0},   {"variables", 0}, {"constraints", 0}};
};

Solver::Solver(const Options& options) : implementation_(std::make_unique<Implementation>(options)) {}
Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

void Solver::set_option(std::string_view name, std::string_view value) {
  Implementation::of(*this).set_option(name, value);
}

void Solver::add_theory(std::shared_ptr<Theory> theory) { Implementation::of(*this).add_theory(std::move(theory)); }

ProgramBuilder& Solver::program() { return Implementation::of(*this).program; }

Atom Solver::new_atom() { return Implementation::of(*this).program.new_atom(); }

TheoryId Solver::new_theory_id() { return Implementation::of(*this).program.new_theory_id(); }

Result Solver::solve(const AnswerCallback& on_answer, std::span<const Literal> assumptions) {
  return Implementation::of(*this).solve(on_answer, assumptions);
}

void Solver::interrupt() noexcept {
  if (implementation_ == nullptr) return;
  implementation_->monitor.interrupted = true;
  implementation_->monitor.stop = true;
}

Progress Solver::progress() const {
  const Monitor& monitor = Implementation::of(*this).monitor;
  const std::lock_guard lock(monitor.mutex);
  return {monitor.choices, monitor.conflicts, monitor.restarts, monitor.costs, monitor.lower_bounds};
}

Statistics Solver::statistics() const {
  const Monitor& monitor = Implementation::of(*this).monitor;
  const std::lock_guard lock(monitor.mutex);
  return monitor.statistics;
}

}  // namespace asolve
