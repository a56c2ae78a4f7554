#pragma once

#include "drivers/clingo/ground_text.hpp"
#include "drivers/clingo/transcript.hpp"

namespace dlpa::python {

/// The command line of an application, and what it prints as clingo would. Python drives it, and handles the signals.
class Stage {
public:
    /// Throws WrongUsage.
    Stage(std::string_view role, const std::vector<std::string>& arguments);

    [[nodiscard]] const clingo::Request& request() const { return request_; }
    /// Prints the head, unless dlpa-clingo has done that.
    void open(std::string banner, bool hasHead, decltype(clingo::Style::modelPrinter) modelPrinter);
    /// Throws std::logic_error unless it is open.
    [[nodiscard]] clingo::Transcript& transcript();
    /// Prints the summary, and returns the exit status.
    int finish();

private:
    class StandardOutput final : public Output {
    public:
        void write(std::string_view bytes) override { file_.write(isMuted ? "" : bytes); }
        void flush() override { file_.flush(); }

        bool isMuted = false;

    private:
        FileOutput file_{"-"};
    };

    clingo::Request request_;
    StandardOutput output_;
    std::optional<clingo::Transcript> transcript_;
};

} // namespace dlpa::python
