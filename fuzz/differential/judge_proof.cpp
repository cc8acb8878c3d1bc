// Has the solver prove its verdict, and tests the proof checker on that proof, on damaged ones and on other programs.
#include <sys/mman.h>
#include <unistd.h>

#include <fstream>
#include <sstream>

#include "differential/draft.hpp"
#include "differential/emit.hpp"
#include "differential/judge.hpp"
#include "differential/reference.hpp"
#include "differential/run.hpp"
#include "proof/verdict.hpp"

namespace asolve::fuzz {
namespace {

constexpr int kForgeriesOfEachKind = 4;

struct Proven {
  std::string claim;
  std::string proof;
};

/// The first step, without the modes that proofs do not cover.
Case provable(Case test) {
  std::erase_if(test.statements, [](const Statement& statement) { return statement.step > 0; });
  test.steps = 1;
  if (!test.rivals.empty()) test.options = test.rivals[0];
  for (const char* name : {"threads", "enum-mode", "subset-minimal", "supp-models", "objective", "models", "opt-stop",
                           "opt-gap", "solve-limit", "check-explanations"}) {
    test.options.erase(name);
  }
  test.options["opt-mode"] = "opt";
  return test;
}

std::string optimum_text(std::span<const Number> costs) {
  std::string claim = "OPTIMUM";
  for (const Number& cost : costs) claim += " " + cost.to_string();
  return claim;
}

Proven prove(const Case& test) {
  static const int descriptor = memfd_create("proof", 0);
  const std::string path = "/dev/fd/" + std::to_string(descriptor);
  Solver solver(to_options(test.options).set("proof", path));
  emit_step(test, 0, solver.program());
  const Result result = solver.solve();
  std::ostringstream proof;
  proof << std::ifstream(path).rdbuf();
  if (result.verdict == Verdict::optimum) return {optimum_text(result.costs), proof.str()};
  return {result.answers > 0 ? "SATISFIABLE" : "UNSATISFIABLE", proof.str()};
}

/// The checker's first line.
std::string check(std::string aspif, std::string proof) {
  using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;
  proof += '\n';
  const File program_file(fmemopen(aspif.data(), aspif.size(), "r"), std::fclose);
  const File proof_file(fmemopen(proof.data(), proof.size(), "r"), std::fclose);
  proof_checker::Lines program_lines(program_file.get(), "program");
  proof_checker::Lines proof_lines(proof_file.get(), "proof");
  try {
    const std::string verdict = check_proof(read_program(program_lines), proof_lines);
    return verdict.substr(0, verdict.find('\n'));
  } catch (const proof_checker::Rejection& rejection) {
    return "REJECTED " + proof_lines.place() + ": " + rejection.what();
  }
}

/// By brute force where the case is small, and else by the solver.
std::string true_claim(const Case& test) {
  if (!test.rivals.empty()) return prove(test).claim;
  Reference reference(test, 0);
  const std::vector<Solution> solutions = reference.solutions(reference.assumptions());
  if (solutions.empty()) return "UNSATISFIABLE";
  const Costs best = std::ranges::min(solutions, {}, &Solution::costs).costs;
  if (best.empty() || std::ranges::count(best, kUnbounded) > 0) return "SATISFIABLE";
  return optimum_text(std::vector<Number>(best.begin(), best.end()));
}

void require_sound(const Case& test, const std::string& verdict, const char* kind) {
  if (!verdict.starts_with("VERIFIED")) return;
  const std::string truth = true_claim(test);
  const bool is_weaker = verdict == "VERIFIED SATISFIABLE" && truth != "UNSATISFIABLE";
  require(is_weaker || verdict == "VERIFIED " + truth, kind, verdict + " instead of " + truth);
}

/// Its flags stay, as they are part of the verdict.
std::string damaged(const std::string& proof, Dice& dice) {
  std::vector<std::string> words;
  std::istringstream stream(proof);
  for (std::string line; std::getline(stream, line); words.emplace_back("\n")) {
    if (line.starts_with("f ")) words.push_back(std::exchange(line, ""));
    std::istringstream parts(line);
    for (std::string word; parts >> word;) words.push_back(word);
  }
  for (int count = dice.between(1, 3); count > 0; --count) {
    const std::string other = dice.pick(words);
    std::string& word = words[static_cast<std::size_t>(dice.between(0, static_cast<int>(words.size()) - 1))];
    if (word.starts_with("f ") || other.starts_with("f ")) continue;
    word = dice.one_of({std::string(), other, word.starts_with('-') ? word.substr(1) : "-" + word, word + "1"});
  }
  std::string result;
  for (const std::string& word : words) result += word + " ";
  return result;
}

/// Drops a statement, or changes a literal or a bound in one.
Case altered(Case test, Dice& dice) {
  const auto place = test.statements.begin() + dice.between(0, static_cast<int>(test.statements.size()) - 1);
  if (place->kind == Kind::theory) {
    if (has_guard(place->constraint.form) && place->constraint.confines < 0) place->constraint.right.push_back({1, {}});
  } else if (place->weighted && dice.chance(0.5)) {
    place->first += dice.one_of({-1, 1});
  } else if (!place->body.empty() && dice.chance(0.5)) {
    place->body[0].literal *= -1;
  } else if (place->atoms.empty()) {
    // A rule that can never fire keeps the numbers of the others.
    if (place->kind == Kind::rule) place->kind = Kind::choice;
  } else if (place->kind == Kind::rule) {
    place->kind = Kind::choice;
  }
  return test;
}

std::string without_fingerprint(std::string proof) {
  const std::size_t start = proof.find("\nprogram ");
  return proof.erase(start, proof.find('\n', start + 1) - start);
}

}  // namespace

bool judge_proof(const Case& original, ProofTest kind) {
  const Case test = provable(original);
  const auto [claim, proof] = prove(test);
  const std::string aspif = to_aspif(test);
  const std::string verdict = check(aspif, proof);
  require(verdict == "VERIFIED " + claim, "the proof is not verified", verdict);
  Dice dice(proof.size());
  for (int count = 0; kind == ProofTest::forge && count < kForgeriesOfEachKind && !test.statements.empty(); ++count) {
    require_sound(test, check(aspif, damaged(proof, dice)), "a damaged proof verifies a false verdict");
    const Case other = altered(test, dice);
    require_sound(other, check(to_aspif(other), without_fingerprint(proof)), "a proof passes for another program");
  }
  return claim != "UNSATISFIABLE";
}

}  // namespace asolve::fuzz
