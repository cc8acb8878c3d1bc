#include "asolve/exporter.hpp"

#include "export/translation/constraints.hpp"
#include "export/writers/lp.hpp"
#include "export/writers/smtlib.hpp"
#include "founded/loader.hpp"

namespace asolve {

class Exporter::Implementation {
 public:
  explicit Implementation(const Options& options)
      : loader_(options, founded::Purpose::exporting), meaning_(loader_.options()) {}

  static Implementation& of(const Exporter& exporter) {
    if (exporter.implementation_ == nullptr) throw UsageError("the exporter was moved from");
    return *exporter.implementation_;
  }

  Program& program() { return loader_.input(); }

  Exported write(ExportFormat format, std::span<const Literal> assumptions) {
    loader_.input().assume(assumptions);
    const founded::Loader::Step step = loader_.end_step();
    const Program& loaded = loader_.program();
    exporting::Formula formula;
    exporting::RuleTranslation rules(loaded, meaning_, step.assumptions, formula);
    add_constraints(loaded.theory(), meaning_, format, rules, formula);
    formula.reduce();
    return format == ExportFormat::lp ? write_lp(formula, loaded.theory()) : write_smtlib(formula);
  }

 private:
  founded::Loader loader_;
  exporting::Meaning meaning_;
};

Exporter::Exporter(const Options& options) : implementation_(std::make_unique<Implementation>(options)) {}
Exporter::Exporter(Exporter&& other) noexcept = default;
Exporter& Exporter::operator=(Exporter&& other) noexcept = default;
Exporter::~Exporter() = default;

ProgramBuilder& Exporter::program() { return Implementation::of(*this).program(); }

Exported Exporter::write(ExportFormat format, std::span<const Literal> assumptions) {
  return Implementation::of(*this).write(format, assumptions);
}

}  // namespace asolve
