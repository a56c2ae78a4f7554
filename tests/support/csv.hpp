#pragma once

#include "tests/support/pipeline.hpp"

namespace dlpa::test {

inline grounder::Options withCsv(const std::string& content, const std::string& columns = "") {
    grounder::Options options;
    options.tables.push_back({{grounder::TableFormat::Csv, "p", "t.csv", columns}, content});
    return options;
}

/// The warnings, and then the facts or the error.
inline std::string readCsv(const std::string& content, const std::string& columns = "") {
    std::string warnings;
    grounder::Options options = withCsv(content, columns);
    options.warnings.report = [&](const std::string& report) { warnings += report; };
    try {
        const std::string facts = answers("", options);
        return warnings + facts;
    } catch (const Failure& failure) {
        return warnings + failure.what();
    }
}

} // namespace dlpa::test
