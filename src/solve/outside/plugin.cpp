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

/// The tables of virtual functions in a plug-in of version 1 end early, so only these may be called on its objects.
class FirstVersionPropagator final : public theory::Propagator {
 public:
  explicit FirstVersionPropagator(std::unique_ptr<Propagator> inner) : inner_(std::move(inner)) {}

  void set_up(theory::Setup& setup) override { inner_->set_up(setup); }
  void propagate(theory::Control& control, const theory::Changes& changes) override {
    inner_->propagate(control, changes);
  }
  void undo(std::uint32_t level, std::span<const theory::Lit> literals) override { inner_->undo(level, literals); }
  void check(theory::Control& control) override { inner_->check(control); }
  std::optional<theory::Lit> decide(const theory::State& state, std::optional<theory::Lit> proposal) override {
    return inner_->decide(state, proposal);
  }
  theory::Facts explain(const theory::State& state, std::uint32_t token, theory::Lit literal) override {
    return inner_->explain(state, token, literal);
  }
  theory::Facts explain_bound(const theory::State& state, std::uint32_t token, theory::Bound needed) override {
    return inner_->explain_bound(state, token, needed);
  }
  std::vector<theory::NamedValue> values(const theory::State& state) override { return inner_->values(state); }

 private:
  std::unique_ptr<Propagator> inner_;
};

class FirstVersionTheory final : public Theory {
 public:
  explicit FirstVersionTheory(std::shared_ptr<Theory> inner) : inner_(std::move(inner)) {}

  [[nodiscard]] bool claims(std::string_view name) const override { return inner_->claims(name); }
  std::unique_ptr<theory::Propagator> make_propagator(std::uint32_t thread) override {
    std::unique_ptr<theory::Propagator> made = inner_->make_propagator(thread);
    return made ? std::make_unique<FirstVersionPropagator>(std::move(made)) : nullptr;
  }

 private:
  std::shared_ptr<Theory> inner_;
};

}  // namespace

std::shared_ptr<Theory> load_plugin(const std::string& path) {
  if (path.empty()) throw UsageError("the name of the plug-in is empty");
  const bool in_working_directory = path.find('/') == std::string::npos && access(path.c_str(), F_OK) == 0;
  // The library is never closed: propagators and exceptions from it can outlive the theory.
  void* const library = dlopen((in_working_directory ? "./" + path : path).c_str(), RTLD_NOW | RTLD_LOCAL);
  if (library == nullptr) throw UsageError("cannot load the plug-in " + path + ": " + dlerror());

  const std::uint32_t version = entry_point<std::uint32_t()>(library, "asolve_plugin_version", path)();
  if (version == 0 || version > kPluginInterfaceVersion) {
    throw UsageError("the plug-in " + path + " has interface version " + std::to_string(version) +
                     ", but this asolve needs version 1 to " + std::to_string(kPluginInterfaceVersion));
  }
  std::shared_ptr<Theory> theory(entry_point<Theory*()>(library, "asolve_plugin_theory", path)());
  if (!theory) throw UsageError("the plug-in " + path + " made no theory");
  return version == 1 ? std::make_shared<FirstVersionTheory>(std::move(theory)) : theory;
}

}  // namespace asolve
