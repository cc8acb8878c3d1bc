#include "solve/proof/certificate.hpp"

#include <asolve/error.hpp>

#include "solve/proof/smaller_models.hpp"
#include "solve/session/engine_answer.hpp"
#include "solve/session/settings.hpp"
#include "solve/session/solver_thread.hpp"

namespace asolve {
namespace {

/// Tells a proof for another program from a damaged one. Nothing rests on it.
std::uint64_t fingerprint_of(const Program& program) {
  std::uint64_t hash = 0;
  const auto mix = [&](std::int64_t number) { hash = hash * 1099511628211 + static_cast<std::uint64_t>(number); };
  for (std::uint32_t index = 0; index < program.rule_count(); ++index) {
    const Rule rule = program.rule_at(index);
    if (rule.choice && rule.body.empty()) continue;
    for (const AtomLit head : rule.head) mix(program.input_literal(head));
    const Weight bound = rule.weighted ? rule.lower_bound : std::ssize(rule.body);
    mix(rule.choice ? -bound - 1 : bound);
    for (std::size_t i = 0; i < rule.body.size(); ++i) {
      mix(program.input_literal(rule.body[i]));
      mix(rule.weighted ? rule.weights[i] : 1);
    }
  }
  const TheoryData& data = program.theory();
  for (TermId term(0); term.index < data.term_count(); ++term.index) {
    mix(data.kind(term) == TermKind::number ? data.number(term) : 0);
  }
  return hash;
}

bool is_clauses_alone(const Program& program) {
  const ProgramExtent extent = program.extent();
  IndexedVector<AtomId, std::uint8_t> is_free(extent.atoms);
  for (std::uint32_t index = 0; index < extent.rules; ++index) {
    const Rule rule = program.rule_at(index);
    if (rule.weighted || !(rule.choice ? rule.body.empty() : rule.head.empty())) return false;
    for (const AtomLit head : rule.head) is_free[head.var()] = 1;
  }
  return extent.minimize_terms + extent.externals + extent.edges + extent.theory_atoms == 0 &&
         std::ranges::count(is_free, 0) == 0;
}

Proof::Format format_for(const SolveSettings& settings, const Program& program) {
  const bool is_drat = settings.proof_format == ProofFormat::drat ||
                       (settings.proof_format == ProofFormat::automatic && settings.proof.ends_with(".drat"));
  if (is_drat && !is_clauses_alone(program)) {
    throw UsageError("DRAT covers only DIMACS CNF; give --proof-format=asolve for any other input");
  }
  return is_drat ? Proof::Format::drat : Proof::Format::own;
}

std::string without_blanks(std::string_view term) {
  std::string result;
  bool quoted = false;
  for (std::size_t i = 0; i < term.size(); ++i) {
    if (quoted && term[i] == '\\' && i + 1 < term.size())
      result += term[i++];
    else if (term[i] == '"')
      quoted = !quoted;
    if (quoted || std::isspace(static_cast<unsigned char>(term[i])) == 0) result += term[i];
  }
  return result;
}

}  // namespace

void Certificate::check_modes(const SolverSettings& settings) {
  const SolveSettings& solve = settings.solve;
  const bool blocks =
      solve.enumeration == EnumerationMode::record || solve.enumeration == EnumerationMode::domain_record;
  const std::pair<bool, const char*> modes[] = {
      {solve.threads > 1, "several threads"},
      {solve.wants_consequences(), "brave or cautious consequences"},
      {blocks, "--enum-mode=record or domRec"},
      {solve.subset_minimal, "--subset-minimal"},
      {!solve.cost_bounds.empty(), "bounds in --opt-mode"},
      {settings.asp.supported_models, "--supp-models"},
      {settings.theory.dialect == Dialect::flingo, "founded variables"},
      {settings.theory.unknown_theory == UnknownTheory::ignore, "--unknown-theory=ignore"}};
  for (const auto& [is_on, name] : modes) {
    if (is_on) throw UsageError(std::string("proofs do not cover ") + name);
  }
}

Certificate::Certificate(const SolverSettings& settings, const Program& program, const std::atomic<bool>& interrupted)
    : settings_(settings),
      program_(program),
      interrupted_(interrupted),
      format_(format_for(settings.solve, program)),
      file_(settings.solve.proof) {
  if (format_ == Proof::Format::own) write_header();
}

void Certificate::write_header() {
  const TheorySettings& theory = settings_.theory;
  const auto flag = [&](bool is_on, const std::string& text) {
    if (is_on && program_.theory().atom_count() > 0) file_.write_line("f " + text);
  };
  file_.write_line("asolve-proof 1");
  flag(theory.all_real(), "reals");
  flag(!theory.reads_quoted_numbers(), "dialect=clingcon");
  flag(theory.head_atoms == Strictness::strict, "head-atoms=strict");
  flag(theory.body_atoms == Strictness::non_strict, "body-atoms=non-strict");
  if (const auto least = theory.least_integer()) flag(true, "min-int " + std::to_string(*least));
  if (const auto greatest = theory.greatest_integer()) flag(true, "max-int " + std::to_string(*greatest));
  const auto [variable, bound] = split_minimized(theory.minimize_variable);
  flag(!variable.empty(), "minimize-variable " + without_blanks(variable));
  if (bound) flag(true, "at-most " + bound->to_string());
  file_.write_line("program " + std::to_string(fingerprint_of(program_)));
}

std::unique_ptr<Proof> Certificate::attach(Engine& engine, const Program& program) {
  return std::make_unique<Proof>(
      engine, file_, format_, [&program](std::uint32_t atom) { return program.input_literal(AtomLit(AtomId(atom))); });
}

void Certificate::note_answer(SolverThread& thread, const Answer& answer, std::span<const Number> costs,
                              bool is_to_beat) {
  Proof* const proof = thread.engine().proof();
  if (proof == nullptr) return;
  has_answer_ = true;
  costs_.assign(costs.begin(), costs.end());
  for (std::vector<bool>* list : {&is_derived_, &holds_, &is_split_}) list->assign(program_.atom_count(), false);
  for (AtomId atom(0); atom.index < program_.atom_count(); ++atom.index) {
    is_derived_[atom.index] = holds_[atom.index] = answer.contains(program_.input_literal(AtomLit(atom)));
    if (thread.atoms().role(atom) != AtomRole::split) continue;
    is_split_[atom.index] = true;
    is_derived_[atom.index] = static_cast<const EngineAnswer&>(answer).is_true(thread.atoms().in_heads(atom));
  }
  value_lines_.clear();
  for (const Value& value : answer.values())
    value_lines_.push_back("= " + value.number.to_string() + " " + std::string(value.name));
  if (!is_to_beat) return proof->close();
  ProofText numbers = proof->text();
  for (const Number& cost : costs) numbers << cost;
  proof->step("b<", numbers);
}

bool Certificate::refute_smaller_models() {
  Program reduct;
  add_smaller_models(program_, {is_derived_, holds_, is_split_}, reduct);
  reduct.end_step();
  const SolverSettings settings;
  const std::vector<std::shared_ptr<Theory>> plugins;
  const Log::Sink log;
  SolverThread thread({reduct, settings, plugins, interrupted_, log, this}, 0);
  thread.add_step({});
  const Outcome outcome = thread.search().run();
  if (outcome == Outcome::solution) throw std::logic_error("an answer is not stable");
  return outcome == Outcome::exhausted;
}

void Certificate::write_answer(bool has_head_cycles) {
  for (const std::string& line : value_lines_) file_.write_line(line);
  std::string line = has_head_cycles ? "answer minimal" : "answer";
  for (AtomId atom(0); atom.index < program_.atom_count(); ++atom.index) {
    const std::string number = std::to_string(program_.input_literal(AtomLit(atom)));
    if (holds_[atom.index]) line += " a" + number;
    if (is_derived_[atom.index] && is_split_[atom.index]) line += " h" + number;
  }
  file_.write_line(line);
  if (has_head_cycles && refute_smaller_models()) file_.write_line("stable");
}

void Certificate::conclude(SolverThread& thread, const Result& result) {
  if (Proof* proof = thread.engine().proof()) proof->catch_up();
  if (format_ == Proof::Format::own && (has_answer_ || result.verdict == Verdict::unsatisfiable)) {
    std::string verdict = has_answer_ ? "s SATISFIABLE" : "s UNSATISFIABLE";
    if (has_answer_) write_answer(thread.has_head_cycles());
    if (result.verdict == Verdict::optimum) {
      verdict = "s OPTIMUM";
      for (const Number& cost : costs_) verdict += " " + cost.to_string();
    }
    file_.write_line(verdict);
    file_.write_line("end");
  }
  file_.flush();
}

}  // namespace asolve
