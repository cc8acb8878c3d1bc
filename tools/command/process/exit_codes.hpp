// As in clasp. The first three combine as bits.
#pragma once

namespace asolve::command {

inline constexpr int kExitInterrupted = 1;
inline constexpr int kExitSatisfiable = 10;
inline constexpr int kExitExhausted = 20;
inline constexpr int kExitOutOfMemory = 33;
inline constexpr int kExitError = 65;
/// What a shell reports for a program that SIGPIPE ended.
inline constexpr int kExitClosedPipe = 141;
inline constexpr int kExitCheckFailed = 1;

}  // namespace asolve::command
