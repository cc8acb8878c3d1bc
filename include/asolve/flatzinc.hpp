#pragma once

#include <memory>
#include <string>

#include "asolve/answer.hpp"
#include "asolve/program_builder.hpp"
#include "asolve/reader.hpp"

namespace asolve {

/// A constraint model in FlatZinc, the language into which MiniZinc compiles.
class FlatZinc {
 public:
  enum class Goal { satisfy, minimize, maximize };

  /// Reads all of the input. Throws InputError with `name`, the line and the cause.
  FlatZinc(Reader::Source source, std::string name);
  /// The path `-` means standard input.
  static FlatZinc from_file(const std::string& path);
  FlatZinc(FlatZinc&& other) noexcept;
  FlatZinc& operator=(FlatZinc&& other) noexcept;
  ~FlatZinc();

  [[nodiscard]] Goal goal() const;
  /// Writes the model into an empty program, whose cost is the objective or, to maximise, its negative. With the option
  /// `project=show`, answers differ in the output variables. Throws InputError for a constraint that asolve lacks.
  void write(ProgramBuilder& builder);
  /// For an answer of the program that was last written: a line such as `x = 3;` for each output variable and array.
  [[nodiscard]] std::string solution(const Answer& answer) const;

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace asolve
