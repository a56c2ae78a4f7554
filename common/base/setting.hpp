#pragma once

#include <utility>

namespace dlpa {

/// Gives a flag a value for as long as it lasts.
class Setting {
public:
    Setting(bool& flag, bool value) : flag_{flag}, before_{std::exchange(flag, value)} {}
    Setting(const Setting&) = delete;
    Setting& operator=(const Setting&) = delete;
    ~Setting() { flag_ = before_; }

private:
    bool& flag_;
    bool before_;
};

} // namespace dlpa
