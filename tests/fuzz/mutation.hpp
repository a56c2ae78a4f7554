#pragma once

#include "tests/oracle/random.hpp"

#include <span>
#include <string>

namespace dlpa::fuzz {

/// Makes a few small changes, among them inserting one of the words.
std::string mutated(std::string bytes, std::span<const std::string_view> words, oracle::Random& random);

/// Changes the records of a valid .dlpg file and mends its checksum, so that the damage reaches the decoder.
std::string withMutatedRecords(const std::string& file, oracle::Random& random);

} // namespace dlpa::fuzz
