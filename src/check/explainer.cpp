#include "asolve/explainer.hpp"

#include <atomic>
#include <thread>

#include "check/clash_search.hpp"
#include "check/step_reader.hpp"

namespace asolve {

class Explainer::Implementation : public check::StepReader {
 public:
  using StepReader::StepReader;

  std::optional<Clash> explain() {
    check::Replica replica(reading(), check::Replica::Constraints::switched);
    const Exposure exposure(*this, replica.solver);
    return check::find_clash(reading(), replica, check::Effort::full);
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
