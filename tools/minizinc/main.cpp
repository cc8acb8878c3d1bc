// fzn-asolve: the FlatZinc solver that MiniZinc calls.
#include <pthread.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <new>
#include <thread>

#include "asolve/flatzinc.hpp"
#include "asolve/solver.hpp"
#include "request.hpp"
#include "transcript.hpp"

namespace asolve::minizinc {
namespace {

using namespace std::chrono_literals;

constexpr int kFailure = 1;
/// Reading and translating do not look at interrupts, and MiniZinc kills a solver that takes a second to stop.
constexpr auto kGrace = 200ms;

/// Freeing a large model takes long and serves nobody.
[[noreturn]] void finish(int code) { ::_exit(code); }

[[noreturn]] void fail(const char* cause) {
  std::fprintf(stderr, "fzn-asolve: error: %s\n", cause);
  finish(kFailure);
}

class Run {
 public:
  explicit Run(const Request& request) : request_(request), transcript_(request) {
    sigemptyset(&stop_signals_);
    for (const int signal : {SIGINT, SIGTERM, SIGXCPU}) sigaddset(&stop_signals_, signal);
    pthread_sigmask(SIG_BLOCK, &stop_signals_, nullptr);
  }

  [[noreturn]] void execute() {
    guarded([this] {
      std::thread([this] { guarded([this] { watch(); }); }).detach();
      solve();
    });
  }

 private:
  template <class Action>
  [[noreturn]] void guarded(const Action& action) {
    try {
      action();
      finish(0);
    } catch (const std::exception& error) {
      const bool out_of_memory = dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
      try {
        transcript_.flush();
      } catch (const Error& unwritten) {
        std::fprintf(stderr, "fzn-asolve: error: %s\n", unwritten.what());
      }
      fail(out_of_memory ? "out of memory" : error.what());
    }
  }

  void solve() {
    FlatZinc& model = model_.emplace(FlatZinc::from_file(request_.file));
    Solver& solver = solver_.emplace(request_.options_for(model.goal()));
    has_solver_ = true;
    model.write(solver.program());
    transcript_.start_search(model.goal());
    const Result result = solver.solve([&](const Answer& answer) {
      transcript_.add_solution(model.solution(answer), answer);
      return true;
    });
    transcript_.conclude(result, solver.statistics());
  }

  void wait_for_stop() const {
    const auto start = std::chrono::steady_clock::now();
    for (;;) {
      const std::chrono::nanoseconds left =
          request_.time_limit ? start + *request_.time_limit - std::chrono::steady_clock::now() : 1h;
      const timespec timeout{left / 1s, (left % 1s).count()};
      if (left <= 0s || sigtimedwait(&stop_signals_, nullptr, &timeout) > 0) return;
    }
  }

  void watch() {
    wait_for_stop();
    // Ends the process even if nobody reads its output.
    std::signal(SIGALRM, [](int) { finish(kFailure); });
    ::alarm(5);
    if (has_solver_) solver_->interrupt();
    std::this_thread::sleep_for(kGrace);
    transcript_.conclude({}, {});
  }

  const Request& request_;
  Transcript transcript_;
  sigset_t stop_signals_{};
  std::optional<FlatZinc> model_;
  std::optional<Solver> solver_;
  std::atomic<bool> has_solver_ = false;
};

}  // namespace
}  // namespace asolve::minizinc

int main(int count, char** words) {
  using namespace asolve::minizinc;
  try {
    const Request request({words + (count > 0 ? 1 : 0), words + count});
    if (request.information.empty()) Run(request).execute();
    std::fwrite(request.information.data(), 1, request.information.size(), stdout);
    return std::fflush(stdout) == 0 ? 0 : kFailure;
  } catch (const asolve::Error& error) {
    fail(error.what());
  }
}
