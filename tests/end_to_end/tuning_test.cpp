#include "tests/support/catch.hpp"
#include "tests/support/puzzles.hpp"
#include "tests/support/shell.hpp"

namespace dlpa::test {

TEST_CASE("--tune steers search and keeps the answers", "[tuning]") {
    const Shell shell;
    shell.write("queens.lp", queens(8));
    const auto statistic = [&](const std::string& options) {
        return shell.run("dlpa queens.lp -n 0 --stats " + options + " 2>&1 >/dev/null | grep -i restarts").out;
    };
    CHECK(statistic("") != statistic("--tune restart-unit=1 --tune first-mode=1"));
    CHECK(shell.run("dlpa-ground queens.lp | dlpa-solve -n 0 --tune restart-unit=1 | grep -c 'q(1,'").out == "92\n");
}

TEST_CASE("--tune lists its values, and refuses what is not among them", "[tuning]") {
    const Shell shell;
    CHECK_THAT(shell.run("dlpa-solve --tune list | tr -s ' '").out,
               contains("stable-decay 0.5..1 0.95 what a conflict"));
    for (const auto& [setting, message] : {std::pair{"speed=1", "no value is called 'speed'"},
                                           {"stable-decay=2", "stable-decay takes a number in 0.5..1"},
                                           {"stable-decay=nan", "stable-decay takes a number"},
                                           {"first-tier=1.5", "first-tier takes a whole number"},
                                           {"first-tier", "first-tier takes a whole number"}}) {
        const Finished refused = shell.run(std::string{"dlpa-solve </dev/null --tune "} + setting);
        CHECK(refused.status == 2);
        CHECK_THAT(refused.err, contains(message));
    }
}

} // namespace dlpa::test
