#include "common/formats/load.hpp"

#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "common/formats/dlpg/layout.hpp"
#include "common/formats/json/json_lines.hpp"

namespace dlpa {
namespace {

using TextReader = std::unique_ptr<StepReader> (*)(LineReader&, GroundProgram&);

TextReader readerFor(std::string_view start) {
    start.remove_prefix(std::min(start.find_first_not_of(" \t\r\n"), start.size()));
    const std::string_view line = start.substr(0, start.find_first_of("\r\n"));
    if (line.starts_with("asp ") && line.find_first_of("0123456789") == 4) {
        return makeAspifReader;
    }
    // Source text can start with a brace or a number too, as in `{a}.` and `1 {a; b} 1.`
    if (line.starts_with('{') && line.find("\"record\"") != std::string_view::npos) {
        return makeJsonLinesReader;
    }
    if (!line.empty() && line.find_first_not_of("0123456789 \t") == std::string_view::npos) {
        return makeSmodelsReader;
    }
    return nullptr;
}

class InputProgram final : public ProgramSource {
public:
    InputProgram(Input& input, dlpg::FileLayout* layout)
        : input_{input}, layout_{layout != nullptr ? *layout : unused_} {}

    bool nextStep() override {
        try {
            if (!reader_) {
                reader_ = chooseReader();
            }
            return reader_->readStep();
        } catch (const Truncated& error) {
            throw Failure{
                input_.name(), formatted("the ground program is incomplete: {}", error.what()),
                "if the grounder failed, mend what it reported; if this is a saved file, ground the program again"};
        } catch (const FormatError& error) {
            throw damaged(error);
        } catch (const std::length_error& error) {
            throw damaged(error);
        } catch (const Unsupported& error) {
            throw Failure{place(), formatted("{} is not supported", error.what()),
                          "remove it from the program, or use a solver that knows it"};
        }
    }

private:
    std::unique_ptr<StepReader> chooseReader() {
        const std::string_view signature = input_.peek(dlpg::magic.size());
        if (signature.empty()) {
            throw Failure{input_.name(), "there is no ground program: the input is empty",
                          "if the grounder failed, mend what it reported"};
        }
        if (dlpg::magic.starts_with(signature)) {
            return dlpg::makeReader(input_, program(), layout_);
        }
        if (const TextReader make = readerFor(input_.peek(std::size_t{1} << 12U))) {
            return make(lines_, program());
        }
        throw Failure{input_.name(), "this is not a ground program in dlpg, JSON Lines, aspif or smodels format",
                      "if it is source text, ground it first: dlpa-ground FILE | dlpa-solve"};
    }

    [[nodiscard]] std::string place() const {
        return lines_.lineNumber() == 0 ? input_.name() : formatted("{}:{}", input_.name(), lines_.lineNumber());
    }

    [[nodiscard]] Failure damaged(const std::exception& error) const {
        return {place(), formatted("the ground program is damaged: {}", error.what()), "ground the program again"};
    }

    Input& input_;
    LineReader lines_{input_};
    dlpg::FileLayout unused_;
    dlpg::FileLayout& layout_;
    std::unique_ptr<StepReader> reader_;
};

} // namespace

std::unique_ptr<ProgramSource> openProgram(Input& input, dlpg::FileLayout* layout) {
    return std::make_unique<InputProgram>(input, layout);
}

bool saysItIsGround(std::string_view start) {
    return start.starts_with(dlpg::magic) || start.starts_with("{\"record\"") ||
           (start.starts_with("asp ") && readerFor(start.substr(0, 5)) == makeAspifReader);
}

GroundProgram loadProgram(Input& input, dlpg::FileLayout* layout) {
    InputProgram source{input, layout};
    while (source.nextStep()) {
    }
    return std::move(source.program());
}

} // namespace dlpa
