// dlpa-clingo has no Python in it, so that it starts fast. For a program with a script it becomes the Python package's
// command, which starts over with the same arguments and goes on with the output after its head.
#pragma once

#include "drivers/clingo/request.hpp"

namespace dlpa::clingo {

/// `consumed` are the inputs that cannot be read again, by their names on the command line. Throws Failure if there is
/// no package.
[[noreturn]] void handOverToPython(const Request& request, std::span<const SourceFile> consumed, const Remark& script);

} // namespace dlpa::clingo
