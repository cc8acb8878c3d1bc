#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "asolve/program_builder.hpp"

namespace asolve {

/// `dimacs` covers CNF and WCNF. In `dimacs` and `opb`, variable i is atom i, and is shown as `i` or `xi` when true.
enum class InputFormat { aspif, smodels, dimacs, opb };

struct ReaderOptions {
  /// Every clause of a CNF is soft, with weight 1.
  bool maxsat = false;
  /// In smodels, atoms named `_edge(u,v)` or `_acyc_n_u_v` stand for edge statements.
  bool smodels_edges = false;
  /// In smodels, atoms named `_heuristic(atom,modifier,value[,priority])` stand for heuristic statements.
  bool smodels_heuristics = false;
};

/// Reads a ground program in steps, and never waits for more input than a step needs. The content tells the format and
/// the encoding. Broken input throws InputError with the line and the cause, and any later call throws UsageError.
class Reader {
 public:
  /// Fills the start of a buffer and returns the number of bytes, which is 0 only at the end of the input.
  using Source = std::function<std::size_t(std::span<char>)>;

  /// Messages call the input `name`.
  Reader(Source source, std::string name, const ReaderOptions& options = {});
  /// The path `-` means standard input. Throws InputError if the file cannot be opened.
  static Reader from_file(const std::string& path, const ReaderOptions& options = {});
  static Reader from_text(std::string text, const ReaderOptions& options = {});
  Reader(Reader&& other) noexcept;
  Reader& operator=(Reader&& other) noexcept;
  ~Reader();

  /// Nothing if the input does not start like a ground program, in which case `read_step` throws.
  [[nodiscard]] std::optional<InputFormat> format();
  /// Passes on the statements of the next step, or returns false if none is left. After an exception, the builder may
  /// hold a part of the step.
  bool read_step(ProgramBuilder& builder);
  /// The number of variables in `dimacs` or `opb` input that has been read; otherwise 0.
  [[nodiscard]] Atom variable_count() const;

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace asolve
