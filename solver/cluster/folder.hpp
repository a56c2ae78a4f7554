// The folder of a run holds all of its state:
//
//   run        its stamp                    tickets/    what each job is to do
//   program    the ground file              incoming/   results as jobs leave them
//   question   the options, as arguments    results/    those that count
//   worker     a link to this program       refused/    those that are damaged or foreign
//   log        what engines and jobs print  rounds/     the cubes of each round
#pragma once

#include "solver/cluster/messages.hpp"

#include <filesystem>

namespace dlpa::cluster {

/// What a run is about. A job finds it in the folder.
struct Subject {
    std::string program;
    std::vector<std::string> question;

    [[nodiscard]] static Subject readFrom(const std::filesystem::path& folder);
    [[nodiscard]] Stamp stamp(std::uint64_t run) const;
};

[[nodiscard]] std::string readWhole(const std::filesystem::path& path);
/// The file appears whole or not at all.
void writeWhole(const std::filesystem::path& path, std::string_view content);

/// A coordinator's hold on a folder. Nobody else can have one meanwhile.
class RunFolder {
public:
    /// Takes up the run that is there, or starts one. Throws Failure if the folder holds anything else.
    RunFolder(std::filesystem::path path, const Subject& subject);
    RunFolder(const RunFolder&) = delete;
    RunFolder& operator=(const RunFolder&) = delete;
    ~RunFolder();

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    [[nodiscard]] const Stamp& stamp() const { return stamp_; }

    void writeTicket(const std::string& name, const Ticket& ticket) const;
    [[nodiscard]] std::vector<std::string> arrivals() const;
    /// Moves an arrival to the results, where a repeated job cannot replace it.
    void admit(const std::string& name) const;
    void discard(const std::string& name) const;
    /// Nothing if there is none. Throws FormatError.
    [[nodiscard]] std::optional<Result> readResult(const std::string& name) const;
    void writeResult(const std::string& name, const Result& result) const;
    /// Moves a result out of the way, and returns where to.
    [[nodiscard]] std::filesystem::path refuse(const std::string& name) const;
    [[nodiscard]] std::string endOfLog() const;

private:
    void takeUp(const Subject& subject);

    std::filesystem::path path_;
    int lock_ = -1;
    Stamp stamp_;
};

} // namespace dlpa::cluster
