// Reads theory atoms for an outside propagator as the built-in theories would.
#pragma once

#include <vector>

#include "solve/outside/handles.hpp"
#include "theories/language/atom_reader.hpp"
#include "theories/theory_solver.hpp"

namespace asolve {

class LinearReading {
 public:
  LinearReading(const TheoryHost& host, theory::Handles& handles, AtomReader::Encoder encode)
      : data_(host.program.theory()),
        handles_(handles),
        variables_(data_, host.settings),
        reader_(data_, variables_, std::move(encode)) {}

  theory::LinearConstraint read_constraint(std::uint32_t atom);
  std::vector<theory::LinearCost> read_costs(std::uint32_t atom);

 private:
  theory::LinearSum convert(const LinearExpression& expression);

  const TheoryData& data_;
  theory::Handles& handles_;
  Variables variables_;
  AtomReader reader_;
};

}  // namespace asolve
