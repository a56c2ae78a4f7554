#pragma once

#include <cstdint>
#include <string>

namespace dlpa::test {

/// Makes random calls of add, ground and solve on one pair of sessions, as CaDiCaL's model-based tester does, and
/// compares each solve with a fresh run of the whole program. Returns the calls and what went wrong, or nothing.
std::string faultInCallSequence(std::uint64_t seed);

} // namespace dlpa::test
