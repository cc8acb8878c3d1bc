#include "asolve/flatzinc.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <unordered_map>
#include <utility>

#include "parsers/decoder.hpp"
#include "parsers/file.hpp"
#include "parsers/flatzinc/translation/translation.hpp"
#include "parsers/flatzinc/translation/writer.hpp"

namespace asolve {
namespace {

/// The shortest decimal that reads back as the nearest double, in a form that MiniZinc takes for a float.
std::string float_text(const Number& value) {
  std::array<char, 32> buffer{};
  std::string text(buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value.to_double()).ptr);
  if (text.find('.') == std::string::npos) text.insert(std::min(text.find('e'), text.size()), ".0");
  return text;
}

std::string set_text(const flatzinc::Ranges& ranges) {
  std::string text;
  for (const auto& [lower, upper] : ranges) {
    text += (text.empty() ? "" : " union ") + lower.to_string() + ".." + upper.to_string();
  }
  return text.empty() ? "{}" : text;
}

}  // namespace

class FlatZinc::Implementation {
 public:
  Implementation(Reader::Source source, std::string name) : name_(std::move(name)) {
    with_place([&] {
      read_all(std::move(source));
      model_ = flatzinc::parse(text_);
    });
  }

  [[nodiscard]] Goal goal() const { return model_.goal; }

  void write(ProgramBuilder& builder) {
    flatzinc::Aliases aliases(model_);
    std::vector<Atom> atoms;
    with_place([&] { atoms = flatzinc::translate(model_, aliases, builder); });
    printed_.clear();
    slots_.clear();
    for (const flatzinc::Output& output : model_.outputs) {
      for (const flatzinc::Scalar scalar : model_[output.values]) {
        Printed& printed = printed_.emplace_back();
        if (scalar.type == flatzinc::Type::set || aliases.failed()) continue;
        printed.value = aliases.resolve(scalar);
        const std::uint32_t root = printed.value.root;
        if (printed.value.is_constant()) continue;
        printed.atom = atoms[root];
        if (printed.atom == 0) {
          printed.slot = slots_.try_emplace(flatzinc::name_of(aliases, root), slots_.size()).first->second;
        } else {
          printed.switch_values = *aliases.bounds({0, 1, root});
        }
      }
    }
  }

  [[nodiscard]] std::string solution(const Answer& answer) const {
    std::vector<Number> values(slots_.size() + 1);
    for (const Value& value : answer.values()) {
      const auto slot = value.shown ? slots_.find(std::string(value.name)) : slots_.end();
      if (slot != slots_.end()) values[slot->second] = value.number;
    }
    std::string text;
    std::size_t next = 0;
    for (const flatzinc::Output& output : model_.outputs) {
      (text += output.name) += " = ";
      if (output.values.is_array) text += "array" + std::to_string(output.dimensions.size()) + "d(";
      for (const auto& [first, last] : output.dimensions)
        text += std::to_string(first) + ".." + std::to_string(last) + ", ";
      if (output.values.is_array) text += '[';
      const char* separator = "";
      for (const flatzinc::Scalar scalar : model_[output.values]) {
        if (next == printed_.size()) throw UsageError("the model has not been written into a program");
        text += std::exchange(separator, ", ");
        text += scalar_text(scalar, printed_[next++], answer, values);
      }
      text += output.values.is_array ? "]);\n" : ";\n";
    }
    return text;
  }

 private:
  /// Where an answer has the value of one output scalar. Its root is an atom, or else the numeric variable of a slot.
  struct Printed {
    flatzinc::Affine value;
    Atom atom = 0;
    flatzinc::Range switch_values;
    std::size_t slot = 0;
  };

  template <class Action>
  void with_place(const Action& action) const {
    try {
      action();
    } catch (const flatzinc::LineError& error) {
      throw InputError(name_ + ", line " + std::to_string(error.line()) + ": " + error.what());
    }
  }

  void read_all(Reader::Source source) {
    constexpr std::size_t kBlock = 1 << 16;
    Decoder decoder(std::move(source));
    std::vector<char> block(kBlock);
    try {
      while (const std::size_t size = decoder.read(block)) {
        text_.append(block.data(), size);
        // A device or a binary file may go on for long.
        if (std::string_view(block.data(), size).find('\0') != std::string_view::npos)
          throw InputError("the input is not text");
      }
    } catch (const InputError& error) {
      const std::string_view before = std::string_view(text_).substr(0, text_.find('\0'));
      throw flatzinc::LineError(static_cast<std::uint64_t>(std::ranges::count(before, '\n')) + 1, error.what());
    }
  }

  [[nodiscard]] std::string scalar_text(flatzinc::Scalar scalar, const Printed& printed, const Answer& answer,
                                        const std::vector<Number>& values) const {
    if (scalar.type == flatzinc::Type::set) return set_text(model_.set(scalar));
    const auto& [low, high] = printed.switch_values;
    const Number value = printed.value.at(printed.atom == 0               ? values[printed.slot]
                                          : answer.contains(printed.atom) ? high
                                                                          : low);
    if (scalar.type == flatzinc::Type::boolean) return value.is_zero() ? "false" : "true";
    return scalar.type == flatzinc::Type::real ? float_text(value) : value.to_string();
  }

  std::string name_;
  std::string text_;
  flatzinc::Model model_;
  std::vector<Printed> printed_;
  std::unordered_map<std::string, std::size_t> slots_;
};

FlatZinc::FlatZinc(Reader::Source source, std::string name)
    : implementation_(std::make_unique<Implementation>(std::move(source), std::move(name))) {}

FlatZinc FlatZinc::from_file(const std::string& path) { return {file_source(path), path == "-" ? "<stdin>" : path}; }

FlatZinc::FlatZinc(FlatZinc&& other) noexcept = default;
FlatZinc& FlatZinc::operator=(FlatZinc&& other) noexcept = default;
FlatZinc::~FlatZinc() = default;

FlatZinc::Goal FlatZinc::goal() const { return implementation_->goal(); }

void FlatZinc::write(ProgramBuilder& builder) { implementation_->write(builder); }

std::string FlatZinc::solution(const Answer& answer) const { return implementation_->solution(answer); }

}  // namespace asolve
