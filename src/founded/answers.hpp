// The rewritten program gives each variable a value, of which one is its blank and stands for none. These pass between
// such answers and the partial ones that users see.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "asolve/checker.hpp"
#include "asolve/solver.hpp"
#include "founded/loader.hpp"

namespace asolve::founded {

/// For one solve call: a callback that drops the blanks and calls `on_answer`, which must outlive it. Empty if
/// there is nothing to do.
AnswerCallback without_blanks(const Loader& loader, const AnswerCallback& on_answer);

using Complaint = std::optional<std::string>;

/// Checks a user's answer, by calling `check` with the blanks put back.
Complaint check_with_blanks(const Loader& loader, const Answer& answer,
                            const std::function<Complaint(const Answer&)>& check);

/// Turns the texts `val(x,v)` into values. If `is_whole`, the shown variables that are not there get their blanks.
/// Returns what is wrong, if that shows already.
Complaint add_blanks(const Loader& loader, PrintedAnswer& answer, bool is_whole);

/// Whether a value of the rewritten program stands for none.
bool is_blank(const Loader& loader, std::string_view variable, const Number& value);

}  // namespace asolve::founded
