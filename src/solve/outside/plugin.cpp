#include "asolve/plugin.hpp"

#include <dlfcn.h>
#include <unistd.h>

namespace asolve {
namespace {

template <class Function>
Function* entry_point(void* library, const char* name, const std::string& path) {
  void* const address = dlsym(library, name);
  if (address == nullptr) throw UsageError(path + " is no asolve plug-in: it does not define " + name);
  return reinterpret_cast<Function*>(address);
}

}  // namespace

std::shared_ptr<Theory> load_plugin(const std::string& path) {
  if (path.empty()) throw UsageError("the name of the plug-in is empty");
  const bool in_working_directory = path.find('/') == std::string::npos && access(path.c_str(), F_OK) == 0;
  // The library is never closed: propagators and exceptions from it can outlive the theory.
  void* const library = dlopen((in_working_directory ? "./" + path : path).c_str(), RTLD_NOW | RTLD_LOCAL);
  if (library == nullptr) throw UsageError("cannot load the plug-in " + path + ": " + dlerror());

  const std::uint32_t version = entry_point<std::uint32_t()>(library, "asolve_plugin_version", path)();
  if (version != kPluginInterfaceVersion) {
    throw UsageError("the plug-in " + path + " has interface version " + std::to_string(version) +
                     ", but this asolve needs version " + std::to_string(kPluginInterfaceVersion));
  }
  std::shared_ptr<Theory> theory(entry_point<Theory*()>(library, "asolve_plugin_theory", path)());
  if (!theory) throw UsageError("the plug-in " + path + " made no theory");
  return theory;
}

}  // namespace asolve
