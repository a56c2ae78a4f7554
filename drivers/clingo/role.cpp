#include "drivers/clingo/role.hpp"

#include "common/base/formatted.hpp"
#include "common/base/version.hpp"

#include <array>
#include <climits>

namespace dlpa::clingo {
namespace {

constexpr std::string_view clingoRelease = "5.8.2";
constexpr std::string_view claspRelease = "3.4.1"; // the one within that clingo

} // namespace

Role roleOf(std::string_view name) {
    if (name.starts_with(nameOf(Role::Gringo))) {
        return Role::Gringo;
    }
    return name.starts_with(nameOf(Role::Clasp)) ? Role::Clasp : Role::Clingo;
}

std::string_view nameOf(Role role) {
    return std::array{"clingo", "gringo", "clasp"}.at(static_cast<std::size_t>(role));
}

std::string bannerOf(Role role) {
    return formatted("{} version {}", nameOf(role), role == Role::Clasp ? claspRelease : clingoRelease);
}

std::string versionText(Role role) {
    std::string text = formatted("{}\nAddress model: {}-bit\n\n", bannerOf(role), sizeof(void*) * CHAR_BIT);
    if (role != Role::Clasp) {
        text += formatted("lib{}\nConfiguration: {} Python, without Lua\n\n", bannerOf(role),
                          std::string_view{DLPA_PYTHON}.empty() ? "without" : "with");
    }
    if (role != Role::Gringo) {
        text += formatted("lib{}\nConfiguration: WITH_THREADS=1\n\n", bannerOf(Role::Clasp));
    }
    return text + formatted("Those are the versions that it answers for. This program is dlpa {}\n", releaseVersion());
}

} // namespace dlpa::clingo
