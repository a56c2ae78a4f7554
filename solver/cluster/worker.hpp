#pragma once

#include <string>

namespace dlpa::cluster {

/// Does the job of this name for the run in the current folder, and leaves its result in incoming/.
/// Ends the process with exit status 3 once nothing reads its standard output.
void work(const std::string& name);

} // namespace dlpa::cluster
