// The grammar of FlatZinc. Only annotations nest, and their brackets are counted, so nothing recurses.
#include <algorithm>
#include <unordered_map>

#include "parsers/flatzinc/syntax/lexer.hpp"
#include "parsers/flatzinc/syntax/ranges.hpp"
#include "support/index.hpp"

namespace asolve::flatzinc {
namespace {

using Kind = Lexer::Kind;

/// The longest array, and the most scalars in all arrays and arguments together.
constexpr std::int64_t kMostScalars = INT32_MAX;
/// The elements that declarations without a value may add, in all.
constexpr std::int64_t kMostImplicitVariables = 1'000'000;

class Parser {
 public:
  explicit Parser(std::string_view text) : lexer_(text) {}

  Model run() && {
    while (!lexer_.accept("solve")) {
      if (lexer_.kind() == Kind::end) lexer_.fail("the model has no solve item");
      if (lexer_.accept("predicate")) {
        lexer_.word("the name of a predicate");
        skip_brackets();
      } else if (lexer_.accept("constraint")) {
        read_constraint();
      } else {
        read_declaration();
      }
      lexer_.expect(";");
    }
    read_goal();
    lexer_.expect(";");
    if (lexer_.kind() != Kind::end) lexer_.fail_expecting("the end of the input after the solve item");
    return std::move(model_);
  }

 private:
  struct Declaration {
    std::optional<std::int64_t> length;
    bool is_variable = false;
    Type type = Type::integer;
    std::optional<Ranges> domain;
  };

  /// Reads items up to `closing`. A comma may follow the last.
  template <class Reader>
  void read_list(std::string_view closing, const Reader& read_item) {
    while (!lexer_.accept(closing)) {
      read_item();
      if (!lexer_.accept(",") && lexer_.text() != closing) lexer_.fail_expecting("',' or " + quoted(closing));
    }
  }

  /// Skips a bracket with all that is in it, if one opens here.
  void skip_brackets() {
    constexpr std::string_view kOpening = "([{";
    constexpr std::string_view kClosing = ")]}";
    std::string open;
    do {
      const char mark = lexer_.kind() == Kind::mark ? lexer_.text().front() : ' ';
      if (const std::size_t bracket = kOpening.find(mark); bracket != std::string_view::npos) {
        open += kClosing[bracket];
      } else if (open.empty()) {
        return;
      } else if (mark == open.back()) {
        open.pop_back();
      } else if (kClosing.find(mark) != std::string_view::npos || mark == ';' || lexer_.kind() == Kind::end) {
        lexer_.fail_expecting(quoted({&open.back(), 1}));
      }
      lexer_.advance();
    } while (!open.empty());
  }

  /// Sets `type` to real if the number is written as one.
  Number read_number(Type& type) {
    if (lexer_.kind() != Kind::real) return lexer_.integer();
    const std::optional<Number> number = Number::parse(lexer_.text());
    if (!number) lexer_.fail_expecting("a number with an exponent of at most 9999");
    lexer_.advance();
    type = Type::real;
    return *number;
  }

  Ranges read_set(Type& type) {
    Ranges ranges;
    const auto read_range = [&](bool needs_dots) {
      const Number lower = read_number(type);
      if (needs_dots && lexer_.text() != "..") lexer_.fail_expecting("'..'");
      ranges.push_back({lower, lexer_.accept("..") ? read_number(type) : lower});
    };
    if (lexer_.accept("{")) {
      read_list("}", [&] { read_range(false); });
    } else {
      read_range(true);
    }
    return united(std::move(ranges), type == Type::integer);
  }

  Scalar add_set(Ranges ranges, Type members) {
    if (members == Type::real) lexer_.fail("a set of floats can only be the domain of a variable");
    model_.sets.push_back(std::move(ranges));
    return {Type::set, false, std::ssize(model_.sets) - 1};
  }

  Scalar read_constant() {
    Type type = Type::integer;
    if (lexer_.text() == "{") {
      Ranges ranges = read_set(type);
      return add_set(std::move(ranges), type);
    }
    if (lexer_.kind() != Kind::integer && lexer_.kind() != Kind::real) lexer_.fail_expecting("a value or a name");
    Number number = read_number(type);
    if (lexer_.accept("..")) {
      Ranges ranges = united({{number, read_number(type)}}, true);
      return add_set(std::move(ranges), type);
    }
    if (type == Type::integer) return {type, false, number.to_int64().value_or(0)};
    model_.reals.push_back(std::move(number));
    return {type, false, std::ssize(model_.reals) - 1};
  }

  Argument add_scalar(Scalar scalar) {
    if (std::ssize(model_.scalars) >= kMostScalars) lexer_.fail("the model has more than 2^31 values");
    model_.scalars.push_back(scalar);
    return {size32(model_.scalars) - 1, 1, false};
  }

  Argument read_name() {
    const auto found = names_.find(lexer_.text());
    if (found == names_.end()) lexer_.fail(quoted(lexer_.text()) + " is not declared");
    lexer_.advance();
    if (!found->second.is_array || !lexer_.accept("[")) return found->second;
    const std::int64_t index = lexer_.integer();
    if (index < 1 || index > found->second.size) {
      lexer_.fail("the array " + quoted(found->first) + " has no index " + std::to_string(index));
    }
    lexer_.expect("]");
    return {found->second.first + static_cast<std::uint32_t>(index) - 1, 1, false};
  }

  [[nodiscard]] bool at_name() const {
    return lexer_.kind() == Kind::word && lexer_.text() != "true" && lexer_.text() != "false";
  }

  Scalar read_scalar() {
    if (lexer_.kind() != Kind::word) return read_constant();
    if (!at_name()) return {Type::boolean, false, lexer_.advance() == "true" ? 1 : 0};
    const Argument named = read_name();
    if (named.is_array) lexer_.fail("expected a single value, found an array");
    return model_.scalars[named.first];
  }

  Argument read_argument() {
    if (at_name()) return read_name();
    if (!lexer_.accept("[")) return add_scalar(read_scalar());
    const std::uint32_t first = size32(model_.scalars);
    read_list("]", [&] { add_scalar(read_scalar()); });
    return {first, size32(model_.scalars) - first, true};
  }

  /// `read` gets the name of each annotation, and may leave its arguments to be skipped.
  template <class Reader>
  void read_annotations(const Reader& read) {
    while (lexer_.accept("::")) {
      read(lexer_.kind() == Kind::string ? lexer_.advance() : lexer_.word("an annotation"));
      skip_brackets();
    }
  }

  Declaration read_type() {
    Declaration declaration;
    if (lexer_.accept("array")) {
      lexer_.expect("[");
      if (lexer_.integer() != 1) lexer_.fail("the indices of an array must start at 1");
      lexer_.expect("..");
      declaration.length = std::max<std::int64_t>(lexer_.integer(), 0);
      lexer_.expect("]");
      lexer_.expect("of");
    }
    declaration.is_variable = lexer_.accept("var");
    if (lexer_.accept("set")) {
      if (declaration.is_variable) {
        lexer_.fail("set variables are not supported; flatten the model with asolve's library, which replaces them");
      }
      lexer_.expect("of");
      if (!lexer_.accept("int")) read_set(declaration.type);
      declaration.type = Type::set;
    } else if (lexer_.accept("bool")) {
      declaration.type = Type::boolean;
      declaration.domain = Ranges{{0, 1}};
    } else if (lexer_.accept("float")) {
      declaration.type = Type::real;
    } else if (!lexer_.accept("int")) {
      if (lexer_.kind() != Kind::integer && lexer_.kind() != Kind::real && lexer_.text() != "{") {
        lexer_.fail_expecting("a declaration, a constraint or the solve item");
      }
      declaration.domain = read_set(declaration.type);
    }
    return declaration;
  }

  Argument add_variable(std::string_view name, const Declaration& declaration) {
    model_.variables.push_back({name, declaration.type, declaration.domain});
    return add_scalar({declaration.type, true, std::ssize(model_.variables) - 1});
  }

  Argument add_variables(std::string_view name, const Declaration& declaration) {
    if (!declaration.is_variable) lexer_.fail_expecting("'=' and the value of " + quoted(name));
    if (!declaration.length) return add_variable(name, declaration);
    const std::int64_t weight = declaration.domain ? std::max<std::int64_t>(std::ssize(*declaration.domain), 1) : 1;
    if (*declaration.length > (kMostImplicitVariables - implicit_variables_) / weight) {
      lexer_.fail("arrays that do not list their variables may have a million of them in all");
    }
    implicit_variables_ += *declaration.length * weight;
    const Argument array{size32(model_.scalars), static_cast<std::uint32_t>(*declaration.length), true};
    for (std::uint32_t index = 0; index < array.size; ++index) add_variable({}, declaration);
    return array;
  }

  /// The declared domain also binds what is assigned.
  void check_assigned(std::string_view name, const Declaration& declaration, Argument value) {
    if (value.is_array != declaration.length.has_value() || value.size != declaration.length.value_or(1)) {
      lexer_.fail("the value of " + quoted(name) + " does not have the declared number of elements");
    }
    for (const Scalar scalar : model_[value]) {
      const bool widens = declaration.type == Type::real && scalar.type == Type::integer && !scalar.is_variable;
      if ((scalar.type != declaration.type && !widens) || (scalar.is_variable && !declaration.is_variable)) {
        lexer_.fail("the value of " + quoted(name) + " does not have the declared type");
      }
      if (!declaration.domain) continue;
      if (scalar.is_variable) {
        std::optional<Ranges>& domain = model_.variables[static_cast<std::size_t>(scalar.value)].domain;
        domain = domain ? intersection(*domain, *declaration.domain) : declaration.domain;
      } else if (!contains(*declaration.domain, model_.number(scalar))) {
        if (!declaration.is_variable) lexer_.fail("the value of " + quoted(name) + " lies outside its domain");
        model_.variables.push_back({{}, Type::integer, Ranges()});
      }
    }
  }

  /// Copies the integers that stand for floats, so that they are printed as floats.
  Argument as_reals(Argument value) {
    const auto is_real = [](Scalar scalar) { return scalar.type == Type::real; };
    if (std::ranges::all_of(model_[value], is_real)) return value;
    const Argument copy{size32(model_.scalars), value.size, value.is_array};
    for (std::uint32_t index = 0; index < value.size; ++index) {
      const Scalar scalar = model_.scalars[value.first + index];
      if (!is_real(scalar)) model_.reals.emplace_back(scalar.value);
      add_scalar(is_real(scalar) ? scalar : Scalar{Type::real, false, std::ssize(model_.reals) - 1});
    }
    return copy;
  }

  void read_dimensions(Output& output) {
    lexer_.expect("(");
    lexer_.expect("[");
    read_list("]", [&] {
      if (lexer_.accept("{")) {
        lexer_.expect("}");
        output.dimensions.emplace_back(1, 0);
        return;
      }
      const std::int64_t first = lexer_.integer();
      lexer_.expect("..");
      output.dimensions.emplace_back(first, lexer_.integer());
    });
    lexer_.expect(")");
  }

  void add_output(Output output) {
    Number size = 1;
    for (const auto& [first, last] : output.dimensions) {
      size = std::min<Number>(size * std::max<Number>(Number(last) - first + 1, 0), INT64_MAX);
    }
    if (output.values.is_array == output.dimensions.empty() || size != output.values.size) {
      lexer_.fail("the output annotation of " + quoted(output.name) + " does not fit its number of elements");
    }
    model_.outputs.push_back(std::move(output));
  }

  void read_declaration() {
    const Declaration declaration = read_type();
    lexer_.expect(":");
    if (!at_name()) lexer_.fail_expecting("a name");
    if (names_.contains(lexer_.text())) lexer_.fail(quoted(lexer_.text()) + " is declared twice");
    Output output{lexer_.advance(), {}, {}};
    bool is_output = false;
    read_annotations([&](std::string_view annotation) {
      is_output = is_output || annotation == "output_var" || annotation == "output_array";
      if (annotation == "output_array") read_dimensions(output);
    });
    if (lexer_.accept("=")) {
      output.values = read_argument();
      check_assigned(output.name, declaration, output.values);
      if (declaration.type == Type::real) output.values = as_reals(output.values);
    } else {
      output.values = add_variables(output.name, declaration);
    }
    names_.emplace(output.name, output.values);
    if (is_output) add_output(std::move(output));
  }

  void read_constraint() {
    Constraint constraint{{}, size32(model_.arguments), 0, lexer_.line()};
    constraint.predicate = lexer_.word("the name of a predicate");
    lexer_.expect("(");
    read_list(")", [&] { model_.arguments.push_back(read_argument()); });
    constraint.argument_count = size32(model_.arguments) - constraint.first_argument;
    read_annotations([&](std::string_view annotation) {
      if (annotation == "domain" || annotation == "domain_propagation") constraint.on_values = true;
    });
    model_.constraints.push_back(constraint);
  }

  void read_phase() {
    lexer_.expect("(");
    SearchPhase phase{read_argument(), {}, {}};
    for (const Scalar scalar : model_[phase.variables]) {
      if (scalar.type > Type::integer) lexer_.fail("this search annotation needs integer or Boolean variables");
    }
    for (std::string_view* choice : {&phase.variable_choice, &phase.value_choice}) {
      lexer_.expect(",");
      *choice = lexer_.word("the name of a strategy");
      skip_brackets();
    }
    if (lexer_.accept(",")) {
      lexer_.word("the name of a strategy");
      skip_brackets();
    }
    lexer_.expect(")");
    model_.search.push_back(phase);
  }

  void read_search(std::string_view annotation) {
    for (std::size_t sequences = 0;; annotation = lexer_.word("an annotation")) {
      if (annotation == "seq_search") {
        lexer_.expect("(");
        lexer_.expect("[");
        ++sequences;
      } else if (annotation == "int_search" || annotation == "bool_search") {
        read_phase();
      } else {
        skip_brackets();
      }
      for (; sequences > 0; --sequences) {
        lexer_.accept(",");
        if (!lexer_.accept("]")) break;
        lexer_.expect(")");
      }
      if (sequences == 0) return;
    }
  }

  void read_goal() {
    read_annotations([&](std::string_view annotation) { read_search(annotation); });
    if (lexer_.accept("satisfy")) return;
    if (lexer_.text() != "minimize" && lexer_.text() != "maximize") {
      lexer_.fail_expecting("'satisfy', 'minimize' or 'maximize'");
    }
    model_.goal = lexer_.advance() == "minimize" ? FlatZinc::Goal::minimize : FlatZinc::Goal::maximize;
    model_.objective = read_scalar();
    if (model_.objective.type == Type::set) lexer_.fail("the objective is a set");
  }

  Lexer lexer_;
  Model model_;
  std::unordered_map<std::string_view, Argument> names_;
  std::int64_t implicit_variables_ = 0;
};

}  // namespace

Model parse(std::string_view text) { return Parser(text).run(); }

}  // namespace asolve::flatzinc
