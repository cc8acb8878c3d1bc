#include "asolve/checker.hpp"

#include <algorithm>
#include <cctype>

#include "check/verify/answer_check.hpp"
#include "check/verify/step_reader.hpp"
#include "founded/answers.hpp"

namespace asolve {
namespace {

bool names_choice(const std::string& value, std::string_view choice) {
  const auto same_letter = [](unsigned char a, unsigned char b) { return std::tolower(a) == b; };
  return std::ranges::equal(value.substr(0, value.find(',')), choice, same_letter);
}

}  // namespace

class Checker::Implementation {
 public:
  explicit Implementation(const Options& options)
      : steps(options), costs_expected_(!names_choice(options.get("opt-mode"), "ignore")) {
    if (names_choice(options.get("enum-mode"), "brave")) listing_ = check::Listing::brave;
    if (names_choice(options.get("enum-mode"), "cautious")) listing_ = check::Listing::cautious;
  }

  check::AnswerCheck& current() {
    const check::Reading& reading = steps.reading();
    return answers ? *answers : answers.emplace(reading, listing_, costs_expected_);
  }

  [[nodiscard]] bool lists_whole_answers() const { return listing_ == check::Listing::exact; }

  check::StepReader steps;
  std::optional<check::AnswerCheck> answers;

 private:
  check::Listing listing_ = check::Listing::exact;
  bool costs_expected_;
};

Checker::Checker(const Options& options) : implementation_(std::make_unique<Implementation>(options)) {}
Checker::Checker(Checker&& other) noexcept = default;
Checker& Checker::operator=(Checker&& other) noexcept = default;
Checker::~Checker() = default;

ProgramBuilder& Checker::program() { return implementation_->steps.program(); }

void Checker::end_step(std::span<const Literal> assumptions) {
  implementation_->answers.reset();
  implementation_->steps.end_step(assumptions);
}

std::optional<std::string> Checker::check(const Answer& answer) {
  check::AnswerCheck& checks = implementation_->current();
  return founded::check_with_blanks(implementation_->steps.loader(), answer,
                                    [&](const Answer& total) { return checks.check(total); });
}

std::optional<std::string> Checker::check(const PrintedAnswer& answer) {
  check::AnswerCheck& checks = implementation_->current();
  PrintedAnswer total = answer;
  const check::Fault fault =
      founded::add_blanks(implementation_->steps.loader(), total, implementation_->lists_whole_answers());
  return fault ? fault : checks.check(total);
}

}  // namespace asolve
