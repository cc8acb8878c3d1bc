// asolve-fuzz: cases run in a child process, so that a crash or a hang is found and shrunk like a wrong answer.
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <fstream>

#include "differential/emit.hpp"
#include "differential/generate.hpp"
#include "differential/judge.hpp"
#include "differential/run.hpp"
#include "differential/shrink.hpp"
#include "differential/stable_models.hpp"

namespace asolve::fuzz {
namespace {

constexpr const char* kUsage = R"(Usage: asolve-fuzz [--NAME=VALUE]...
  --profile=all        plain, modes, steps, threads, difference, integer, large, audit, or a list with commas
  --seed=1             the first seed
  --count=1000         seeds for each profile; where several profiles run, `large` gets one in 25
  --failures=1         stop after this many
  --shrink=30          seconds to spend on shrinking a failure
  --hang=20            CPU seconds after which a case counts as hanging
  --out=fuzz-failures  the directory for shrunk failures
  --set=NAME=VALUE     a solver option for all cases; may be repeated
  --proofs=no          check: asolve-check must verify the proof of each case's first step; forge: also try damaged
                       proofs, and other programs
  --dump=no            aspif: solve nothing, but print each case as a comment with its flags and its aspif;
                       tuning: print one line of random tuning flags for each seed
)";

struct Campaign {
  std::vector<Profile> profiles;
  Settings forced;
  std::optional<ProofTest> proofs;
  Settings flags = {{"profile", "all"},       {"seed", "1"},    {"count", "1000"},
                    {"failures", "1"},        {"shrink", "30"}, {"hang", "20"},
                    {"out", "fuzz-failures"}, {"dump", "no"},   {"proofs", "no"}};

  [[nodiscard]] std::int64_t number(const char* flag) const { return std::stoll(flags.at(flag)); }

  [[nodiscard]] Case make(Profile profile, std::int64_t seed) const {
    Case test = generate(profile, seed);
    for (const auto& [name, value] : forced) {
      test.options[name] = value;
      for (Settings& rival : test.rivals) rival[name] = value;
    }
    return test;
  }
};

Campaign parse_arguments(std::span<char*> arguments) {
  const auto split_at_equals = [](const std::string& text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos) throw UsageError("expected NAME=VALUE, not " + text);
    return std::pair(text.substr(0, equals), text.substr(equals + 1));
  };
  Campaign campaign;
  for (const char* argument : arguments) {
    const auto [flag, value] = split_at_equals(argument);
    if (flag == "--set") {
      campaign.forced.insert(split_at_equals(value));
    } else if (flag.starts_with("--") && campaign.flags.contains(flag.substr(2))) {
      campaign.flags[flag.substr(2)] = value;
    } else {
      throw UsageError("unknown flag " + flag);
    }
  }
  to_options(campaign.forced);
  const std::map<std::string, std::optional<ProofTest>> proof_tests{
      {"no", {}}, {"check", ProofTest::check}, {"forge", ProofTest::forge}};
  if (!proof_tests.contains(campaign.flags["proofs"])) throw UsageError("unknown value for --proofs");
  campaign.proofs = proof_tests.at(campaign.flags["proofs"]);
  const std::string wanted = "," + campaign.flags["profile"] + ",";
  for (std::size_t i = 0; i < kProfileNames.size(); ++i) {
    if (wanted == ",all," || wanted.find("," + std::string(kProfileNames[i]) + ",") != std::string::npos) {
      campaign.profiles.push_back(static_cast<Profile>(i));
    }
  }
  if (std::ssize(campaign.profiles) < std::ranges::count(wanted, ',') - 1) throw UsageError("unknown profile");
  return campaign;
}

/// Lives in memory that parent and child share.
struct Tally {
  std::int64_t seed;
  std::int64_t satisfiable;
  std::int64_t unsatisfiable;
  std::int64_t skipped;
  std::array<char, 200> kind;
  std::array<char, 2000> detail;
};

class Fuzzer {
 public:
  explicit Fuzzer(const Campaign& campaign) : campaign_(campaign) {
    void* memory = mmap(nullptr, sizeof(Tally), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) throw std::bad_alloc();
    tally_ = static_cast<Tally*>(memory);
  }

  int run() {
    if (campaign_.flags.at("dump") == "tuning") return dump_tuning();
    for (const Profile profile : campaign_.profiles) {
      if (failures_ < campaign_.number("failures")) run_profile(profile);
    }
    return failures_ == 0 ? 0 : 1;
  }

 private:
  void run_profile(Profile profile) {
    const std::string name(kProfileNames.at(static_cast<std::size_t>(profile)));
    const bool thinned = profile == Profile::large && campaign_.profiles.size() > 1;
    const std::int64_t end = campaign_.number("seed") + campaign_.number("count") / (thinned ? 25 : 1);
    const int failures_before = failures_;
    *tally_ = {campaign_.number("seed"), 0, 0, 0, {}, {}};
    const auto judge_the_rest = [&] {
      for (; tally_->seed < end; ++tally_->seed) {
        const Case test = campaign_.make(profile, tally_->seed);
        campaign_.flags.at("dump") == "aspif" ? dump(test) : judge(test, 1000 * campaign_.number("hang"));
      }
    };
    while (failures_ < campaign_.number("failures")) {
      const std::optional<Difference> difference = isolated(judge_the_rest);
      if (!difference) break;
      const Tally before = *tally_;
      report(name + "-" + std::to_string(before.seed), campaign_.make(profile, before.seed), *difference);
      *tally_ = before;
      ++tally_->seed;
      ++failures_;
    }
    std::fprintf(stderr, "%s: %s satisfiable, %s unsatisfiable, %s skipped, %d failed\n", name.c_str(),
                 std::to_string(tally_->satisfiable).c_str(), std::to_string(tally_->unsatisfiable).c_str(),
                 std::to_string(tally_->skipped).c_str(), failures_ - failures_before);
  }

  [[nodiscard]] int dump_tuning() const {
    for (std::int64_t i = 0; i < campaign_.number("count"); ++i) {
      Dice dice(campaign_.number("seed") + i);
      Settings options = campaign_.forced;
      vary_tuning(dice, options);
      std::puts(to_flags(options).c_str());
    }
    return 0;
  }

  static void dump(const Case& test) {
    std::printf("%% %s\n%s", to_flags(test.rivals.empty() ? test.options : test.rivals[0]).c_str(),
                to_aspif(test).c_str());
  }

  void judge(const Case& test, std::int64_t milliseconds) {
    const itimerval timer{{}, {milliseconds / 1000, milliseconds % 1000 * 1000}};
    setitimer(ITIMER_PROF, &timer, nullptr);
    // Deadlocked threads use no CPU.
    alarm(static_cast<unsigned>(10 + milliseconds / 50));
    try {
      const auto chosen = test.audit ? judge_audit : test.rivals.empty() ? judge_by_reference : judge_by_rivals;
      ++((campaign_.proofs ? judge_proof(test, *campaign_.proofs) : chosen(test)) ? tally_->satisfiable
                                                                                  : tally_->unsatisfiable);
    } catch (const OutOfScope&) {
      ++tally_->skipped;
    } catch (const std::exception& error) {
      const std::string message = error.what();
      if (message.find("--translate=all") != std::string::npos) return void(++tally_->skipped);
      throw Difference{"an exception: " + message.substr(0, message.find_first_of("&:0123456789")), message};
    }
  }

  std::optional<Difference> isolated(const std::function<void()>& work) {
    tally_->kind[0] = '\0';
    std::fflush(nullptr);
    const pid_t child = fork();
    if (child < 0) throw std::runtime_error("cannot start a process");
    if (child == 0) {
      try {
        work();
      } catch (const Difference& difference) {
        std::snprintf(tally_->kind.data(), tally_->kind.size(), "%s", difference.kind.c_str());
        std::snprintf(tally_->detail.data(), tally_->detail.size(), "%s", difference.detail.c_str());
      }
      // Unlike _exit, this runs the leak checker and writes coverage data.
      std::exit(0);
    }
    int status = 0;
    waitpid(child, &status, 0);
    if (tally_->kind[0] != '\0') return Difference{tally_->kind.data(), tally_->detail.data()};
    if (status == 0) return std::nullopt;
    if (!WIFSIGNALED(status)) return Difference{"a crash", "exit code " + std::to_string(WEXITSTATUS(status))};
    const bool timed_out = WTERMSIG(status) == SIGPROF || WTERMSIG(status) == SIGALRM;
    return Difference{timed_out ? "a hang" : "a crash", strsignal(WTERMSIG(status))};
  }

  void report(const std::string& name, const Case& test, Difference difference) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(campaign_.number("shrink"));
    const Case small = shrink(test, [&](const Case& candidate) {
      if (std::chrono::steady_clock::now() >= deadline) return false;
      const auto found = isolated([&] { judge(candidate, candidate.rivals.empty() ? 250 : 3000); });
      if (!found || found->kind != difference.kind) return false;
      difference = *found;
      return true;
    });
    std::filesystem::create_directories(campaign_.flags.at("out"));
    const std::string path = campaign_.flags.at("out") + "/" + name + ".aspif";
    std::ofstream(path) << to_aspif(small);
    std::printf("FAILED %s: %s\n  %s\n", name.c_str(), difference.kind.c_str(), difference.detail.c_str());
    if (small.statements.size() <= 40) std::fputs(to_listing(small).c_str(), stdout);
    std::printf("  asolve %s %s\n", to_flags(small.options).c_str(), path.c_str());
    for (const Settings& rival : small.rivals) std::printf("  asolve %s %s\n", to_flags(rival).c_str(), path.c_str());
    std::fflush(stdout);
  }

  const Campaign& campaign_;
  Tally* tally_;
  int failures_ = 0;
};

}  // namespace
}  // namespace asolve::fuzz

int main(int count, char** arguments) {
  using namespace asolve::fuzz;
  try {
    const Campaign campaign = parse_arguments({arguments + 1, arguments + count});
    return Fuzzer(campaign).run();
  } catch (const std::exception& error) {
    std::fprintf(stderr, "asolve-fuzz: %s\n%s", error.what(), kUsage);
    return 2;
  }
}
