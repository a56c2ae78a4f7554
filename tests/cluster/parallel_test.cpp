// dlpa-cluster with the real GNU parallel.
#include "tests/support/catch.hpp"
#include "tests/support/puzzles.hpp"
#include "tests/support/shell.hpp"

namespace dlpa::test {
namespace {

void groundInto(const Shell& shell, const std::string& name, const std::string& program) {
    shell.write("source.lp", program);
    REQUIRE(shell.run("dlpa-ground source.lp -o " + name).status == 0);
}

bool mentions(const std::string& text, std::string_view part) {
    return text.find(part) != std::string::npos;
}

} // namespace

TEST_CASE("dlpa-cluster prints what dlpa-solve does, and leaves nothing behind", "[cluster]") {
    const Shell shell;
    groundInto(shell, "queens", queens(8));
    groundInto(shell, "ruler", golomb(6, 25));
    for (const std::string arguments :
         {"queens -n 0", "queens --brave --assume 'q(1,1)'", "queens --query 'q(R,C)' --assume 'q(1,1), q(2,5)'",
          "queens --assume 'q(1,1), q(2,3)'", "ruler -n 0 --verify -t 2", "ruler --cautious --format=competition",
          "ruler --assume 'mark(1), mark(4), mark(15)'", "ruler -n 0 --cost-bound 18@0 --filter +mark/1"}) {
        CAPTURE(arguments);
        const Finished plain = shell.run("dlpa-solve " + arguments + " | sort");
        const Finished merged = shell.run("dlpa-cluster --cubes 6 " + arguments + " | sort");
        CHECK(merged.out == plain.out);
        CHECK(merged.status == plain.status);
        CHECK(merged.err.empty());
    }
    CHECK(shell.run("ls -A").out == "queens\nruler\nsource.lp\n");
}

TEST_CASE("cubes that take too long are split again", "[cluster]") {
    const Shell shell;
    groundInto(shell, "queens", queens(10));
    CHECK(shell.run("dlpa-cluster queens -n 0 --cubes 2 --cube-time 0.005 --folder run | sort | uniq -u | wc -l").out ==
          "724\n");
    CHECK(shell.run("ls run/results/answers.*.*").status == 0);
}

TEST_CASE("jobs that are killed at random lose and double nothing", "[cluster]") {
    const Shell shell;
    groundInto(shell, "queens", queens(10));
    // Each job is started through this shell, which kills a third of them, before or after they have their result.
    shell.write("fickle", R"sh(#!/bin/bash
[[ $2 == *./worker* ]] || exec bash "$@"
turn=$(flock ../started sh -c 'echo >> ../started; wc -l < ../started')
case $((turn % 6)) in
0) echo >> ../killed; timeout -s KILL 0.01 bash "$@"; exit 1 ;;
3) echo >> ../killed; bash "$@"; kill -KILL $$ ;;
*) exec bash "$@" ;;
esac
)sh");
    const Finished run =
        shell.run("chmod +x fickle; PARALLEL_SHELL=$PWD/fickle dlpa-cluster queens -n 0 --cubes 16 "
                  "--engine-option=--retries=1 | sort > merged; dlpa-solve queens -n 0 | sort | cmp - merged");
    CHECK(run.status == 0);
    CHECK(shell.read("killed").size() >= 5);
}

TEST_CASE("a run resumes from its folder, and refuses what does not belong there", "[cluster]") {
    const Shell shell;
    groundInto(shell, "other", queens(7));
    groundInto(shell, "queens", queens(8));
    const std::string command = "dlpa-cluster queens -n 0 --cubes 6 --stats --folder run";
    const std::string all = shell.run("dlpa-solve queens -n 0 | sort").out;
    REQUIRE(shell.run(command + " | sort").out == all);

    const Finished replayed = shell.run(command + " | sort");
    CHECK(replayed.out == all);
    CHECK(mentions(replayed.err, "rounds:                 0\n"));

    const Finished mended =
        shell.run("dlpa-cluster other -n 0 --cubes 6 --folder foreign >/dev/null; cd run/results; "
                  "cp answers.0 ../incoming; rm answers.1; truncate -s -9 answers.2; cp answers.3 answers.4; "
                  "cp ../../foreign/results/answers.0 answers.5; cd ../..; " +
                  command + " | sort");
    CHECK(mended.out == all);
    for (const char* complaint : {"damaged", "another cube", "another ground file"}) {
        CHECK(mentions(mended.err, complaint));
    }

    for (const auto& [arguments, complaint] : {std::pair{"other -n 0 --folder run", "another ground file"},
                                               {"queens --brave --folder run", "other options"},
                                               {"queens --folder .", "holds other files"}}) {
        const Finished refused = shell.run(std::string{"dlpa-cluster "} + arguments);
        CHECK(refused.status == 1);
        CHECK(mentions(refused.err, complaint));
    }
    CHECK(mentions(shell.run("flock run " + command).err, "another dlpa-cluster"));
}

TEST_CASE("a run that ends early cancels its jobs, and claims nothing", "[cluster]") {
    const Shell shell;
    groundInto(shell, "ramsey", ramsey());
    const std::string helpers = R"sh(
        jobs_here() { for job in $(pgrep -x worker); do [ "/proc/$job/cwd" -ef run ] && echo "$job"; done; true; }
        await() { for try in $(seq 1200); do eval "$1" && return; sleep 0.05; done; echo "never: $1"; }
        PATH=$PWD:$PATH
    )sh";
    if (GENERATE(false, true)) {
        // An engine that overlooks a job as it stops. The real one does so only now and then.
        shell.write("parallel", "#!/bin/bash\nset -m\n./worker --job answers.1 &\nwait\n");
        REQUIRE(shell.run("chmod +x parallel").status == 0);
    }
    const std::string signal = GENERATE("TERM", "KILL");
    const Finished stopped = shell.run(helpers +
                                       "dlpa-cluster ramsey --cubes 4 --cube-time 600 --folder run & "
                                       "await '[ -n \"$(jobs_here)\" ]'; kill -" +
                                       signal + " $!; wait $!; echo $?; await '[ -z \"$(jobs_here)\" ]'");
    CHECK(stopped.out == (signal == "TERM" ? "UNKNOWN\n3\n" : "137\n"));
}

TEST_CASE("a job ends when the connection that started it is gone", "[cluster]") {
    const Shell shell;
    groundInto(shell, "ramsey", ramsey());
    REQUIRE(shell.run("dlpa-cluster ramsey --cubes 4 --cube-time 0 --folder run --engine-option=--dry-run").status ==
            1);
    const std::string job = "cd run; timeout 60 ./worker --job answers.1";
    // Under sshd, a job's output is a pipe. Its reader may end during the job, or before it.
    CHECK(shell.run(job + " | sleep 0.2").status == 3);
    CHECK(shell.run("exec > >(true); wait $!; " + job).status == 3);
    CHECK(shell.run("ls -A run/incoming").out.empty());
}

TEST_CASE("the first answer set makes the other jobs needless", "[cluster]") {
    const Shell shell;
    groundInto(shell, "queens", queens(12));
    CHECK(shell.run("dlpa-cluster queens --verify --cubes 200 -j 1 --folder run | grep -o 'q(' | wc -l").out == "12\n");
    CHECK(std::stoi(shell.run("find run/results run/incoming -type f | wc -l").out) < 150);
}

TEST_CASE("names with spaces, quotes and braces stay text", "[cluster]") {
    const Shell shell;
    shell.write("source.lp", R"lp({p("it's {} $(touch hit)"); q}.)lp");
    const Finished run = shell.run(R"sh(name='a "b'\'' {= `touch hit` =} $(touch hit) %j'
        mkdir "$name.bin"; cp "$(command -v dlpa-cluster)" "$name.bin"; dlpa-ground source.lp -o "$name"
        "./$name.bin/dlpa-cluster" "$name" --folder "$name.run" --assume 'p("it'\''s {} $(touch hit)"), not q'
        find . -name hit)sh");
    CHECK(run.out == "{p(\"it's {} $(touch hit)\")}\n");
}

TEST_CASE("an engine that is missing or keeps failing is an error, not an answer", "[cluster]") {
    const Shell shell;
    groundInto(shell, "queens", queens(8));
    for (const auto& [command, complaint] :
         {std::pair{"program=$(command -v dlpa-cluster); PATH=/nowhere $program queens", "GNU parallel is not"},
          {"dlpa-cluster queens -n 0 --engine-option=--no-such-thing", "no result"}}) {
        const Finished failed = shell.run(command);
        CHECK(failed.status == 1);
        CHECK(failed.out.empty());
        CHECK(mentions(failed.err, complaint));
    }
}

} // namespace dlpa::test
