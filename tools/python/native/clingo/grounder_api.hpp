// The few functions of clingo's C interface that the bridge calls. Python passes their addresses from the user's clingo
// package, so nothing of it is linked or included.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>

namespace asolve::python {

using SymbolId = std::uint64_t;
using SignatureId = std::uint64_t;
/// An iterator over the grounder's atoms. It stays valid, as the grounder's own clean-up never runs.
using AtomCursor = std::uint64_t;

struct GrounderApi {
  explicit GrounderApi(const std::function<std::uintptr_t(std::string_view)>& address_of) {
    const auto bind = [&]<class Function>(Function*& function, std::string_view name) {
      function = reinterpret_cast<Function*>(address_of(name));
    };
    bind(set_error, "set_error");
    bind(name, "symbol_name");
    bind(arguments, "symbol_arguments");
    bind(is_positive, "symbol_is_positive");
    bind(text_size, "symbol_to_string_size");
    bind(text, "symbol_to_string");
    bind(make_signature, "signature_create");
    bind(signature_count, "symbolic_atoms_signatures_size");
    bind(signatures, "symbolic_atoms_signatures");
    bind(begin, "symbolic_atoms_begin");
    bind(next, "symbolic_atoms_next");
    bind(find, "symbolic_atoms_find");
    bind(is_valid, "symbolic_atoms_is_valid");
    bind(symbol, "symbolic_atoms_symbol");
    bind(literal, "symbolic_atoms_literal");
    bind(is_fact, "symbolic_atoms_is_fact");
    bind(is_external, "symbolic_atoms_is_external");
  }

  void (*set_error)(int code, const char* message);
  bool (*name)(SymbolId, const char**);
  bool (*arguments)(SymbolId, const SymbolId**, std::size_t*);
  bool (*is_positive)(SymbolId, bool*);
  bool (*text_size)(SymbolId, std::size_t*);
  bool (*text)(SymbolId, char*, std::size_t);
  bool (*make_signature)(const char*, std::uint32_t, bool, SignatureId*);
  bool (*signature_count)(const void*, std::size_t*);
  bool (*signatures)(const void*, SignatureId*, std::size_t);
  bool (*begin)(const void*, const SignatureId*, AtomCursor*);
  bool (*next)(const void*, AtomCursor, AtomCursor*);
  bool (*find)(const void*, SymbolId, AtomCursor*);
  bool (*is_valid)(const void*, AtomCursor, bool*);
  bool (*symbol)(const void*, AtomCursor, SymbolId*);
  bool (*literal)(const void*, AtomCursor, std::int32_t*);
  bool (*is_fact)(const void*, AtomCursor, bool*);
  bool (*is_external)(const void*, AtomCursor, bool*);
};

}  // namespace asolve::python
