#include "fiber.hpp"

#include <sys/mman.h>

#include <cstdint>
#include <new>

namespace asolve::python {
namespace {

/// As much as a thread has. Only the pages that are used take memory.
constexpr std::size_t kStackBytes = std::size_t{8} << 20;
constexpr std::size_t kGuardBytes = std::size_t{64} << 10;

}  // namespace

Fiber::~Fiber() {
  if (stack_ != nullptr) munmap(stack_, kStackBytes);
}

void Fiber::start(std::function<void()> body) {
  if (stack_ == nullptr) {
    void* const stack = mmap(nullptr, kStackBytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (stack == MAP_FAILED) throw std::bad_alloc();
    mprotect(stack, kGuardBytes, PROT_NONE);
    stack_ = stack;
  }
  body_ = std::move(body);
  has_ended_ = false;
  getcontext(&own_);
  own_.uc_stack.ss_sp = stack_;
  own_.uc_stack.ss_size = kStackBytes;
  own_.uc_link = &host_;
  // makecontext passes only arguments of the size of int.
  const auto address = reinterpret_cast<std::uintptr_t>(this);
  makecontext(&own_, reinterpret_cast<void (*)()>(enter), 2, static_cast<unsigned>(address >> 32),
              static_cast<unsigned>(address));
}

void Fiber::enter(unsigned high, unsigned low) {
  Fiber& fiber = *reinterpret_cast<Fiber*>(std::uintptr_t{high} << 32 | low);
  try {
    fiber.body_();
  } catch (...) {
    fiber.error_ = std::current_exception();
  }
  fiber.has_ended_ = true;
}

bool Fiber::resume() {
  for (;;) {
    is_inside_ = true;
    swapcontext(&host_, &own_);
    is_inside_ = false;
    if (!job_) break;
    try {
      std::exchange(job_, nullptr)();
      if (pauses_after_job_) return true;
    } catch (...) {
      error_ = std::current_exception();
    }
  }
  if (!has_ended_) return true;
  body_ = nullptr;
  if (error_) std::rethrow_exception(std::exchange(error_, nullptr));
  return false;
}

void Fiber::pause() { swapcontext(&own_, &host_); }

}  // namespace asolve::python
