#include "asp/symmetry/program_graph.hpp"

#include <map>
#include <tuple>

namespace asolve {
namespace {

enum class Kind { atom, rule, priority, head, positive, negative };

/// Numbers what is told apart.
class Palette {
 public:
  std::uint32_t operator()(Kind kind, std::int64_t detail = 0, int flags = 0) {
    return numbers_.try_emplace({kind, detail, flags}, size32(numbers_)).first->second;
  }

 private:
  std::map<std::tuple<Kind, std::int64_t, int>, std::uint32_t> numbers_;
};

/// Such a rule only colours its heads: gringo groups free choices as it happens to.
bool is_plain(const Rule& rule) { return rule.body.empty() && !rule.weighted && (rule.choice || rule.is_normal()); }

}  // namespace

ColouredGraph graph_of(const Program& program) {
  Palette palette;
  ColouredGraph graph;
  std::vector<int> plain_rules(program.atom_count());
  graph.colours.resize(program.atom_count());
  for (std::uint32_t index = 0; index < program.rule_count(); ++index) {
    const Rule rule = program.rule_at(index);
    if (!is_plain(rule)) {
      graph.colours.push_back(palette(Kind::rule, rule.lower_bound, (rule.choice ? 1 : 0) + (rule.weighted ? 2 : 0)));
      continue;
    }
    for (const AtomLit head : rule.head) plain_rules[head.var().index] |= rule.choice ? 1 : 2;
  }
  for (AtomId atom(0); atom.index < program.atom_count(); ++atom.index) {
    graph.colours[atom.index] =
        palette(Kind::atom, static_cast<std::int64_t>(program.external_value(atom)), plain_rules[atom.index]);
  }
  std::map<std::int32_t, std::uint32_t> priority_nodes;
  for (const MinimizeTerm& term : program.minimize_terms()) {
    if (priority_nodes.try_emplace(term.priority, size32(graph.colours)).second)
      graph.colours.push_back(palette(Kind::priority, term.priority));
  }

  graph.edges = Lists<ColouredGraph::Edge>::collect(size32(graph.colours), [&](const auto& add) {
    const auto join = [&](std::uint32_t node, AtomLit literal, std::uint32_t label) {
      add(node, {literal.var().index, label});
      add(literal.var().index, {node, label});
    };
    const auto label_of = [&](AtomLit literal, Weight weight) {
      return palette(literal.negative() ? Kind::negative : Kind::positive, weight);
    };
    std::uint32_t node = program.atom_count();
    for (std::uint32_t index = 0; index < program.rule_count(); ++index) {
      const Rule rule = program.rule_at(index);
      if (is_plain(rule)) continue;
      for (const AtomLit head : rule.head) join(node, head, palette(Kind::head));
      for (std::size_t i = 0; i < rule.body.size(); ++i)
        join(node, rule.body[i], label_of(rule.body[i], rule.weighted ? rule.weights[i] : 1));
      ++node;
    }
    for (const auto& [priority, literal, weight] : program.minimize_terms()) {
      if (literal.valid()) join(priority_nodes.at(priority), literal, label_of(literal, weight));
    }
  });
  return graph;
}

}  // namespace asolve
