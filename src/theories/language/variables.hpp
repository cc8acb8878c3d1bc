// The numeric variables of a program: their names, their sorts and the kinds of atom in which they occur.
#pragma once

#include <deque>
#include <map>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "theories/language/constraint.hpp"
#include "theories/language/names.hpp"
#include "theories/settings.hpp"

namespace asolve {

/// The variables that `&show` or `&real` list.
class Selection {
 public:
  void add(NameId name) { names_.insert(name); }
  void add(std::string signature) { signatures_.insert(std::move(signature)); }
  [[nodiscard]] bool empty() const { return names_.empty() && signatures_.empty(); }
  [[nodiscard]] bool contains(NameId name, const Names& names) const {
    return names_.contains(name) || (!signatures_.empty() && signatures_.contains(names.signature(name)));
  }

 private:
  std::set<NameId> names_;
  std::set<std::string> signatures_;
};

/// Where a variable occurs. Each use includes what the ones before it bring about.
enum class VariableUse : std::uint8_t {
  /// It has a value only in answers in which an active constraint mentions it.
  difference,
  /// It has a value in every answer.
  objective,
  /// If it is an integer, its value tells answers apart.
  constraint,
};

class Variables {
 public:
  struct Variable {
    /// Invalid for a product.
    NameId name;
    /// Of a product. The right one is no product.
    VariableId left;
    VariableId right;
    /// The first theory atom that mentions it.
    std::uint32_t atom = kNoIndex;
    VariableUse use = VariableUse::difference;
    bool real = false;
    /// It is no variable of the program, but the quotient behind the `&remainder` that `atom` is.
    bool is_quotient = false;
  };

  Variables(const TheoryData& data, const TheorySettings& settings)
      : names_(data),
        all_real_(settings.all_real()),
        reads_quoted_numbers_(settings.reads_quoted_numbers()),
        enumerates_all_(settings.enumerates_all()) {}

  Names& names() { return names_; }
  Selection& reals() { return reals_; }
  /// From the first call on, only selected variables are shown.
  Selection& shown() {
    shows_all_ = false;
    is_shown_.clear();
    return shown_;
  }

  VariableId mention(NameId name, VariableUse use, std::uint32_t atom);
  VariableId add_quotient(std::uint32_t atom);
  /// No module solves them, but they can be exported.
  void allow_real_products() { allows_real_products_ = true; }
  /// The variable that stands for the product of two variables or products.
  VariableId product(VariableId left, VariableId right, std::uint32_t atom);

  [[nodiscard]] std::uint32_t size() const { return size32(variables_); }
  const Variable& operator[](VariableId variable) const { return variables_[variable]; }
  [[nodiscard]] bool all_real() const { return all_real_; }
  [[nodiscard]] bool reads_quoted_numbers() const { return reads_quoted_numbers_; }
  /// Whether any mention, also in `&show`, is a VariableUse::constraint.
  [[nodiscard]] bool enumerates_all() const { return enumerates_all_; }
  [[nodiscard]] bool may_be_real() const { return all_real_ || !reals_.empty(); }
  [[nodiscard]] bool is_real(NameId name) const { return all_real_ || reals_.contains(name, names_); }
  [[nodiscard]] bool has_real(const LinearExpression& expression) const;
  /// Whether `reals()` now selects a variable that was taken for an integer.
  [[nodiscard]] bool changed_sorts() const;
  bool is_shown(VariableId variable);
  /// Those that are new or have a new use since the last call, in their order.
  std::vector<VariableId> take_changed();

  /// For a variable with a name.
  [[nodiscard]] std::string spell(VariableId variable) const { return names_.text(variables_[variable].name); }
  /// The view lasts as long as this object.
  std::string_view text(VariableId variable);
  /// The variable with this name, whatever blanks it is written with; invalid if there is none.
  VariableId find(std::string_view written);
  /// The variables that have a name, in the order of their names.
  std::span<const VariableId> in_order();

 private:
  [[nodiscard]] std::vector<VariableId> factors(VariableId variable) const;

  Names names_;
  bool all_real_;
  bool reads_quoted_numbers_;
  bool enumerates_all_;
  bool shows_all_ = true;
  bool allows_real_products_ = false;
  /// Covers the variables that were looked up since `shown_` last changed.
  std::vector<bool> is_shown_;
  std::vector<VariableId> changed_;
  Selection reals_;
  Selection shown_;
  IndexedVector<VariableId, Variable> variables_;
  IndexedVector<NameId, VariableId> by_name_;
  std::map<std::pair<VariableId, VariableId>, VariableId> products_;
  std::deque<std::string> texts_;
  /// Covers the first `indexed_` variables.
  std::unordered_map<std::string_view, VariableId> by_text_;
  std::uint32_t indexed_ = 0;
  std::vector<VariableId> ordered_;
  bool is_ordered_ = true;
};

}  // namespace asolve
