#pragma once

namespace dlpa::cluster {

/// All of dlpa-cluster, from its arguments to its exit status.
int runCommand(int argc, const char* const* argv);

} // namespace dlpa::cluster
