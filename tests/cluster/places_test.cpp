// Where the engines run and find jobs. Slurm's commands are stand-ins here; tests/cluster/engines has the real ones.
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace dlpa::test {
namespace {

/// A cluster `far` whose jobs show only to those who ask it about all partitions. A job makes progress only while it
/// is watched, so a coordinator that takes it for finished gets no result.
void installDistantSlurm(const Shell& shell) {
    shell.write("sbatch", R"sh(#!/bin/bash
for word; do case $word in
    --array=*) last=${word#*-*-*-} ;;
    --wrap=*) printf '%s' "${word#*=}" >../script ;;
esac; done
seq "$last" >../queue
echo '41;far'
)sh");
    shell.write("squeue", R"sh(#!/bin/bash
[[ " $* " == *" --clusters=far "* ]] || exit 0
echo 'CLUSTER: far'
[[ " $* " == *" --all "* ]] || exit 0
[[ ! -e ../stalled ]] || { echo 41_1; : >../watched; exit; }
for task in $(<../queue); do SLURM_SUBMIT_DIR=$PWD SLURM_ARRAY_TASK_ID=$task sh ../script >&2; done
)sh");
    shell.write("scancel", "#!/bin/sh\necho \"$*\" >>../cancelled\n");
    REQUIRE(shell.run("chmod +x sbatch squeue scancel; echo '{a; b; c}.' | dlpa-ground -o program").status == 0);
}

} // namespace

TEST_CASE("the list of hosts may name this machine", "[cluster]") {
    const Finished run =
        Shell{}.run("echo : >hosts; echo '{a; b}.' | dlpa-ground | HOME=$PWD dlpa-cluster --hosts hosts "
                    "--cubes 2 -n 0 --folder run | LC_ALL=C sort; find . -name '.dlpa-*'; ls run/program");
    CHECK(run.out == "{a, b}\n{a}\n{b}\n{}\nrun/program\n");
}

TEST_CASE("jobs in a hidden partition of another cluster are waited for", "[cluster]") {
    const Shell shell;
    installDistantSlurm(shell);
    const Finished run = shell.run("PATH=$PWD:$PATH dlpa-cluster --slurm --cubes 2 -n 0 program | wc -l");
    CHECK(run.out == "8\n");
    CHECK(run.status == 0);
}

TEST_CASE("jobs on another cluster are cancelled there, also by a later coordinator", "[cluster]") {
    const Shell shell;
    installDistantSlurm(shell);
    const Finished run = shell.run(R"sh(PATH=$PWD:$PATH
        eventually() { for _ in {1..400}; do "$@" && return; sleep 0.05; done; exit 9; }
        : >stalled
        dlpa-cluster --slurm --cubes 2 -n 0 --folder run program >/dev/null 2>&1 &
        eventually test -e watched; kill $!
        eventually grep -q -- '--clusters=far 41$' cancelled
        rm stalled; dlpa-cluster --slurm --cubes 2 -n 0 --folder run program | wc -l)sh");
    CHECK(run.out == "8\n");
    CHECK_THAT(shell.read("cancelled"), contains("--clusters=far --name=dlpa-"));
}

TEST_CASE("an engine inherits no descriptor of its coordinator", "[cluster]") {
    const Shell shell;
    shell.write("parallel",
                "#!/bin/sh\nfor number in 3 9 300; do [ ! -e /proc/$$/fd/$number ] || echo $number; done >../open\n");
    CHECK(shell.run("chmod +x parallel; echo '{a; b}.' | dlpa-ground | PATH=$PWD:$PATH dlpa-cluster -n 0 3<. 9<. 300<.")
              .status == 1);
    CHECK(shell.read("open").empty());
}

} // namespace dlpa::test
