#pragma once

#include "common/formats/dlpg/reader.hpp"

namespace dlpa {

/// Reads a whole ground program in any format, told by its content, or throws Failure.
/// It fills in `layout` if the input is a .dlpg file.
[[nodiscard]] GroundProgram loadProgram(Input& input, dlpg::FileLayout* layout = nullptr);

} // namespace dlpa
