// Ground programs as bytes: exported, or taken apart and put together again beneath the compression.
#pragma once

#include "common/formats/dlpg/layout.hpp"
#include "common/program/ground_program.hpp"

namespace dlpa::test {

struct RawRecord {
    dlpg::RecordTag tag;
    std::string payload;
};

/// The records of a valid .dlpg file, up to and including the end record.
std::vector<RawRecord> recordsOf(const std::string& file);

/// A .dlpg file of these records. An end record gets the right checksum in its last eight bytes.
std::string sealed(const std::vector<RawRecord>& records);

std::string exported(const GroundProgram& program, std::string_view format);

} // namespace dlpa::test
