"""Single-line faults for `python -m fuzz.mutate`. Each is a slip that could happen, and makes some result wrong."""

from typing import NamedTuple


class Fault(NamedTuple):
    name: str
    file: str
    """Relative to src."""
    sound: str
    """Text that the file holds exactly once."""
    faulty: str
    fuzzer: str
    """A profile of asolve-fuzz, or z3."""


def in_file(file: str, *faults: tuple[str, str, str, str]) -> list[Fault]:
    return [Fault(name, file, sound, faulty, fuzzer) for name, fuzzer, sound, faulty in faults]


FAULTS = [
    *in_file(
        "asp/symmetry/program_graph.cpp",
        (
            "symmetries ignore the costs",
            "plain",
            "literal, label_of(literal, weight))",
            "literal, label_of(literal, 1))",
        ),
        ("symmetries ignore the bounds", "plain", "Kind::rule, rule.lower_bound,", "Kind::rule, 0,"),
    ),
    *in_file(
        "asp/symmetry/symmetry_breaking.cpp",
        (
            "a comparison goes on after it is decided",
            "plain",
            "({~before, image, equal_so_far})",
            "({~before, equal_so_far})",
        ),
    ),
    *in_file(
        "engine/learning/analysis.cpp",
        ("level 1 counts as the root", "plain", "(assignment.level == 0 ||", "(assignment.level <= 1 ||"),
        (
            "the weaker of two needed bounds",
            "large",
            "std::max(mark.needed, bound.value)",
            "std::min(mark.needed, bound.value)",
        ),
    ),
    *in_file(
        "engine/learning/minimization.cpp",
        (
            "poisoned literals are removable",
            "large",
            "(kSeen | kRemovable)) != 0",
            "(kSeen | kRemovable | kPoison)) != 0",
        ),
        ("shrinking ignores other levels", "large", "!= level) return is_redundant(var, 1);", "!= level) return true;"),
    ),
    *in_file(
        "engine/inprocessing/vivification.cpp",
        ("the implied literal is lost", "large", "needed.push_back(implied);", "{}"),
    ),
    *in_file(
        "engine/inprocessing/elimination.cpp",
        ("a resolvent is skipped", "plain", "i = 1; i < resolvent_ends_", "i = 2; i < resolvent_ends_"),
    ),
    *in_file(
        "asp/weights/weight_propagator.cpp",
        ("a weight reason drops too much", "plain", "term.weight < limit", "term.weight <= limit"),
    ),
    *in_file(
        "asp/loops/unfounded_sets.cpp",
        ("a loop reason lacks false terms", "plain", "reason_.push_back(~term.lit);", "{}"),
        ("dormant atoms wake too late", "plain", ".lits >= kept.lits) {", ".lits > kept.lits) {"),
    ),
    *in_file(
        "asp/disjunction/minimality.cpp",
        ("two true heads need no check", "plain", "is_true) > 1;", "is_true) > 2;"),
    ),
    *in_file(
        "asp/disjunction/unfounded_search.cpp",
        ("a weight body fails too early", "plain", "excess + 1);", "excess);"),
    ),
    *in_file(
        "asp/translation/guessed_atoms.cpp",
        ("a guessed atom supports itself", "plain", "components[other] != components[node];", "true;"),
    ),
    *in_file(
        "asp/weights/exclusions.cpp",
        ("at most two passes for at most one", "large", "2 * mildest >= bound", "3 * mildest >= bound"),
        ("a group is no clique", "large", "candidates.swap(remaining);", "candidates.erase(candidates.begin());"),
    ),
    *in_file(
        "asp/translation/shifting.cpp",
        ("a wide shift skips a head", "plain", "none_before_[first], none_from_[end]", "body_, none_from_[end]"),
    ),
    *in_file(
        "asp/directives/acyclicity.cpp",
        ("a cycle lacks its new edge", "modes", "path_.assign(1, edges_[edge].lit);", "path_.clear();"),
    ),
    *in_file(
        "asp/weights/weight_sums.cpp", ("a cost reason is one short", "large", "ceiling + 1 - sum", "ceiling - sum")
    ),
    *in_file(
        "solve/optimisation/totalizer.cpp",
        (
            "a counter counts one too many",
            "large",
            "return nodes_.back().outputs[count - 1];",
            "return nodes_.back().outputs[count - 2];",
        ),
    ),
    *in_file(
        "solve/optimisation/core_guide.cpp",
        ("hardening comes too early", "large", "term.weight > greatest &&", "term.weight >= greatest &&"),
        ("a core keeps its weights", "plain", "term.weight -= weight;", "term.weight -= weight - 1;"),
    ),
    *in_file(
        "solve/optimisation/optimizer.cpp",
        ("a failed probe proves too much", "large", "level_, target + 1);", "level_, target + 2);"),
    ),
    *in_file(
        "solve/optimisation/objective.cpp",
        ("a limit ignores ties", "plain", "levels[i].cost->below(bounds[i]), rest}", "at_most, rest}"),
    ),
    *in_file(
        "solve/enumeration/backtracking.cpp", ("a cube is given away and kept", "threads", "    *open = 1;\n", "")
    ),
    *in_file(
        "solve/enumeration/consequences.cpp",
        (
            "cautious values stop early",
            "integer",
            "shared_.values_[index].size() > 1) engine_",
            "shared_.values_[index].size() > 0) engine_",
        ),
    ),
    *in_file("engine/search.cpp", ("an assumed decision is not frozen", "plain", "  engine_.freeze(lit);\n", "")),
    *in_file(
        "theories/difference/difference_graph.cpp",
        ("a cycle lacks its edges", "difference", "cycle_.add(edges_[edge].condition);", "{}"),
        ("a rise of one is ignored", "difference", "if (rise <= 0)", "if (rise <= 1)"),
        ("an edge reason is one too weak", "large", "edges_[token].weight - 1;", "edges_[token].weight;"),
    ),
    *in_file(
        "theories/integer/propagators/linear_propagator.cpp",
        ("a sum reason is one too weak", "large", "spare = -bound - 1;", "spare = -bound;"),
        (
            "a long row keeps its slack on undo",
            "large",
            ".slack += Wide{watch.coefficient} *",
            ".slack += 2 * Wide{watch.coefficient} *",
        ),
    ),
    *in_file(
        "theories/integer/propagators/products.cpp",
        (
            "a square root is one too high",
            "integer",
            "square_root(context_.lower(z) - 1) + 1",
            "square_root(context_.lower(z)) + 1",
        ),
    ),
    *in_file(
        "theories/integer/scheduling/disjunctive.cpp",
        ("edge finding on a full window", "large", "work + pushed.duration - 1;", "work + pushed.duration + 1;"),
    ),
    *in_file(
        "theories/integer/scheduling/cumulative.cpp",
        ("a full resource counts as overloaded", "large", "room >= 0; room -=", "room > 0; room -="),
    ),
    *in_file(
        "theories/linear/simplex/simplex.cpp",
        (
            "a conflict lacks the violated limit",
            "z3",
            "premises_.push_back({bounds_.current(violated), row.denominator});",
            "",
        ),
        ("the infinitesimal is too large", "z3", "while (delta > greatest)", "while (delta > greatest * 2)"),
    ),
    *in_file("theories/real/real_differences.cpp", ("a strict edge is not strict", "z3", " + weight.delta.sign()", "")),
    *in_file(
        "theories/real/propagators/implied_bounds.cpp",
        (
            "an implied bound is one too high",
            "z3",
            "clamp_to_range(lower.ceil())",
            "clamp_to_range(lower.real.floor() + 1)",
        ),
    ),
    *in_file(
        "check/verify/rule_check.cpp",
        (
            "the checker keeps all doubtful atoms",
            "audit",
            "solver.add_at_least(some_go, 1);",
            "solver.add_at_least(some_go, 2);",
        ),
    ),
]
