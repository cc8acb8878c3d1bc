#include "asolve/peer_options.hpp"

#include <doctest/doctest.h>

#include "asolve/solver.hpp"

namespace asolve {
namespace {

TEST_CASE("the options take the peers' names and spellings") {
  Options options;
  options.set("parallel-mode", "2,split").set("opt-strategy", "usc,k,4").set("rdl").set("enum-mode", "query");
  options.set("heuristic", "Vsids,92").set("configuration", "jumpy").set("no-backprop").set("stats", "2");
  CHECK(options.get("threads") == "2");
  CHECK(options.get("opt-strategy") == "usc");
  CHECK(options.get("reals") == "yes");
  CHECK(options.get("enum-mode") == "cautious");
  CHECK(options.get("heuristic") == "default");
  CHECK(options.set("no-rdl").get("reals") == "no");
  CHECK_THROWS_WITH_AS(options.set("no-ufs-check"), doctest::Contains("supp-models"), UsageError);
  CHECK_THROWS_AS(options.set("no-such-option"), UsageError);
}

TEST_CASE("set_option takes them between solve calls") {
  Solver solver;
  const Atom atom = solver.new_atom();
  solver.program().rule(HeadKind::choice, {&atom, 1}, {});
  solver.set_option("models", "0");
  CHECK(solver.solve().answers == 2);
  solver.set_option("models", "-1");
  solver.set_option("restarts", "L,60");
  solver.set_option("minimize-factor", "2");
  CHECK(solver.solve().answers == 1);
}

TEST_CASE("each option of a peer is ours, or ignored, or refused by name") {
  for (const PeerOption& peer : peer_options()) {
    try {
      const OwnOption own = own_option(peer.name, "1");
      if (!own.name.empty()) CHECK_NOTHROW((void)Options().get(own.name));
    } catch (const UsageError& error) {
      CHECK(std::string(error.what()).starts_with("'" + peer.name + "' is not supported: "));
    }
  }
}

}  // namespace
}  // namespace asolve
