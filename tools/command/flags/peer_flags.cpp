// The library knows what becomes of the peers' flags. Here are only those that concern the command.
#include <algorithm>

#include "asolve/peer_options.hpp"
#include "command/flags/flag_values.hpp"
#include "command/flags/flags.hpp"

namespace asolve::command {
namespace {

Flag* find_flag(std::vector<Flag>& flags, std::string_view name) {
  const auto found = std::ranges::find(flags, name, &Flag::name);
  return found == flags.end() ? nullptr : &*found;
}

void pass_to_grounder(std::vector<Flag>& flags, Settings& settings) {
  for (const char* name : {"output-debug", "rewrite-minimize", "preserve-facts", "keep-facts", "reify-sccs",
                           "reify-steps", "show-preds"}) {
    Flag& flag = *find_flag(flags, name);
    flag.apply = [&settings, word = "--" + flag.name, is_switch = flag.syntax.empty()](const std::string& value) {
      if (!is_switch || switch_value(value))
        settings.grounder_arguments.push_back(is_switch ? word : word + "=" + value);
    };
  }
}

}  // namespace

void set_solver_option(Settings& settings, const std::string& name, const std::string& value) {
  const OwnOption own = own_option(name, value);
  if (!own.name.empty()) settings.solver.set(own.name, own.value);
  if (!own.ignored.empty()) settings.ignored.push_back(own.ignored);
}

void add_peer_flags(std::vector<Flag>& flags, Settings& settings) {
  for (const PeerOption& peer : peer_options()) {
    if (find_flag(flags, peer.name) == nullptr) {
      flags.push_back(
          {peer.name, 0, peer.needs_value ? "VALUE" : "", peer.needs_value ? "" : "yes", "",
           [&settings, &peer](const std::string& value) { set_solver_option(settings, peer.name, value); }});
    }
    find_flag(flags, peer.name)->origin = peer.in_clingo ? FlagOrigin::clasp : FlagOrigin::theory_extension;
  }
  pass_to_grounder(flags, settings);
  for (const char* name :
       {"text", "output", "output-debug", "rewrite-minimize", "preserve-facts", "keep-facts", "reify-sccs",
        "reify-steps", "show-preds", "single-shot", "minimize-factor", "print-translation", "export"}) {
    find_flag(flags, name)->origin = FlagOrigin::late;
  }
  find_flag(flags, "file")->apply = [&settings](const std::string& path) { settings.files.push_back(path); };
  for (const char* name : {"file", "restarts", "deletion"}) find_flag(flags, name)->letter = name[0];
}

}  // namespace asolve::command
