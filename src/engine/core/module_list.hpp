// The modules of one engine, in the order in which they run.
#pragma once

#include <algorithm>
#include <cassert>
#include <memory>
#include <vector>

#include "engine/core/module.hpp"

namespace asolve {

class ModuleList {
 public:
  /// It runs last among those of its stage.
  void add(Stage stage, std::unique_ptr<Module> module) {
    auto slot = std::find(owned_.begin(), owned_.end(), nullptr);
    if (slot == owned_.end()) slot = owned_.emplace(slot);
    module->reason_kind_ = Reason::kFirstModule + static_cast<std::uint32_t>(slot - owned_.begin());
    module->stage_ = stage;
    ordered_.insert(std::ranges::upper_bound(ordered_, stage, {}, &Module::stage_), module.get());
    *slot = std::move(module);
  }
  /// Its kind of reason goes to the next module that is added, which is safe as level 0 is never explained.
  void remove(Module& module) {
    assert(&behind(module.because(0)) == &module);
    std::erase(ordered_, &module);
    owned_[module.reason_kind_ - Reason::kFirstModule].reset();
  }

  [[nodiscard]] Module& behind(Reason reason) const { return *owned_[reason.kind - Reason::kFirstModule]; }
  Module& operator[](std::size_t position) const { return *ordered_[position]; }
  [[nodiscard]] std::size_t size() const { return ordered_.size(); }
  [[nodiscard]] bool empty() const { return ordered_.empty(); }
  [[nodiscard]] auto begin() const { return ordered_.begin(); }
  [[nodiscard]] auto end() const { return ordered_.end(); }

 private:
  /// By kind of reason.
  std::vector<std::unique_ptr<Module>> owned_;
  std::vector<Module*> ordered_;
};

}  // namespace asolve
