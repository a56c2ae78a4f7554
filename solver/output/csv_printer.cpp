#include "solver/output/csv_printer.hpp"

#include "common/base/failure.hpp"
#include "solver/output/csv_folder.hpp"

#include <atomic>
#include <cstdio>

namespace dlpa::solver {
namespace {

class CsvPrinter final : public Printer {
public:
    CsvPrinter(std::unique_ptr<Printer> printer, CsvOptions request, Output& output, const Options& options)
        : Printer{output, options}, printer_{std::move(printer)}, request_{std::move(request)} {}
    CsvPrinter(const CsvPrinter&) = delete;
    CsvPrinter& operator=(const CsvPrinter&) = delete;
    ~CsvPrinter() override { warnUnlessPrepared(); }

    void onProgram(const GroundProgram& program) override {
        printer_->onProgram(program);
        folder_.emplace(request_, program, options());
        isPrepared_ = true;
    }

    void onAnswer(const Answer& answer) override {
        printer_->onAnswer(answer);
        if (isProvisional_) {
            folder_->clear();
        }
        folder_->add(answer);
        isProvisional_ = !answer.costs.empty() && !answer.optimal && options().costBounds.empty();
    }

    void onOptimum() override { printer_->onOptimum(); }
    [[nodiscard]] bool showsExplanations() const override { return printer_->showsExplanations(); }

    ExitStatus finish(const Summary& summary) override {
        const ExitStatus status = printer_->finish(summary);
        output().flush();
        if (!summary.stopped) {
            folder_->write();
        } else if (summary.answers > 0) {
            writeAfterStop();
        } else {
            warnUnlessPrepared();
        }
        return status;
    }

private:
    void warnUnlessPrepared() const noexcept {
        try {
            if (!isPrepared_) {
                CsvFiles{request_}.warnOfEarlierTables();
            }
        } catch (const std::exception& error) { // it must not hide why the run ends
            std::fputs(error.what(), stderr);
        }
    }

    /// After a stop nobody else is left to report a failure.
    void writeAfterStop() const {
        try {
            folder_->write();
        } catch (const Failure& failure) {
            std::fputs(failure.what(), stderr);
            throw;
        }
    }

    std::unique_ptr<Printer> printer_;
    CsvOptions request_;
    std::optional<CsvFolder> folder_;
    std::atomic<bool> isPrepared_ = false; ///< a stop comes from another thread
    bool isProvisional_ = false;           ///< the last answer was only the best so far
};

} // namespace

std::unique_ptr<Printer> withCsvTables(std::unique_ptr<Printer> printer, const CsvOptions& tables, Output& output,
                                       const Options& options) {
    return std::make_unique<CsvPrinter>(std::move(printer), tables, output, options);
}

} // namespace dlpa::solver
