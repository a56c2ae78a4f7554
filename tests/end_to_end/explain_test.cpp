#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

#include <nlohmann/json.hpp>

namespace dlpa::test {

TEST_CASE("--explain works from a ground file, in every output format", "[end-to-end]") {
    const Shell shell;
    shell.write("a \"b\".dl", "a v b.\nc v d.\n:- a.\n:- c.\n:- b.\n");
    REQUIRE(shell.run("dlpa-ground *.dl -o kept.dlpg && rm *.dl").status == 0);
    const std::string reasons = "These cannot hold together:\na \"b\".dl:3: :- a.\na \"b\".dl:5: :- b.\n";

    CHECK(shell.run("dlpa-solve --explain kept.dlpg").out == "INCOHERENT\n" + reasons);

    const Finished competition = shell.run("dlpa-solve --explain --format=competition kept.dlpg");
    CHECK(competition.out == "INCONSISTENT\n");
    CHECK(competition.err == reasons);

    const auto report = nlohmann::json::parse(shell.run("dlpa-solve --explain --format=json kept.dlpg").out);
    CHECK(report["Explanation"]["Statements"][1]["File"] == "a \"b\".dl");
    CHECK(report["Explanation"]["Statements"][1]["Line"] == 5);

    CHECK(shell.run("dlpa-inspect --format=aspif kept.dlpg | dlpa-solve --explain").out ==
          "INCOHERENT\nThese cannot hold together:\n:- a.\n:- b.\n");
}

TEST_CASE("--explain breaks down a cost, and can blame a bound on it", "[end-to-end]") {
    const std::string pipe =
        "printf 'a v b.\\n:~ a. [2:1]\\n:~ b. [3:1]' | dlpa-ground | dlpa-solve --explain --verify";
    CHECK(Shell{}.run(pipe).out == "{a}\nCOST 2@1\nOPTIMUM\n<stdin>:2: 2@1 for :~ a. [2:1]\n    2 for a\n");
    CHECK(nlohmann::json::parse(
              Shell{}.run(pipe + " --format=json").out)["Call"][0]["Witnesses"][0]["CostShares"][0]["Weight"] == 2);
    CHECK_THAT(Shell{}.run(pipe + " --cost-bound 1@1").out, contains("--cost-bound: 1@1\n<stdin>:1: a v b.\n"));
}

} // namespace dlpa::test
