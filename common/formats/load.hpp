#pragma once

#include "common/formats/dlpg/reader.hpp"
#include "common/program/source.hpp"

namespace dlpa {

/// A ground program in any format, told by its content. It fills in `layout` if the input is a .dlpg file.
/// Both must outlive it.
[[nodiscard]] std::unique_ptr<ProgramSource> openProgram(Input& input, dlpg::FileLayout* layout = nullptr);

/// Whether the bytes start as only .dlpg, its JSON Lines and aspif do, and no source text.
[[nodiscard]] bool saysItIsGround(std::string_view start);

/// Reads all its steps, or throws Failure.
[[nodiscard]] GroundProgram loadProgram(Input& input, dlpg::FileLayout* layout = nullptr);

} // namespace dlpa
