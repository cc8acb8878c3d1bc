#include "asolve/explainer.hpp"

#include <atomic>
#include <thread>

#include "asolve/error.hpp"
#include "check/explain/clash_search.hpp"
#include "check/verify/step_reader.hpp"

namespace asolve {

class Explainer::Implementation : public check::StepReader {
 public:
  explicit Implementation(const Options& options) : StepReader(options, founded::Purpose::explaining) {}

  std::optional<Clash> explain() {
    check::Replica replica(reading(), check::Replica::Constraints::switched);
    try {
      const Exposure exposure(*this, replica.solver);
      return check::find_clash(reading(), replica, check::Effort::full);
    } catch (const InputError&) {
      return clash_of_all(replica.switches());
    }
  }

  void interrupt() noexcept {
    ++interrupters_;
    pending_ = true;
    if (Solver* solver = running_) solver->interrupt();
    --interrupters_;
  }

 private:
  /// Lets `interrupt` reach a solver for as long as this object lives, without a lock that a signal handler could meet.
  class Exposure {
   public:
    Exposure(Implementation& owner, Solver& solver) : owner_(owner) {
      owner_.running_ = &solver;
      if (owner_.pending_) solver.interrupt();
    }
    Exposure(const Exposure&) = delete;
    ~Exposure() {
      owner_.running_ = nullptr;
      while (owner_.interrupters_ > 0) std::this_thread::yield();
      owner_.pending_ = false;
    }

   private:
    Implementation& owner_;
  };

  /// For a program that stays within the range of integers only while its domains are facts.
  std::optional<Clash> clash_of_all(const std::vector<check::Switch>& switches) {
    check::Replica fixed(reading(), check::Replica::Constraints::fixed);
    const Exposure exposure(*this, fixed.solver);
    if (fixed.solver.solve().verdict != Verdict::unsatisfiable) return std::nullopt;
    Clash clash{{}, false};
    for (const check::Switch& member : switches) clash.members.push_back(check::describe(reading(), member));
    return clash;
  }

  std::atomic<Solver*> running_ = nullptr;
  std::atomic<int> interrupters_ = 0;
  std::atomic<bool> pending_ = false;
};

Explainer::Explainer(const Options& options) : implementation_(std::make_unique<Implementation>(options)) {}
Explainer::Explainer(Explainer&& other) noexcept = default;
Explainer& Explainer::operator=(Explainer&& other) noexcept = default;
Explainer::~Explainer() = default;

ProgramBuilder& Explainer::program() { return implementation_->program(); }
void Explainer::end_step(std::span<const Literal> assumptions) { implementation_->end_step(assumptions); }
std::optional<Clash> Explainer::explain() { return implementation_->explain(); }
void Explainer::interrupt() noexcept { implementation_->interrupt(); }

}  // namespace asolve
