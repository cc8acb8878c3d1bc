#pragma once

#include <string>

#include "program/theory_data.hpp"

namespace asolve::founded {

/// For messages: as TheoryData::atom_text, without the marks that flingo's grounding adds to the name.
std::string written_text(const TheoryData& data, std::uint32_t atom);

}  // namespace asolve::founded
