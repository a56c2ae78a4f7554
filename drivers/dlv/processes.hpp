// Runs the programs that lie in the same folder as this one, with no shell in between.
#pragma once

#include "common/tool/tool.hpp"

#include <string>
#include <vector>

namespace dlpa::dlv {

/// A file without a name, in memory.
class ScratchFile {
public:
    ScratchFile();
    ScratchFile(const ScratchFile&) = delete;
    ScratchFile& operator=(const ScratchFile&) = delete;
    ~ScratchFile();

    [[nodiscard]] int descriptor() const { return descriptor_; }
    [[nodiscard]] std::string content() const;
    /// To be read from its start.
    void becomeStandardInput() const;

private:
    int descriptor_;
};

struct Sibling {
    std::string name;
    std::vector<std::string> arguments;
};

/// Waits for the program, which writes to these descriptors. It gets the signals that ask this process to stop, and
/// dies if this process does.
[[nodiscard]] ExitStatus runSibling(const Sibling& program, int output, int errors);

/// Replaces this process by the program.
[[noreturn]] void becomeSibling(const Sibling& program);

} // namespace dlpa::dlv
