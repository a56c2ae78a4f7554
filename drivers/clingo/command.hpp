// dlpa-clingo: the grounder and the solver in one process, behind the command line, the output and the exit status of
// clingo. Through a link it answers as gringo or clasp.
#pragma once

namespace dlpa::clingo {

/// Returns the exit status.
int runCommand(int argc, const char* const* argv);

} // namespace dlpa::clingo
