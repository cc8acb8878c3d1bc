#include "export/translation/meaning.hpp"

#include "asolve/error.hpp"
#include "support/option_table.hpp"

namespace asolve::exporting {

Meaning::Meaning(const Options& options)
    : theory(theory_settings_of(options)), supported_models(parse_switch(options.get("supp-models"))) {
  const std::vector<std::string> mode = split(options.get("opt-mode"), ',');
  const int use = parse_choice(mode.at(0), "opt|optN|enum|ignore");
  optimises = use < 2;
  has_objective = use < 3;
  for (const std::string& limit : std::span(mode).subspan(1)) cost_limits.push_back(Number::parse(limit).value());

  const auto refuse = [](const std::string& flag) {
    throw UsageError(flag + " cannot be exported, as it compares answers and a formula describes each by itself; " +
                     "leave it out, or let asolve solve the program");
  };
  if (parse_switch(options.get("subset-minimal"))) refuse("--subset-minimal");
  const std::string enumeration = options.get("enum-mode");
  if (parse_choice(enumeration, "brave|cautious|auto|bt|record|domRec") < 2) refuse("--enum-mode=" + enumeration);
}

}  // namespace asolve::exporting
