// Standard descriptors that are closed, that do not block, or that are named by a path.
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace dlpa::test {

TEST_CASE("a closed standard descriptor damages no file", "[end-to-end]") {
    const Shell shell;
    shell.write("p.lp", "a :- b. c.");
    const std::string closed = GENERATE("2>&-", "<&- >&-", "<&- >&- 2>&-");
    const Finished run =
        shell.run("dlpa-ground p.lp --stats -o p.dlpg " + closed + " && dlpa-solve --stats p.dlpg 2>&-");
    CHECK(run.out == "{c}\n");
    CHECK(run.status == 0);
}

TEST_CASE("closed input is no empty program, and closed output is a failed write", "[end-to-end]") {
    const Shell shell;
    shell.write("p.lp", "a.");
    for (const std::string command :
         {"dlpa-ground <&-", "dlpa-ground /dev/stdin <&-", "dlpa-ground p.lp >&-",
          "dlpa-ground p.lp -o /dev/stdout >&-", "dlpa-ground p.lp -o p.dlpg; dlpa-solve p.dlpg >&-",
          "dlpa -silent p.lp >&-", "dlpa-solve --help >&-"}) {
        CAPTURE(command);
        const Finished run = shell.run(command);
        CHECK(run.status == 1);
        CHECK_THAT(run.err, contains("error: cannot"));
    }
}

TEST_CASE("a path to a descriptor writes where the descriptor stands", "[end-to-end]") {
    const Shell shell;
    shell.write("p.lp", "a.");
    const std::string text = shell.run("dlpa-ground p.lp --format=text").out;
    const std::string path = GENERATE("/dev/stdout", "/dev/stderr", "/dev/fd/7", "/proc/self/fd/1",
                                      "/proc/thread-self/fd/1", "link", "folder/1");
    CAPTURE(path);
    const std::string write = "dlpa-ground p.lp --format=text -o " + path + " 2>&1 7>&1";
    CHECK(shell
              .run("ln -s /dev/stdout link; ln -s /dev/fd folder; echo keep >f; " + write + " | cat >>f; { " + write +
                   "; } >>f; cat f")
              .out == "keep\n" + text + text);
    CHECK(shell.run("{ echo before; " + write + "; echo after; } >f; cat f").out == "before\n" + text + "after\n");
}

TEST_CASE("a path to a descriptor of the shell keeps its file too", "[end-to-end]") {
    const Finished run = Shell{}.run("echo keep >f; exec 7>>f; echo a. | dlpa-ground --format=text -o /proc/$$/fd/7; "
                                     "echo after >&7; grep -v '^%' f");
    CHECK_THAT(run.out, contains("keep\n") && contains("a.\n") && contains("after\n"));
}

TEST_CASE("pipes that do not block are waited for", "[end-to-end]") {
    // dd sets the flag on the pipe that it shares with the next command.
    const Finished run = Shell{}.run(R"(
        { sleep 0.2; echo '{a(1..13)}.'; } | { dd status=none count=0 iflag=nonblock; dlpa-ground; } |
        { dd status=none count=0 iflag=nonblock oflag=nonblock; dlpa-solve -n 0; } | { sleep 0.5; wc -l; })");
    CHECK(run.out == "8192\n");
    CHECK(run.status == 0);
}

} // namespace dlpa::test
