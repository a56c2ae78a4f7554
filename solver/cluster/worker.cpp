#include "solver/cluster/worker.hpp"

#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "common/formats/load.hpp"
#include "common/tool/tool.hpp"
#include "solver/cluster/folder.hpp"
#include "solver/cluster/job.hpp"
#include "solver/tool/request.hpp"

#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <thread>

namespace dlpa::cluster {
namespace {

/// Under sshd, standard output is a pipe that loses its reader with the connection. GNU parallel watches for that too,
/// but misses a connection that ends just as the job starts, or one that is shared. A file never hangs up.
void endWithConnection() {
    std::thread{[] {
        pollfd output{.fd = STDOUT_FILENO, .events = 0, .revents = 0};
        while (::poll(&output, 1, -1) < 0 && errno == EINTR) {
        }
        if ((output.revents & (POLLERR | POLLHUP)) != 0) {
            ::_exit(static_cast<int>(ExitStatus::Stopped));
        }
    }}.detach();
}

solver::Request requestFrom(const std::vector<std::string>& question) {
    std::vector<const char*> words{"dlpa-cluster"};
    std::ranges::transform(question, std::back_inserter(words), &std::string::c_str);
    solver::Request request;
    CommandLine line{"dlpa-cluster", "", ""};
    request.declare(line);
    line.parse(static_cast<int>(words.size()), words.data());
    request.check(line);
    return request;
}

} // namespace

void work(const std::string& name) {
    endWithConnection();
    Subject subject = Subject::readFrom(".");
    Stamp stamp;
    Ticket ticket;
    try {
        stamp = subject.stamp(decodeStamp(readWhole("run")).run);
        ticket = decodeTicket(readWhole("tickets/" + name), stamp);
    } catch (const FormatError& error) {
        throw Failure{"tickets/" + name, formatted("cannot do this job: {}", error.what())};
    }
    GroundProgram program = [&] {
        Input input{"program", std::move(subject.program)};
        return loadProgram(input);
    }();
    solver::Request request = requestFrom(subject.question);
    request.resolve(program);
    const Result result = runJob(program, request.options(), ticket);
    std::filesystem::create_directory("incoming");
    writeWhole("incoming/" + name, encode(result, stamp));
}

} // namespace dlpa::cluster
