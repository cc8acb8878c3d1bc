#include "command/input/sources.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <map>

#include "asolve/error.hpp"
#include "asolve/reader.hpp"
#include "command/flags/flag_values.hpp"
#include "command/process/log.hpp"

namespace asolve::command {
namespace {

namespace fs = std::filesystem;

bool file_holds(const std::string& path, std::string_view text) {
  std::ifstream file(path, std::ios::binary);
  std::array<char, 1 << 16> buffer;
  while (file.read(buffer.data(), buffer.size()).gcount() > 0) {
    const std::string_view part(buffer.data(), static_cast<std::size_t>(file.gcount()));
    if (!text.starts_with(part)) return false;
    text.remove_prefix(part.size());
  }
  return text.empty();
}

/// As gringo does: in the working directory, beside the including file, and then in $CLINGOPATH.
std::optional<std::string> find_included(const std::string& name, const std::string& includer) {
  std::vector<std::string> directories{"", fs::path(includer).parent_path()};
  if (const char* path = std::getenv("CLINGOPATH"))
    std::ranges::move(fields_of(path, ':'), std::back_inserter(directories));
  for (const std::string& directory : directories) {
    const fs::path path = fs::path(directory) / name;
    std::error_code unknown;
    if (fs::exists(path, unknown) && !fs::is_directory(path, unknown)) return path == "-" ? "./-" : path.string();
  }
  return std::nullopt;
}

std::string identity_of(const std::string& path) {
  std::error_code unknown;
  return is_stream(path) ? path : fs::weakly_canonical(path, unknown).string();
}

}  // namespace

bool is_stream(const std::string& path) {
  std::error_code unknown;
  // Behind the name of a descriptor may be a file that has no name any more.
  return path == "-" || path == "/dev/stdin" || path.starts_with("/dev/fd/") || fs::is_other(path, unknown);
}

bool Sources::incremental() const {
  return std::ranges::any_of(files, [](const SourceFile& file) { return file.outline.incremental; });
}

bool Sources::has_script(std::string_view language) const {
  return std::ranges::any_of(files, [&](const SourceFile& file) {
    return std::ranges::count(file.outline.scripts, language, &SourceOutline::Script::language) > 0;
  });
}

std::optional<std::string> Sources::main_script(std::string_view language) const {
  for (const SourceFile& file : files) {
    for (const SourceOutline::Script& script : file.outline.scripts) {
      if (script.defines_main && script.language == language) return file.place(script.line);
    }
  }
  return std::nullopt;
}

std::vector<std::string> Sources::defined_atoms() const {
  std::vector<std::string> atoms;
  for (const SourceFile& file : files) std::ranges::copy(file.outline.defined_atoms, std::back_inserter(atoms));
  return atoms;
}

Sources load_sources(std::vector<SourceFile> given, const std::string& dialect) {
  Sources sources;
  std::vector<SourceFile>& files = sources.files;
  std::map<std::string, std::size_t> positions;
  for (SourceFile& file : given) {
    if (positions.emplace(identity_of(file.name), files.size()).second) files.push_back(std::move(file));
  }
  sources.given = files.size();
  bool has_stand_in = false;
  for (std::size_t next = 0; next < files.size(); ++next) {
    SourceFile file = std::move(files[next]);
    file.outline = outline_source(file.text);
    try {
      file.text = rewrite_source(std::move(file.text), dialect);
    } catch (const InputError& error) {
      throw InputError(file.name + ": " + error.what());
    }
    file.needs_stand_in = is_stream(file.name) || !file_holds(file.name, file.text);
    if (!file.needs_stand_in && file.outline.includes.empty()) std::string().swap(file.text);
    for (const SourceOutline::Include& include : file.outline.includes) {
      std::optional<std::size_t>& position = file.included.emplace_back();
      const std::optional<std::string> path = find_included(include.path, file.name);
      if (!path) continue;
      const auto [known, added] = positions.emplace(identity_of(*path), files.size());
      if (added) files.push_back({*path, Reader::from_file(*path).text()});
      position = known->second;
    }
    has_stand_in = has_stand_in || file.needs_stand_in;
    files[next] = std::move(file);
  }
  // Their includes may have to name a stand-in.
  for (SourceFile& file : files) file.needs_stand_in |= has_stand_in && !file.included.empty();
  return sources;
}

void check_dialect(const Sources& sources, const std::string& dialect, bool warns) {
  if (is_one_of(dialect, "flingo")) return;
  const std::vector<std::string> defined = sources.defined_atoms();
  for (const SourceFile& file : sources.files) {
    for (const auto& [signature, line] : file.outline.founded_atoms) {
      // A script may define the atom as it runs.
      if (std::ranges::count(defined, signature) > 0 || sources.main_script("python")) continue;
      throw InputError(file.place(line) + ": this form of &" + signature.substr(0, signature.find('/')) +
                       " belongs to the founded variables of flingo; pass --dialect=flingo");
    }
  }
  if (!warns || !is_one_of(dialect, "none")) return;
  for (const SourceFile& file : sources.files) {
    if (file.outline.equal_elements_line == 0) continue;
    return log_warning(file.place(file.outline.equal_elements_line) +
                       ": equal elements of this theory atom count once, where clingcon counts each; tell them apart "
                       "by a longer tuple, as in `W,I : item(I,W)`, or pass --dialect=clingcon");
  }
}

}  // namespace asolve::command
