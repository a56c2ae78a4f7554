#include "solver/cluster/scheduler.hpp"

#include "common/checksum.hpp"
#include "common/failure.hpp"
#include "solver/cluster/process.hpp"

#include <fmt/format.h>

#include <thread>

namespace dlpa::cluster {
namespace {

constexpr std::size_t guessAtCluster = 32;

/// Takes the name of the array, the list of cubes, and sbatch's options. The name also finds an array that an earlier
/// coordinator has left behind. An error of squeue says nothing about the jobs, so it is asked again.
/// The backslash in the path of the log keeps Slurm from reading a % there as a pattern.
constexpr const char* slurmRound = R"sh(
name=$1 list=$2
shift 2
trap '[ -z "$job" ] || scancel --quiet "${job%%;*}"; exit' TERM
scancel --quiet --name="$name"
log=$(pwd | sed 's/\\/\\\\/g')'/\log'
job=$(sbatch --parsable --job-name="$name" --requeue --output="$log" --open-mode=append "$@" --wrap="
    cd \"\$SLURM_SUBMIT_DIR\" && exec ./worker --job \"\$(sed -n \"\${SLURM_ARRAY_TASK_ID}p\" $list)\"") || exit
while ! waiting=$(squeue --noheader --name="$name") || [ -n "$waiting" ]; do
    sleep 5 &
    wait $!
done
)sh";

std::string nameOf(const RunFolder& folder) {
    return fmt::format("dlpa-{:016x}", folder.stamp().run);
}

} // namespace

void Scheduler::check() const {
    if (slurm && !isInstalled("sbatch")) {
        throw Failure{"dlpa-cluster", "Slurm's sbatch is not on the PATH", "run this on a login node of the cluster"};
    }
    if (!slurm && !isInstalled("parallel")) {
        throw Failure{"dlpa-cluster", "GNU parallel is not on the PATH", "install the package parallel"};
    }
}

std::size_t Scheduler::expectedWorkers() const {
    if (slurm || !hostsFile.empty()) {
        return slurm && jobs ? *jobs : guessAtCluster;
    }
    return jobs ? *jobs : std::max<std::size_t>(1, std::thread::hardware_concurrency() / threads);
}

std::vector<std::string> Scheduler::roundCommand(const RunFolder& folder, std::span<const std::string> cubes) const {
    // A job of an earlier round that starts late must still find its own list.
    const std::string lines = fmt::format("{}\n", fmt::join(cubes, "\n"));
    const std::string list = fmt::format("rounds/{:016x}", Checksum::of(lines));
    writeWhole(folder.path() / list, lines);

    std::vector<std::string> words;
    if (slurm) {
        words = {"sh",
                 "-c",
                 slurmRound,
                 "sh",
                 nameOf(folder),
                 list,
                 fmt::format("--cpus-per-task={}", threads),
                 fmt::format("--array=1-{}{}", cubes.size(), jobs ? fmt::format("%{}", *jobs) : "")};
        words.insert(words.end(), options.begin(), options.end());
        return words;
    }
    words = {"parallel", "--plain", "--retries=3", "--arg-file=" + list};
    if (hostsFile.empty()) {
        words.push_back(fmt::format("--jobs={}", expectedWorkers()));
    } else {
        writeWhole(folder.path() / "hosts", readWhole(hostsFile));
        words.insert(words.end(), {"--sshloginfile=./hosts", "--workdir=." + nameOf(folder), "--rsync-opts=-rLzR",
                                   "--basefile=worker", "--basefile=run", "--basefile=program", "--basefile=question",
                                   "--transferfile=tickets/{}", "--return=incoming/{}",
                                   jobs ? fmt::format("--jobs={}", *jobs)
                                        : fmt::format("--jobs={}%", std::max<std::size_t>(1, 100 / threads))});
    }
    words.insert(words.end(), options.begin(), options.end());
    words.insert(words.end(), {"./worker", "--job", "{}"});
    return words;
}

void Scheduler::cleanUp(const RunFolder& folder) const {
    if (hostsFile.empty() || !std::filesystem::exists(folder.path() / "hosts")) {
        return;
    }
    std::vector<std::string> words{"parallel", "--plain", "--nonall", "--sshloginfile=./hosts"};
    words.insert(words.end(), options.begin(), options.end());
    words.insert(words.end(), {"rm", "-rf", "." + nameOf(folder)});
    std::ignore = Process{words, folder.path()}.endsWithin(std::chrono::minutes{1});
}

} // namespace dlpa::cluster
