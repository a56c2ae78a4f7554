#pragma once

namespace dlpa {

/// Fills a program from one format.
class StepReader {
public:
    StepReader() = default;
    StepReader(const StepReader&) = delete;
    StepReader& operator=(const StepReader&) = delete;
    virtual ~StepReader() = default;

    /// As ProgramSource::nextStep, but it throws FormatError, Truncated or Unsupported too.
    virtual bool readStep() = 0;
};

} // namespace dlpa
