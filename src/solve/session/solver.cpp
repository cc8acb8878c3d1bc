#include "asolve/solver.hpp"

#include <algorithm>
#include <new>
#include <utility>

#include "founded/answers.hpp"
#include "founded/loader.hpp"
#include "program/shown_texts.hpp"
#include "solve/parallel/portfolio.hpp"
#include "solve/proof/certificate.hpp"
#include "solve/session/call.hpp"
#include "solve/session/counters.hpp"
#include "solve/session/known_answer_file.hpp"
#include "solve/session/settings.hpp"
#include "solve/session/solver_thread.hpp"
#include "theories/translation_stopped.hpp"

namespace asolve {
namespace {

constexpr const char* kBusy = "the solver cannot be changed or started while it solves";
constexpr const char* kClosed = "the solver is closed, as an earlier solve call failed";

}  // namespace

class Solver::Implementation {
 public:
  explicit Implementation(const Options& options) : loader(options), settings_(loader.options()) {
    statistics_ = counters_.collect(threads_);
  }

  static Implementation& of(const Solver& solver) {
    if (solver.implementation_ == nullptr) throw UsageError("the solver was moved from");
    return *solver.implementation_;
  }

  void set_option(std::string_view name, std::string_view value) {
    check_available();
    loader.check_change(name, value);
    if (settings_.set(name, value, calls_ > 0)) threads_are_stale_ = true;
  }

  void add_theory(std::shared_ptr<Theory> theory) {
    check_available();
    if (theory == nullptr) throw UsageError("the theory is null");
    plugins_.push_back(std::move(theory));
    threads_are_stale_ = true;
  }

  void on_lower_bounds(Call::BoundsCallback callback) {
    check_available();
    on_lower_bounds_ = std::move(callback);
  }

  void on_log(Log::Sink callback) {
    check_available();
    log_ = nullptr;
    if (!callback) return;
    log_ = [this, write = std::move(callback)](std::string_view line) {
      const std::lock_guard lock(log_mutex_);
      write(line);
    };
  }

  [[nodiscard]] std::optional<bool> fixed_value(Literal literal) const {
    check_available();
    const AtomLit found = loader.program().find(literal);
    return found.valid() && !threads_.empty() ? threads_[0]->fixed_value(found) : std::nullopt;
  }

  [[nodiscard]] bool is_conflicting() const {
    check_available();
    return std::ranges::any_of(threads_, &SolverThread::is_conflicting);
  }

  Statistics statistics() {
    const std::lock_guard lock(monitor.mutex);
    if (std::exchange(statistics_are_behind_, false)) statistics_ = counters_.collect(threads_);
    return statistics_;
  }

  Result solve(const AnswerCallback& on_answer, std::span<const Literal> literals) {
    check_available();
    if (settings_.solve.subset_minimal && settings_.solve.wants_consequences())
      throw UsageError("subset-minimal cannot be combined with brave or cautious reasoning");
    if (settings_.solve.subset_minimal && settings_.theory.optimizes_locally())
      throw UsageError("subset-minimal cannot be combined with a local objective");
    for (const Literal literal : literals) {
      if (!loader.input().find(literal).valid())
        throw UsageError("the program does not mention the assumption " + std::to_string(literal));
    }
    if (!settings_.solve.proof.empty()) check_provable(literals);
    loader.input().assume(literals);
    const std::vector<AtomLit> assumptions = end_step();
    set_unavailable(kBusy);
    const AnswerCallback on_partial_answer = founded::without_blanks(loader, on_answer);
    Call call(monitor, on_partial_answer ? on_partial_answer : on_answer, on_lower_bounds_);
    try {
      if (!settings_.solve.proof.empty()) certificate_.emplace(settings_, loader.program(), monitor.interrupted);
      translate(assumptions);
      // A plug-in may keep what it has seen at level 0 for longer than the translation lasts.
      const bool facts_must_last = !plugins_.empty() || !settings_.engine.known_answer.empty();
      run_call(call, threads_,
               {settings_, texts_, assumptions, calls_ == 1 && !facts_must_last, guards_clauses_ || facts_must_last,
                !facts_must_last});
      if (certificate_) certificate_->conclude(*threads_[0], call.result());
      end_call(call);
    } catch (const TranslationStopped&) {
      give_up(nullptr);
      call.result().interrupted = true;
      return std::move(call.result());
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
    set_unavailable(nullptr);
    call.result().interrupted = monitor.interrupted.exchange(false);
    if (call.callback_error()) std::rethrow_exception(call.callback_error());
    return std::move(call.result());
  }

  founded::Loader loader;
  Monitor monitor;

 private:
  void check_available() const {
    if (const char* reason = unavailable_; reason != nullptr) throw UsageError(reason);
  }

  void check_provable(std::span<const Literal> assumptions) const {
    Certificate::check_modes(settings_);
    if (calls_ > 0) throw UsageError("proofs do not cover several steps or solve calls");
    if (!plugins_.empty()) throw UsageError("proofs do not cover plug-ins");
    if (!assumptions.empty()) throw UsageError("proofs do not cover assumptions that are not part of the program");
  }

  void set_unavailable(const char* reason) {
    loader.input().lock(reason);
    unavailable_ = reason;
  }

  /// An exception has torn the engines. The program is whole, so unless it is at fault the next call can start afresh.
  void give_up(const char* reason) {
    threads_.clear();
    monitor.interrupted = false;
    set_unavailable(reason);
  }

  std::vector<AtomLit> end_step() {
    try {
      founded::Loader::Step step = loader.end_step();
      threads_are_stale_ = threads_are_stale_ || step.afresh;
      return std::move(step.assumptions);
    } catch (...) {
      give_up(kClosed);
      throw;
    }
  }

  void translate(std::span<const AtomLit> assumptions) {
    ++calls_;
    monitor.stop = false;
    monitor.choices = monitor.conflicts = monitor.restarts = 0;
    {
      const std::lock_guard lock(monitor.mutex);
      monitor.costs.clear();
      monitor.lower_bounds.clear();
      statistics_are_behind_ = false;
    }
    const bool has_grown = translated_ != loader.input().extent();
    translated_ = loader.input().extent();
    counters_.count_program();
    std::atomic<bool> all_fit = !std::exchange(threads_are_stale_, false) && !threads_.empty();
    if (all_fit) {
      run_in_parallel(threads_.size(), monitor.stop, [&](std::size_t number) {
        if (!threads_[number]->add_step(assumptions)) all_fit = false;
      });
    }
    if (!all_fit) translate_afresh(assumptions);
    for (const std::unique_ptr<SolverThread>& thread : threads_) thread->begin_call();
    if (!settings_.engine.known_answer.empty()) expect_known_answer();
    // Collecting takes as long as a small call, so one that brings nothing new leaves it to whoever asks.
    const std::lock_guard lock(monitor.mutex);
    if (!all_fit || has_grown) statistics_ = counters_.collect(threads_);
  }

  void translate_afresh(std::span<const AtomLit> assumptions) {
    counters_.retire(threads_);
    threads_.clear();
    threads_.resize(static_cast<std::size_t>(settings_.solve.threads));
    const SolverThread::Source source{loader.program(), settings_, plugins_,
                                      monitor.stop,     log_,      certificate_ ? &*certificate_ : nullptr};
    run_in_parallel(threads_.size(), monitor.stop, [&](std::size_t number) {
      threads_[number] = std::make_unique<SolverThread>(source, number);
      threads_[number]->add_step(assumptions);
    });
  }

  void expect_known_answer() {
    texts_.update();
    for (const std::unique_ptr<SolverThread>& thread : threads_) {
      load_known_answer(settings_.engine.known_answer, *thread, texts_);
    }
  }

  void end_call(const Call& call) {
    // From now on such clauses get a guard, so that the threads are translated afresh only once.
    if (call.clause_count() > 0 && !std::exchange(guards_clauses_, true)) threads_are_stale_ = true;
    // A known answer is one of the first step only.
    if (!std::exchange(settings_.engine.known_answer, {}).empty()) threads_are_stale_ = true;
    const std::lock_guard lock(monitor.mutex);
    counters_.refresh(threads_, statistics_);
    statistics_are_behind_ = true;
  }

  SolverSettings settings_;
  ShownTexts texts_{loader.program()};
  std::vector<std::shared_ptr<Theory>> plugins_;
  Call::BoundsCallback on_lower_bounds_;
  Log::Sink log_;
  std::mutex log_mutex_;
  std::optional<Certificate> certificate_;
  std::vector<std::unique_ptr<SolverThread>> threads_;
  bool threads_are_stale_ = false;
  bool guards_clauses_ = false;
  ProgramExtent translated_;
  std::uint64_t calls_ = 0;
  std::atomic<const char*> unavailable_{nullptr};
  Counters counters_{loader.input()};
  /// Both under the monitor's mutex. They can be behind only between calls.
  Statistics statistics_;
  bool statistics_are_behind_ = false;
};

Solver::Solver(const Options& options) : implementation_(std::make_unique<Implementation>(options)) {}
Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

void Solver::set_option(std::string_view name, std::string_view value) {
  Implementation::of(*this).set_option(name, value);
}

void Solver::add_theory(std::shared_ptr<Theory> theory) { Implementation::of(*this).add_theory(std::move(theory)); }

void Solver::on_lower_bounds(std::function<void(std::span<const std::optional<Number>>)> callback) {
  Implementation::of(*this).on_lower_bounds(std::move(callback));
}

void Solver::on_log(std::function<void(std::string_view)> callback) {
  Implementation::of(*this).on_log(std::move(callback));
}

ProgramBuilder& Solver::program() { return Implementation::of(*this).loader.input(); }

Atom Solver::new_atom() { return Implementation::of(*this).loader.input().new_atom(); }

TheoryId Solver::new_theory_id() { return Implementation::of(*this).loader.input().new_theory_id(); }

Result Solver::solve(const AnswerCallback& on_answer, std::span<const Literal> assumptions) {
  return Implementation::of(*this).solve(on_answer, assumptions);
}

void Solver::interrupt() noexcept {
  if (implementation_ == nullptr) return;
  implementation_->monitor.interrupted = true;
  implementation_->monitor.stop = true;
}

void Solver::withdraw_interrupt() noexcept {
  if (implementation_ != nullptr) implementation_->monitor.interrupted = false;
}

std::optional<bool> Solver::fixed_value(Literal literal) const {
  return Implementation::of(*this).fixed_value(literal);
}

bool Solver::is_conflicting() const { return Implementation::of(*this).is_conflicting(); }

Progress Solver::progress() const {
  const Monitor& monitor = Implementation::of(*this).monitor;
  const std::lock_guard lock(monitor.mutex);
  return {monitor.choices, monitor.conflicts, monitor.restarts, monitor.costs, monitor.lower_bounds};
}

Statistics Solver::statistics() const { return Implementation::of(*this).statistics(); }

}  // namespace asolve
