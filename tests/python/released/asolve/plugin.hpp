// Theories in shared libraries.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "asolve/theory.hpp"

namespace asolve {

/// Rises with every change to theory.hpp that a compiled plug-in would notice.
inline constexpr std::uint32_t kPluginInterfaceVersion = 1;

/// Loads a shared library that uses ASOLVE_PLUGIN and makes its theory. A bare file name is looked up in the working
/// directory and then on the library path. Throws UsageError if it is no plug-in or has another interface version.
std::shared_ptr<Theory> load_plugin(const std::string& path);

}  // namespace asolve

/// Makes a shared library a plug-in. Use it once, outside any namespace, with a default-constructible Theory.
#define ASOLVE_PLUGIN(TheoryClass)                                                          \
  extern "C" __attribute__((visibility("default"))) std::uint32_t asolve_plugin_version() { \
    return asolve::kPluginInterfaceVersion;                                                 \
  }                                                                                         \
  extern "C" __attribute__((visibility("default"))) asolve::Theory* asolve_plugin_theory() { return new TheoryClass; }
