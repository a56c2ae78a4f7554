#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace dlpa::test {

TEST_CASE("an endless program explains itself when it is stopped", "[end-to-end]") {
    const auto [command, cause] = GENERATE(table<std::string, std::string>({
        {"dlpa-ground --time-limit 0.5", "stopped by the time limit of 0.5 s"},
        {"dlpa-ground --memory-limit 150", "stopped by the memory limit of 150 MB"},
        {"timeout --preserve-status -s TERM 1 dlpa-ground", "interrupted"},
        {"timeout --preserve-status -s INT 1 env --default-signal=INT dlpa-ground", "interrupted"},
    }));
    const Shell shell;
    shell.write("endless.lp", "q(1). r(X) :- q(X).\np(0) :- r(1).\np(f(X)) :- p(X).");
    shell.write("kept", "old");
    const Finished run = shell.run(command + " endless.lp -o kept");
    CHECK(run.status == 3);
    CHECK_THAT(run.err,
               contains(cause) && contains("so far: endless.lp:3: p(f(X)) :- p(X).") && !contains("endless.lp:1"));
    CHECK(shell.read("kept") == "old");
}

#ifndef __SANITIZE_ADDRESS__ // which reserves more addresses than any limit allows
TEST_CASE("a lack of memory stops the grounder as a limit does", "[end-to-end]") {
    const auto [limits, threads, cause] = GENERATE(table<std::string, std::string, std::string>({
        {"-v 200000", "1", "error: out of memory"},
        {"-v 200000 -s 8192", "2", "error: out of memory"},
        {"-v 200000 -s 8192", "64", "error: cannot start a thread"},
    }));
    const Shell shell;
    shell.write("cube.lp", "n(1..3000).\np(A,B,C) :- n(A), n(B), n(C).");
    shell.write("kept", "old");
    const Finished run = shell.run("ulimit " + limits + "; dlpa-ground cube.lp -o kept -t " + threads);
    CHECK(run.status == 3);
    CHECK_THAT(run.err, contains(cause) && contains("so far: cube.lp:"));
    CHECK(shell.read("kept") == "old");
}
#endif

TEST_CASE("a terminal shows the current rule", "[end-to-end]") {
    const Shell shell;
    shell.write("long.lp", "n(1..9999). :- n(A), n(B), n(C), (A + B) * 2 \\ C < 0.");
    const Finished run = shell.run("script -qec 'dlpa-ground --time-limit 2 -o out long.lp' /dev/null");
    CHECK_THAT(run.out, contains("\r\x1B[K1 s, 0 instances of long.lp:1: :- n(A)"));
}

TEST_CASE("--profile counts by rule", "[end-to-end]") {
    const Finished run = Shell{}.run("echo 'e(1,2). e(1,3). e(2,3).\nstart(X) :- e(X,_).' | dlpa-ground --profile");
    CHECK_THAT(run.err, contains("3            2  <stdin>:2: start(X) :- e(X,_).\n") && contains("order: e(X,_)\n"));
}

TEST_CASE("a program that was cut down to its query answers nothing else", "[end-to-end]") {
    const Shell shell;
    shell.write("q.lp", "e(1,2). e(3,4). r(X,Y) :- e(X,Y). r(1,Y)?");
    for (const std::string format : {"dlpg", "json"}) {
        const std::string pipe = "dlpa-ground q.lp --format=" + format + " | ";
        CHECK(shell.run(pipe + "dlpa-solve -n 0").out == "Y = 2\n");
        for (const std::string other :
             {"dlpa-solve --query 'r(3,Y)'", "dlpa-solve --assume 'e(1,2)'", "dlpa-inspect --format=aspif"}) {
            const Finished run = shell.run(pipe + other);
            CHECK(run.status == 1);
            CHECK_THAT(run.err, contains("--no-magic"));
        }
    }
    CHECK(shell.run("dlpa-ground q.lp --no-magic | dlpa-solve --query 'r(3,Y)'").out == "Y = 4\n");
    CHECK(shell.run("dlpa-ground q.lp --format=aspif | dlpa-solve --filter r").out == "{r(1,2), r(3,4)}\n");
}

} // namespace dlpa::test
