// asolve-check: checks a proof of asolve's against the program, with no code of the solver.
#include <cerrno>
#include <cstring>
#include <iostream>

#include "proof/verdict.hpp"

namespace {

using proof_checker::Lines;

constexpr int kVerified = 0;
constexpr int kRejected = 1;
constexpr int kError = 2;

constexpr std::string_view kUsage = R"(Usage: asolve-check PROGRAM PROOF

Checks the PROOF that 'asolve PROGRAM --proof=PROOF' wrote. PROGRAM is aspif, DIMACS or OPB.
Either may be a pipe, and one may be - for standard input.

Exit codes: 0 if the proof holds, 1 if it is rejected, 2 if the check could not be made.
)";

Lines open(const std::string& path) {
  if (path == "-") return {stdin, "stdin"};
  std::FILE* const file = std::fopen(path.c_str(), "rb");
  if (file == nullptr) throw std::runtime_error("cannot read " + path + ": " + std::strerror(errno));
  return {file, path};
}

int check(Lines source, Lines proof) {
  bool has_program = false;
  try {
    const proof_checker::Program program = read_program(source);
    has_program = true;
    std::cout << check_proof(program, proof) << std::endl;
    return std::cout ? kVerified : kError;
  } catch (const proof_checker::Rejection& rejection) {
    if (!has_program) throw std::runtime_error(source.place() + ": " + rejection.what());
    std::cout << "REJECTED " << proof.place() << ": " << rejection.what() << '\n';
    return kRejected;
  }
}

}  // namespace

int main(int count, char** words) {
  const std::vector<std::string> arguments(words + std::min(count, 1), words + count);
  if (arguments.size() == 1 && (arguments[0] == "--help" || arguments[0] == "-h" || arguments[0] == "--version")) {
    std::cout << (arguments[0] == "--version" ? "asolve-check version " ASOLVE_VERSION "\n" : kUsage);
    return kVerified;
  }
  if (arguments.size() != 2 || (arguments[0] == "-" && arguments[1] == "-")) {
    std::cerr << kUsage;
    return kError;
  }
  try {
    Lines source = open(arguments[0]);
    return check(std::move(source), open(arguments[1]));
  } catch (const std::bad_alloc&) {
    std::cerr << "asolve-check: out of memory\n";
  } catch (const std::exception& error) {
    std::cerr << "asolve-check: " << error.what() << '\n';
  }
  return kError;
}
