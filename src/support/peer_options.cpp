// An option that only tunes a peer's search is mapped to our nearest setting, or ignored. One that changes the answers
// is implemented or refused.
#include "asolve/peer_options.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <vector>

#include "asolve/error.hpp"
#include "support/option_table.hpp"

namespace asolve {
namespace {

enum class Treatment { shared, tuning, printing, refused };

struct PeerGroup {
  bool in_clingo;
  Treatment treatment;
  /// `name=` needs a value, and `name` does not.
  std::string_view names;
  std::string_view advice = {};
};

constexpr std::array<PeerGroup, 17> kPeerGroups{{
    {true, Treatment::shared,
     "models= enum-mode= project opt-mode= opt-stop= opt-strategy= heuristic= dom-mod= sign-def= seed= solve-limit= "
     "supp-models parallel-mode= rand-freq="},
    {true, Treatment::tuning,
     "configuration= tester= share= learn-explicit sat-prepro trans-ext= eq= backprop no-gamma eq-dfs dlp-old-map "
     "global-restarts= distribute= integrate= opt-usc-shrink= opt-heuristic= restart-on-model lookahead init-moms "
     "score-res= score-other= sign-fix berk-huang vsids-acids vsids-progress= nant save-progress init-watches= "
     "update-mode= acyc-prop partial-check sign-def-disj= rand-prob= no-lookback forget-on-step= "
     "strengthen= otfs update-lbd= update-act reverse-arcs contraction= loops= restarts= reset-restarts= "
     "local-restarts counter-restarts= block-restarts= shuffle= deletion= del-grow= del-cfl= del-init= del-estimate "
     "del-max= del-glue= del-on-restart= fast-exit single-shot"},
    {true, Treatment::printing, "stats verbose quiet outf= out-atomf= out-ifs= out-hide-aux warn="},
    {true, Treatment::refused, "no-ufs-check", "use --supp-models for the supported models"},
    {true, Treatment::refused, "pre", "use --mode=gringo for the ground program, or clasp to simplify it"},
    {true, Treatment::refused, "print-portfolio",
     "the threads have no configuration file; choose their number with -t"},
    {true, Treatment::refused, "lemma-in=", "add the lemmas to the program as integrity constraints"},
    {true, Treatment::refused, "lemma-out= lemma-out-lbd= lemma-out-max= lemma-out-dom= lemma-out-txt hcc-out=",
     "asolve writes neither lemmas nor components; use clasp for that"},
    {true, Treatment::refused,
     "const= text output= output-debug= rewrite-minimize preserve-facts= keep-facts reify-sccs reify-steps "
     "show-preds= mode=",
     "the solver takes ground programs; give it to the grounder"},
    {true, Treatment::refused, "parse-ext parse-maxsat file=", "it concerns reading; give it to the reader"},
    {true, Treatment::refused, "compute=", "pass the literal to the solve call as an assumption"},
    {true, Treatment::refused, "time-limit=", "interrupt the solve call, or in Python pass it a time_limit"},
    {true, Treatment::refused, "help version", "it belongs to the command; the option table lists the options"},
    {false, Treatment::shared, "objective= minimize-variable= min-int= max-int= rdl"},
    {false, Treatment::tuning,
     "propagate= propagate-root= propagate-budget= add-mutexes= sort-edges= dl-heuristic= shift-constraints "
     "compute-components minimize-factor= sort-constraints translate-clauses= literals-only translate-pb= "
     "translate-distinct= translate-opt= add-order-clauses order-heuristic= sign-value= refine-reasons= "
     "refine-introduce= propagate-chain= split-all= check-solution check-state propagate-conflicts propagate-bounds= "
     "select= store= strict"},
    {false, Treatment::printing, "enable-python"},
    {false, Treatment::refused, "print-auxvars print-translation defined-predicate=",
     "asolve does not use flingo's translation; show &df through an atom of your own"},
}};

struct PeerTable {
  std::vector<PeerOption> options;
  std::vector<const PeerGroup*> groups;
};

const PeerTable& peer_table() {
  static const PeerTable table = [] {
    PeerTable made;
    for (const PeerGroup& group : kPeerGroups) {
      for (const std::string& name : split(group.names, ' ')) {
        made.options.push_back({name.substr(0, name.find('=')), name.ends_with('='), group.in_clingo});
        made.groups.push_back(&group);
      }
    }
    return made;
  }();
  return table;
}

bool is_spelled(std::string_view value, std::string_view choices) {
  const auto same_letter = [](unsigned char a, unsigned char b) { return std::tolower(a) == b; };
  return std::ranges::any_of(split(choices, '|'),
                             [&](const std::string& choice) { return std::ranges::equal(value, choice, same_letter); });
}

OwnOption respelled(std::string_view name, std::string_view value) {
  OwnOption own{std::string(name == "parallel-mode" ? "threads"
                            : name == "rdl"         ? "reals"
                                                    : name),
                std::string(value), ""};
  const std::string given = "--" + std::string(name) + "=" + own.value;
  if (is_spelled(own.name, "opt-strategy|project|heuristic|threads|objective") && value.find(',') != value.npos) {
    own.value.erase(value.find(','));
    own.ignored = "the tail of " + given;
  }
  const bool numeric = !value.empty() && std::isdigit(static_cast<unsigned char>(value[0])) != 0;
  // Up to clasp 3.2, the numbers 0 to 3 named variants of branch and bound, and the greater ones those of usc.
  if (name == "opt-strategy" && numeric) own.value = parse_integer(own.value, 0, 19) < 4 ? "bb" : "usc";
  if (name == "project" && is_spelled(own.value, "0|off|false")) own.value = "no";
  if (name == "project" && is_spelled(own.value, "1|2|3|4|5|6|7|yes")) own.value = "auto";
  if (name == "enum-mode" && is_spelled(value, "query")) own.value = "cautious";
  if (name == "models" && value == "-1") own.value = "auto";
  if (name == "rand-freq" && is_spelled(value, "no|off|false")) own.value = "0";
  if (name == "heuristic" && is_spelled(own.value, "berkmin|vmtf|vsids|unit|none|auto")) {
    own.value = "default";
    own.ignored = given;
  }
  return own;
}

}  // namespace

std::span<const PeerOption> peer_options() { return peer_table().options; }

OwnOption own_option(std::string_view name, std::string_view value) {
  const std::span<const OptionInfo> own = Options::table();
  const auto is_own = [&](std::string_view wanted) { return std::ranges::count(own, wanted, &OptionInfo::name) > 0; };
  const PeerTable& table = peer_table();
  const auto find = [&](std::string_view wanted) {
    return std::ranges::find(table.options, wanted, &PeerOption::name);
  };
  const auto is_known = [&](std::string_view wanted) { return is_own(wanted) || find(wanted) != table.options.end(); };
  if (!is_known(name) && name.starts_with("no-") && is_known(name.substr(3))) {
    name.remove_prefix(3);
    value = parse_switch(value) ? "no" : "yes";
  }
  const auto peer = find(name);
  if (is_own(name) || peer == table.options.end()) return respelled(name, value);
  const PeerGroup& group = *table.groups[static_cast<std::size_t>(peer - table.options.begin())];
  if (group.treatment == Treatment::shared) return respelled(name, value);
  if (group.treatment == Treatment::printing) return {};
  if (group.treatment == Treatment::tuning) {
    return {"", "", "--" + peer->name + (peer->needs_value ? "=" + std::string(value) : "")};
  }
  throw UsageError("'" + peer->name + "' is not supported: " + std::string(group.advice));
}

}  // namespace asolve
