// Runs a search on a stack of its own, so that it can pause at an answer without a second thread: to hand over between
// threads costs more than most answers do.
#pragma once

#include <ucontext.h>

#include <exception>
#include <functional>
#include <utility>

namespace asolve::python {

class Fiber {
 public:
  Fiber() = default;
  Fiber(const Fiber&) = delete;
  Fiber& operator=(const Fiber&) = delete;
  ~Fiber();

  /// `body` begins with the first `resume`.
  void start(std::function<void()> body);
  /// Runs the body until it pauses or ends, and throws what it throws. Returns whether it has paused.
  bool resume();
  [[nodiscard]] bool is_started() const { return static_cast<bool>(body_); }

  /// From the body.
  void pause();
  /// Runs `job` on the thread's own stack, which is where Python must run. Outside the body, it is simply called.
  /// With `then_pause`, the body pauses after a job that has not thrown.
  template <class Job>
  void on_host(const Job& job, bool then_pause = false) {
    if (!is_inside_) return job();
    job_ = std::cref(job);
    pauses_after_job_ = then_pause;
    pause();
    if (error_) std::rethrow_exception(std::exchange(error_, nullptr));
  }

 private:
  static void enter(unsigned high, unsigned low);

  std::function<void()> body_;
  std::function<void()> job_;
  std::exception_ptr error_;
  void* stack_ = nullptr;
  ucontext_t own_{};
  ucontext_t host_{};
  bool is_inside_ = false;
  bool pauses_after_job_ = false;
  bool has_ended_ = false;
};

}  // namespace asolve::python
