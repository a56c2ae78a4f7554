#include "common/program/load.hpp"

#include "common/dlpg/layout.hpp"
#include "common/dlpg/reader.hpp"
#include "common/failure.hpp"

namespace dlpa {

GroundProgram loadProgram(Input& input) {
    const std::string_view start = input.peek(dlpg::magic.size());
    if (start.empty()) {
        throw Failure{input.name(), "there is no ground program: the input is empty",
                      "if the grounder failed, mend what it reported"};
    }
    if (!dlpg::magic.starts_with(start)) {
        throw Failure{input.name(), "this is not a ground program",
                      "if it is source text, ground it first: dlpa-ground FILE | dlpa-solve"};
    }
    GroundProgram program;
    dlpg::read(input, program);
    return program;
}

} // namespace dlpa
