#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "asolve/program_builder.hpp"

namespace asolve {

/// `dimacs` covers CNF, WCNF, `cnf+` and `knf`. In `dimacs` and `opb`, variable i is atom i, and is shown as `i` or
/// `xi` when true.
enum class InputFormat { aspif, smodels, dimacs, opb };

struct ReaderOptions {
  /// Every clause of a CNF is soft, with weight 1.
  bool maxsat = false;
  /// In smodels, atoms named `_edge(u,v)` or `_acyc_n_u_v` stand for edge statements.
  bool smodels_edges = false;
  /// In smodels, atoms named `_heuristic(atom,modifier,value[,priority])` stand for heuristic statements.
  bool smodels_heuristics = false;
  /// In `dimacs` and `opb`, the comments after the header may hold the statements of clasp's `--parse-ext`.
  bool formula_extensions = false;
  /// In `dimacs` and `opb`, only the first 64 of the variables that occur nowhere become atoms. The others are false.
  bool skip_unused_variables = false;
};

/// Reads a ground program in steps, and never waits for more input than a step needs. The content tells the format, the
/// encoding and the packing. Broken input throws InputError with the line and the cause, and any later call throws
/// UsageError.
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
  /// The variables that an answer to such input should list, in order: all, unless the input names some, or more than
  /// 2^20 occur nowhere.
  [[nodiscard]] std::span<const Atom> listed_variables() const;
  /// In place of `read_step`: the whole input, unpacked and in UTF-8. This is how source files are read.
  std::string text();

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace asolve
