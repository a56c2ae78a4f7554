#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

#include <nlohmann/json.hpp>

namespace dlpa::test {

TEST_CASE("text output follows DLV2", "[end-to-end]") {
    const Shell shell;
    CHECK(shell.run("echo 'p(10). p(9). b. a :- b.' | dlpa-ground | dlpa-solve").out == "{a, b, p(9), p(10)}\n");
    CHECK(shell.run("echo 'a v b. :~ a. [2:1] :~ b. [1:2]' | dlpa-ground - | dlpa-solve -").out ==
          "{a}\nCOST 0@2 2@1\nOPTIMUM\n");
    CHECK(shell.run("echo 'f. a v b.' | dlpa-ground | dlpa-solve -n 0 --no-facts | sort").out == "{a}\n{b}\n");
    CHECK(shell.run("echo 'p(k). n(X) :- #int(X).' | dlpa-ground -N 1 -c k=2 | dlpa-solve").out ==
          "{n(0), n(1), p(2)}\n");
    const Finished none = shell.run("echo 'a. :- a.' | dlpa-ground | dlpa-solve");
    CHECK(none.out == "INCOHERENT\n");
    CHECK(none.status == 0);
}

TEST_CASE("JSON output has clingo's keys", "[end-to-end]") {
    const Shell shell;
    const auto report = [&](const std::string& program, const std::string& options) {
        shell.write("p.dl", program);
        return nlohmann::json::parse(shell.run("dlpa-ground p.dl | dlpa-solve --format=json " + options).out);
    };
    auto optimal = report("a(\"\\\t\") v b. :~ b. [1:3] :~ a(X). [2:1]", "-n 0");
    CHECK(optimal["Result"] == "OPTIMUM FOUND");
    CHECK(optimal["Call"][0]["Witnesses"].dump() == R"x([{"Costs":[0,2],"Value":["a(\"\\\t\")"]}])x");
    CHECK(optimal["Models"].dump() == R"({"Costs":[0,2],"More":"no","Number":1,"Optimal":1,"Optimum":"yes"})");
    CHECK(optimal["Levels"].dump() == "[3,1]");
    CHECK(optimal["Time"].contains("Total"));

    auto none = report(":- not a.", "");
    CHECK(none["Result"] == "UNSATISFIABLE");
    CHECK(none["Call"].dump() == "[{}]");
    CHECK(report("a v b.", "")["Models"]["More"] == "yes");
    CHECK(report("a v b. :~ a. :~ b.", "")["Models"]["More"] == "no");
    CHECK(report("a v b. :~ a. :~ b.", "-n 1")["Models"]["More"] == "yes");
    CHECK(report("a v b. :~ a. :~ b.", "--cost-bound 1@1")["Models"]["More"] == "yes");
    CHECK(report("a v b.", "--brave")["Call"][0]["Witnesses"][0]["Value"].dump() == R"(["a","b"])");
    CHECK(report("a v b.", "--cautious")["Models"]["Cautious"] == "yes");
}

TEST_CASE("statistics go to standard error", "[end-to-end]") {
    const Finished run =
        Shell{}.run("echo 'a v b. :- #count{<1 : a>} > 0.' | dlpa-ground --stats | dlpa-solve --stats");
    CHECK(run.out == "{b}\n");
    CHECK_THAT(run.err, contains("sets met:               1\nsets written:           1\n") &&
                            contains("decisions:              0\n"));
}

TEST_CASE("the solver gives no answer when the grounder fails", "[end-to-end]") {
    const Shell shell;
    // The second fails late, after blocks have gone down the pipe.
    for (const char* program : {"a :- .b", "n(1..700000). m(X,X) :- n(X). :- m(X,_), 0 > X * 20000000000000."}) {
        shell.write("bad.dl", program);
        for (const std::string format : {"text", "json"}) {
            const Finished run =
                shell.run("dlpa-ground bad.dl | dlpa-solve --format=" + format + "; echo \"${PIPESTATUS[*]}\"");
            CHECK(run.out == "1 1\n");
            CHECK_THAT(run.err, contains("bad.dl:1:") && contains("if the grounder failed"));
        }
    }
}

TEST_CASE("bad input exits with 1 and wrong usage with 2", "[end-to-end]") {
    const auto [command, status, message] = GENERATE(table<std::string, int, std::string>({
        {"dlpa-ground missing.dl", 1, "missing.dl: error: cannot read the file: No such file"},
        {"dlpa-ground .", 1, "Is a directory"},
        {"dlpa-solve missing.dlpg", 1, "missing.dlpg: error: cannot read"},
        {"echo 'a v b.' | dlpa-solve", 1, "ground it first"},
        {"echo a. | dlpa-ground | dlpa-ground", 1, "this is a ground program already"},
        {"echo a. | dlpa-ground > /dev/full", 1, "No space left"},
        {"echo a. | dlpa-ground | dlpa-solve > /dev/full", 1, "No space left"},
        {"echo a. | dlpa-ground -o no/folder", 1, "no/folder: error: cannot write"},
        {"dlpa-ground --frobnicate", 2, "--frobnicate"},
        {"dlpa-ground -N -1", 2, "not a whole number"},
        {"dlpa-solve -n many", 2, "not a whole number"},
        {"dlpa-solve --format=xml", 2, "xml"},
        {"dlpa-solve --brave --cautious", 2, "exclude each other"},
        {"dlpa-solve --filter p/x", 2, "p/x"},
    }));
    const Finished run = Shell{}.run(command);
    CHECK(run.status == status);
    CHECK(run.out.empty());
    CHECK_THAT(run.err, contains(message));
}

TEST_CASE("a closed pipe ends the solver quietly", "[end-to-end]") {
    const Finished run =
        Shell{}.run("trap '' PIPE; echo 'n(1..60). a(X) v b(X) :- n(X).' | dlpa-ground | dlpa-solve -n 0 | head -c 1");
    CHECK(run.out == "{");
    CHECK(run.err.empty());
}

TEST_CASE("the examples give their expected answers, and their generators solvable instances", "[end-to-end]") {
    const std::string name = GENERATE("fastfood", "seating", "team-building", "time-tabling");
    const std::string enter = "cd \"$PROJECT/examples/" + name + "\"; ";
    const Shell shell;
    CHECK(shell.run(enter + "dlpa-ground encoding.dl data.dl | dlpa-solve -n 0 --filter \"$(cat filter)\"").out ==
          projectFile("examples/" + name + "/expected.txt"));
    CHECK(shell.run(enter + "./generate.py --seed 1 | dlpa-ground encoding.dl - | dlpa-solve").out.starts_with("{"));
}

} // namespace dlpa::test
