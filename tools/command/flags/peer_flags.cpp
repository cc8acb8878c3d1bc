// A flag that only tunes a peer's search is mapped to our nearest setting or ignored with a note. One that changes the
// answers or the output is implemented or refused.
#include <algorithm>
#include <cctype>

#include "asolve/error.hpp"
#include "command/flags/flag_values.hpp"
#include "command/flags/flags.hpp"

namespace asolve::command {
namespace {

// In these lists, `name=` needs a value and `name` does not.
constexpr std::string_view kClaspTuning =
    "configuration= tester= share= learn-explicit sat-prepro trans-ext= eq= backprop no-gamma eq-dfs dlp-old-map "
    "global-restarts= distribute= integrate= opt-usc-shrink= opt-heuristic= restart-on-model lookahead init-moms "
    "score-res= score-other= sign-fix berk-huang vsids-acids vsids-progress= nant save-progress init-watches= "
    "update-mode= acyc-prop partial-check sign-def-disj= rand-freq= rand-prob= no-lookback forget-on-step= "
    "strengthen= otfs update-lbd= update-act reverse-arcs contraction= loops= restarts= reset-restarts= "
    "local-restarts counter-restarts= block-restarts= shuffle= deletion= del-grow= del-cfl= del-init= del-estimate "
    "del-max= del-glue= del-on-restart= fast-exit";
constexpr std::string_view kTheoryTuning =
    "propagate= propagate-root= propagate-budget= add-mutexes= sort-edges= dl-heuristic= shift-constraints "
    "compute-components sort-constraints translate-clauses= literals-only translate-pb= translate-distinct= "
    "translate-opt= add-order-clauses order-heuristic= sign-value= refine-reasons= refine-introduce= propagate-chain= "
    "split-all= check-solution check-state propagate-conflicts propagate-bounds= select= store= strict";
constexpr std::string_view kSharedFlags =
    "models enum-mode project opt-mode opt-stop opt-strategy heuristic dom-mod sign-def seed solve-limit supp-models "
    "stats parse-ext parse-maxsat help version verbose time-limit quiet outf out-atomf out-ifs out-hide-aux compute "
    "const warn";

std::string first_field(const std::string& text) { return text.substr(0, text.find(',')); }

class PeerFlags {
 public:
  using Action = std::function<void(const std::string&)>;

  PeerFlags(std::vector<Flag>& flags, Settings& settings) : flags_(flags), settings_(settings) {}

  /// Applies to the flags that follow.
  void set_origin(FlagOrigin origin) { origin_ = origin; }

  /// Our own flag of that name, if there is one, stays.
  Flag& add(std::string name, Action action) {
    const bool needs_value = name.ends_with('=');
    if (needs_value) name.pop_back();
    if (find(name) == nullptr) {
      flags_.push_back({name, 0, needs_value ? "VALUE" : "", needs_value ? "" : "yes", "", std::move(action)});
    }
    Flag& flag = *find(name);
    flag.origin = origin_;
    return flag;
  }

  void share(std::string_view names) {
    for (const std::string& name : fields_of(names, ' ')) find(name)->origin = origin_;
  }

  void ignore(std::string_view names) {
    for (const std::string& name : fields_of(names, ' ')) {
      add(name, [&ignored = settings_.ignored, flag = "--" + name](const std::string& value) {
        ignored.push_back(flag.ends_with('=') ? flag + value : flag);
      });
    }
  }

  void refuse(std::string_view names, const char* reason) {
    for (const std::string& name : fields_of(names, ' ')) {
      add(name, [reason](const std::string&) { throw UsageError(std::string("not supported: ") + reason); });
    }
  }

  /// Passes the value of one of our flags through `translation` first.
  void respell(const std::string& name, std::function<std::string(const std::string&)> translation) {
    if (Flag* flag = find(name)) {
      flag->apply = [apply = flag->apply, translation = std::move(translation)](const std::string& value) {
        apply(translation(value));
      };
    }
  }

  Flag* find(std::string_view name) {
    const auto found = std::find_if(flags_.begin(), flags_.end(), [&](const Flag& flag) { return flag.name == name; });
    return found == flags_.end() ? nullptr : &*found;
  }

 private:
  std::vector<Flag>& flags_;
  Settings& settings_;
  FlagOrigin origin_ = FlagOrigin::clasp;
};

void add_spellings(PeerFlags& peers, Settings& settings) {
  const auto without_tuning = [&settings](const std::string& name) {
    return [&settings, name](const std::string& value) {
      if (value != first_field(value)) settings.ignored.push_back("the tail of --" + name + "=" + value);
      return first_field(value);
    };
  };
  // Up to clasp 3.2, the numbers 0 to 3 named variants of branch and bound, and the greater ones those of usc.
  peers.respell("opt-strategy", [](const std::string& value) -> std::string {
    if (value.empty() || std::isdigit(static_cast<unsigned char>(value[0])) == 0) return value;
    return integer_value(value, 0, 19) < 4 ? "bb" : "usc";
  });
  peers.respell("project", [](const std::string& value) {
    return is_one_of(value, "0|off|false") ? "no" : is_one_of(value, "1|2|3|4|5|6|7|yes") ? "auto" : value;
  });
  peers.respell("heuristic", [&settings](const std::string& value) -> std::string {
    if (!is_one_of(value, "berkmin|vmtf|vsids|unit|none|auto")) return value;
    settings.ignored.push_back("--heuristic=" + value);
    return "default";
  });
  for (const char* name : {"opt-strategy", "project", "heuristic", "threads", "objective"}) {
    peers.respell(name, without_tuning(name));
  }
  peers.respell("enum-mode", [](const std::string& value) { return is_one_of(value, "query") ? "cautious" : value; });
  peers.respell("models", [](const std::string& value) { return value == "-1" ? "auto" : value; });
}

}  // namespace

void add_peer_flags(std::vector<Flag>& flags, Settings& settings) {
  PeerFlags peers(flags, settings);
  add_spellings(peers, settings);
  peers.share(kSharedFlags);
  peers.add("parallel-mode=", peers.find("threads")->apply);
  peers.add("file=", [&settings](const std::string& path) { settings.files.push_back(path); }).letter = 'f';
  peers.add("mode=", [](const std::string& mode) { choice_value(mode, "clasp|clingo"); });

  peers.ignore(kClaspTuning);
  peers.find("restarts")->letter = 'r';
  peers.find("deletion")->letter = 'd';

  peers.refuse("no-ufs-check", "use --supp-models for the supported models");
  peers.refuse("pre", "asolve does not print the simplified program");
  peers.refuse("print-portfolio", "the threads have no configuration file");
  peers.refuse("lemma-in= lemma-out= lemma-out-lbd= lemma-out-max= lemma-out-dom= lemma-out-txt hcc-out=",
               "asolve neither reads nor writes lemmas and components");

  peers.set_origin(FlagOrigin::theory_extension);
  peers.share("objective minimize-variable min-int max-int");
  peers.add("rdl", peers.find("reals")->apply);
  peers.ignore(kTheoryTuning);
}

}  // namespace asolve::command
