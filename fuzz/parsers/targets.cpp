// The libFuzzer targets, chosen by --target=NAME. Any input must be read or be refused with an InputError, in the same
// way however it is split into pieces. What is read is solved for a moment, and its answers must pass the checker.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <map>

#include "asolve/checker.hpp"
#include "asolve/flatzinc.hpp"
#include "asolve/solver.hpp"
#include "asolve/source.hpp"
#include "command/broadcast.hpp"
#include "command/saved/saved_output.hpp"
#include "fuzz/parsers/theory_terms.hpp"
#include "fuzz/parsers/transcript.hpp"
#include "parsers/compression/codecs.hpp"
#include "proof/verdict.hpp"

namespace asolve {
namespace {

[[noreturn]] void report_fault(const std::string& fault) {
  std::fprintf(stderr, "FAULT: %s\n", fault.c_str());
  std::abort();
}

/// `add_step` takes a builder and returns whether it has added a step.
template <class AddStep>
void solve_and_check(AddStep add_step) {
  Options options;
  options.set("models", "3").set("solve-limit", "30");
  Solver solver(options);
  Checker checker(options);
  command::Broadcast both({&solver.program(), &checker.program()});
  while (add_step(both)) {
    checker.end_step();
    solver.solve([&](const Answer& answer) {
      if (const std::optional<std::string> fault = checker.check(answer)) report_fault(*fault);
      return true;
    });
  }
}

template <InputFormat format>
void fuzz_reader(std::string_view input) {
  const bool extended = input.size() % 2 == 0;
  const ReaderOptions options{extended, extended, extended, extended, extended};
  Reader reader = Reader::from_text(std::string(input), options);
  if (reader.format().value_or(format) != format) return;
  const std::string transcript = Transcript::of(input, SIZE_MAX, options);
  // Which fault of damaged packed input shows first does depend on the pieces.
  if (packed_format(input) == nullptr && transcript != Transcript::of(input, 1 + input.size() % 7, options))
    report_fault("the size of the pieces matters");
  if (transcript.find("end\n") == std::string::npos) return;
  solve_and_check([&](ProgramBuilder& builder) { return reader.read_step(builder); });
}

void fuzz_terms(std::string_view input) {
  bool added = false;
  solve_and_check([&](ProgramBuilder& builder) {
    if (!added) add_postfix_theory_atoms(input, builder);
    return !std::exchange(added, true);
  });
}

void fuzz_flatzinc(std::string_view input) {
  const auto source = [&](std::span<char> buffer) {
    const std::size_t count = input.copy(buffer.data(), buffer.size());
    input.remove_prefix(count);
    return count;
  };
  FlatZinc model(source, "input");
  bool added = false;
  solve_and_check([&](ProgramBuilder& builder) {
    if (!added) model.write(builder);
    return !std::exchange(added, true);
  });
}

void fuzz_saved_output(std::string_view input) {
  input.starts_with('{') ? command::read_saved_json(input) : command::read_saved_text(input);
}

void fuzz_source(std::string_view input) {
  for (const SourceOutline::Include& include : outline_source(input).includes) {
    if (!input.substr(include.offset, include.length).ends_with('"')) report_fault("an include is misplaced");
  }
  for (const char* dialect : {"none", "clingcon", "flingo"}) {
    const std::string rewritten = rewrite_source(std::string(input), dialect);
    if (std::ranges::count(rewritten, '\n') != std::ranges::count(input, '\n')) report_fault("the lines have moved");
  }
}

/// A program, a line `%%` and a proof.
void fuzz_proof(std::string_view input) {
  using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;
  const std::size_t gap = input.find("\n%%\n");
  if (gap == input.npos) return;
  std::string program(input.substr(0, gap + 1));
  std::string proof(input.substr(gap + 3));
  const File program_file(fmemopen(program.data(), program.size(), "r"), std::fclose);
  const File proof_file(fmemopen(proof.data(), proof.size(), "r"), std::fclose);
  proof_checker::Lines program_lines(program_file.get(), "program");
  proof_checker::Lines proof_lines(proof_file.get(), "proof");
  try {
    check_proof(read_program(program_lines), proof_lines);
  } catch (const proof_checker::Rejection&) {
  }
}

using Target = void (*)(std::string_view);
Target chosen_target = nullptr;

}  // namespace
}  // namespace asolve

extern "C" int LLVMFuzzerInitialize(const int* count, char*** arguments) {
  using namespace asolve;
  const std::map<std::string_view, Target> targets{
      {"--target=aspif", fuzz_reader<InputFormat::aspif>},
      {"--target=smodels", fuzz_reader<InputFormat::smodels>},
      {"--target=dimacs", fuzz_reader<InputFormat::dimacs>},
      {"--target=opb", fuzz_reader<InputFormat::opb>},
      {"--target=terms", fuzz_terms},
      {"--target=source", fuzz_source},
      {"--target=flatzinc", fuzz_flatzinc},
      {"--target=saved", fuzz_saved_output},
      {"--target=proof", fuzz_proof},
  };
  const auto found = *count > 1 ? targets.find((*arguments)[1]) : targets.end();
  if (found == targets.end()) {
    std::fputs("the first argument must be --target=aspif|smodels|dimacs|opb|terms|source|flatzinc|saved|proof\n",
               stderr);
    std::exit(2);
  }
  chosen_target = found->second;
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    asolve::chosen_target({reinterpret_cast<const char*>(data), size});
  } catch (const asolve::InputError&) {
    // A refusal is a fine result. Any other exception is a fault.
  }
  return 0;
}
