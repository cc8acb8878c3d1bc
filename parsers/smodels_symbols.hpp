// The smodels format has no edge or heuristic statements. Grounders write them as atoms with reserved names.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "asolve/reader.hpp"

namespace asolve {

class SmodelsSymbols {
 public:
  explicit SmodelsSymbols(const ReaderOptions& options) : options_(options) {}

  void add(Atom atom, std::string_view name, ProgramBuilder& builder);
  /// A heuristic may name an atom that comes later in the table, so the heuristics are passed on here.
  void end_table(ProgramBuilder& builder);

 private:
  struct Heuristic {
    std::string target;
    HeuristicModifier modifier;
    std::int32_t value;
    std::uint32_t priority;
    Literal condition;
  };

  bool add_edge(Atom atom, std::string_view name, ProgramBuilder& builder);
  bool add_heuristic(Atom atom, std::string_view name);
  std::int32_t node(std::string_view name);

  ReaderOptions options_;
  std::unordered_map<std::string, Atom> atoms_;
  std::unordered_map<std::string, std::int32_t> nodes_;
  std::vector<Heuristic> heuristics_;
};

}  // namespace asolve
