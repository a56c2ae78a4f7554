#include "solver/cluster/worker.hpp"

#include "common/failure.hpp"
#include "common/program/load.hpp"
#include "solver/cluster/folder.hpp"
#include "solver/cluster/job.hpp"
#include "solver/request.hpp"

#include <fmt/core.h>

namespace dlpa::cluster {
namespace {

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
    Subject subject = Subject::readFrom(".");
    Stamp stamp;
    Ticket ticket;
    try {
        stamp = subject.stamp(decodeStamp(readWhole("run")).run);
        ticket = decodeTicket(readWhole("tickets/" + name), stamp);
    } catch (const FormatError& error) {
        throw Failure{"tickets/" + name, fmt::format("cannot do this job: {}", error.what())};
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
