#include "solver/cluster/folder.hpp"

#include "common/base/checksum.hpp"
#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "common/base/version.hpp"
#include "common/io/input.hpp"
#include "common/io/output.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <random>

namespace dlpa::cluster {
namespace {

namespace files = std::filesystem;

/// An argument can hold any other byte.
constexpr char wordEnd = '\0';

std::string joined(const std::vector<std::string>& words) {
    std::string text;
    for (const std::string& word : words) {
        text += word + wordEnd;
    }
    return text;
}

} // namespace

std::string readWhole(const files::path& path) {
    return Input{path}.takeRest();
}

void writeWhole(const files::path& path, std::string_view content) {
    FileOutput output{path};
    output.write(content);
    output.commit();
}

Subject Subject::readFrom(const files::path& folder) {
    Subject subject{readWhole(folder / "program"), {}};
    const std::string words = readWhole(folder / "question");
    for (std::size_t start = 0; start < words.size(); start += subject.question.back().size() + 1) {
        subject.question.push_back(words.substr(start, words.find(wordEnd, start) - start));
    }
    return subject;
}

Stamp Subject::stamp(std::uint64_t run) const {
    return {Checksum::of(program), Checksum::of(joined(question).append(releaseVersion())), run};
}

RunFolder::RunFolder(files::path path, const Subject& subject) : path_{std::move(path)} {
    std::error_code error;
    files::create_directories(path_, error);
    if (error || (lock_ = ::open(path_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)) < 0) {
        throw Failure{path_.string(),
                      "cannot use this folder: " + (error ? error.message() : std::generic_category().message(errno))};
    }
    try {
        // Some cluster file systems have no locks. That is no reason to refuse them.
        if (::flock(lock_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
            throw Failure{path_.string(), "another dlpa-cluster is at work in this folder"};
        }
        takeUp(subject);
    } catch (...) {
        ::close(lock_);
        throw;
    }
}

RunFolder::~RunFolder() {
    ::close(lock_);
}

void RunFolder::takeUp(const Subject& subject) {
    const char* const hint = "name a new folder with --folder";
    if (files::is_regular_file(path_ / "run")) {
        try {
            stamp_ = decodeStamp(readWhole(path_ / "run"));
            requireSame(stamp_, subject.stamp(stamp_.run));
        } catch (const FormatError& error) {
            throw Failure{path_.string(), formatted("cannot resume this run: {}", error.what()), hint};
        }
    } else if (files::is_empty(path_)) {
        std::random_device random;
        stamp_ = subject.stamp(std::uniform_int_distribution<std::uint64_t>{}(random));
        writeWhole(path_ / "run", encode(stamp_));
    } else {
        throw Failure{path_.string(), "this folder holds other files", hint};
    }
    for (const char* part : {"tickets", "incoming", "results", "refused", "rounds"}) {
        files::create_directory(path_ / part);
    }
    writeWhole(path_ / "program", subject.program);
    writeWhole(path_ / "question", joined(subject.question));
    files::remove(path_ / "worker");
    files::create_symlink(files::read_symlink("/proc/self/exe"), path_ / "worker");
}

void RunFolder::writeTicket(const std::string& name, const Ticket& ticket) const {
    writeWhole(path_ / "tickets" / name, encode(ticket, stamp_));
}

std::vector<std::string> RunFolder::arrivals() const {
    std::vector<std::string> names;
    for (const files::directory_entry& entry : files::directory_iterator{path_ / "incoming"}) {
        // A file that is still being written or copied has a hidden name.
        if (std::string name = entry.path().filename(); !name.starts_with('.')) {
            names.push_back(std::move(name));
        }
    }
    return names;
}

void RunFolder::admit(const std::string& name) const {
    files::rename(path_ / "incoming" / name, path_ / "results" / name);
}

void RunFolder::discard(const std::string& name) const {
    files::remove(path_ / "incoming" / name);
}

std::optional<Result> RunFolder::readResult(const std::string& name) const {
    const files::path file = path_ / "results" / name;
    return files::exists(file) ? std::optional{decodeResult(readWhole(file), stamp_)} : std::nullopt;
}

void RunFolder::writeResult(const std::string& name, const Result& result) const {
    writeWhole(path_ / "results" / name, encode(result, stamp_));
}

files::path RunFolder::refuse(const std::string& name) const {
    files::path target = path_ / "refused" / name;
    files::rename(path_ / "results" / name, target);
    return target;
}

std::string RunFolder::endOfLog() const {
    constexpr std::size_t shownBytes = 600;
    const std::string log = readWhole(path_ / "log");
    return log.size() <= shownBytes ? log : log.substr(log.find('\n', log.size() - shownBytes) + 1);
}

} // namespace dlpa::cluster
