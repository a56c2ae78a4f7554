// What the writer and the reader of the JSON Lines form share. format-spec/json-lines.md describes it.
#pragma once

#include <nlohmann/json.hpp>

#include <array>
#include <string_view>

namespace dlpa::json {

using Json = nlohmann::ordered_json;

inline constexpr std::string_view formatName = "dlpg-json";
inline constexpr int version = 1;

// By the values of Visibility, FactOrigin and HeadKind.
inline constexpr std::array<std::string_view, 3> visibilityNames{"shown", "hidden", "auxiliary"};
inline constexpr std::array<std::string_view, 2> originNames{"input", "derived"};
inline constexpr std::array<std::string_view, 2> ruleNames{"rule", "choice"};

} // namespace dlpa::json
