#pragma once

#include "common/io/output.hpp"
#include "solver/solver.hpp"

namespace dlpa::solver {

/// Writes the answers of one run in one format.
class Printer : public AnswerListener {
public:
    explicit Printer(Output& output) : output_{output} {}

    void onPause() final { output_.flush(); }
    virtual void finish(const Summary& summary) = 0;

protected:
    [[nodiscard]] Output& output() const { return output_; }

private:
    Output& output_;
};

/// As DLV2 prints.
[[nodiscard]] std::unique_ptr<Printer> makeTextPrinter(Output& output);
/// With the keys of clingo's --outf=2.
[[nodiscard]] std::unique_ptr<Printer> makeJsonPrinter(Output& output, const std::string& inputName, Mode mode);

} // namespace dlpa::solver
