#include "solver/cluster/scheduler.hpp"

#include "common/base/checksum.hpp"
#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "solver/cluster/process.hpp"

#include <fmt/ranges.h>

#include <thread>

namespace dlpa::cluster {
namespace {

constexpr std::size_t guessAtCluster = 32;

/// Takes the name of the array, the list of cubes, and sbatch's options. The name also finds an array that an earlier
/// coordinator has left behind. An error of squeue says nothing about the jobs, so it is asked again.
/// The backslash in the path of the log keeps Slurm from reading a % there as a pattern.
/// For a job on another cluster sbatch prints `ID;CLUSTER`. The other commands must then be told where to look, also
/// those of a later coordinator, and squeue may print a heading for the cluster.
constexpr const char* slurmRound = R"sh(
name=$1 list=$2 job= cluster=
shift 2
trap '[ -z "$job" ] || { locate; scancel --quiet ${cluster:+"--clusters=$cluster"} "${job%%;*}"; }; exit' TERM
locate() {
    case $job in *\;*) cluster=${job#*;} ;; *) cluster= ;; esac
    printf '%s\n' "$cluster" >cluster
}
[ ! -f cluster ] || read -r cluster <cluster
scancel --quiet ${cluster:+"--clusters=$cluster"} --name="$name"
log=$(pwd | sed 's/\\/\\\\/g')'/\log'
job=$(sbatch --parsable --job-name="$name" --requeue --output="$log" --open-mode=append "$@" --wrap="
    cd \"\$SLURM_SUBMIT_DIR\" && exec ./worker --job \"\$(sed -n \"\${SLURM_ARRAY_TASK_ID}p\" $list)\"") || exit
locate
while ! waiting=$(squeue --all --noheader --format=%i ${cluster:+"--clusters=$cluster"} --name="$name") ||
    printf '%s\n' "$waiting" | grep -q '^[0-9]'; do
    sleep 5 &
    wait $!
done
)sh";

std::string nameOf(const RunFolder& folder) {
    return formatted("dlpa-{:016x}", folder.stamp().run);
}

/// For the host `:` GNU parallel copies nothing, yet it runs the jobs in the folder that --workdir names, which it
/// looks for in the current one. A link makes that the folder of the run.
void linkLocalWorkFolder(const RunFolder& folder) {
    const std::filesystem::path link = folder.path() / ("." + nameOf(folder));
    if (!std::filesystem::is_symlink(link)) {
        std::filesystem::remove_all(link);
        std::filesystem::create_directory_symlink(".", link);
    }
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
    const std::string lines = formatted("{}\n", fmt::join(cubes, "\n"));
    const std::string list = formatted("rounds/{:016x}", Checksum::of(lines));
    writeWhole(folder.path() / list, lines);

    std::vector<std::string> words;
    if (slurm) {
        words = {"sh",
                 "-c",
                 slurmRound,
                 "sh",
                 nameOf(folder),
                 list,
                 formatted("--cpus-per-task={}", threads),
                 formatted("--array=1-{}{}", cubes.size(), jobs ? formatted("%{}", *jobs) : "")};
        words.insert(words.end(), options.begin(), options.end());
        return words;
    }
    words = {"parallel", "--plain", "--retries=3", "--arg-file=" + list};
    if (hostsFile.empty()) {
        words.push_back(formatted("--jobs={}", expectedWorkers()));
    } else {
        writeWhole(folder.path() / "hosts", readWhole(hostsFile));
        linkLocalWorkFolder(folder);
        words.insert(words.end(), {"--sshloginfile=./hosts", "--workdir=." + nameOf(folder), "--rsync-opts=-rLzR",
                                   "--basefile=worker", "--basefile=run", "--basefile=program", "--basefile=question",
                                   "--transferfile=tickets/{}", "--return=incoming/{}",
                                   jobs ? formatted("--jobs={}", *jobs)
                                        : formatted("--jobs={}%", std::max<std::size_t>(1, 100 / threads))});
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
