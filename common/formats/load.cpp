#include "common/formats/load.hpp"

#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "common/formats/dlpg/layout.hpp"
#include "common/formats/json/json_lines.hpp"

namespace dlpa {
namespace {

using TextReader = void (*)(LineReader&, GroundProgram&);

TextReader readerFor(std::string_view start) {
    start.remove_prefix(std::min(start.find_first_not_of(" \t\r\n"), start.size()));
    const std::string_view line = start.substr(0, start.find_first_of("\r\n"));
    if (line.starts_with("asp ") && line.find_first_of("0123456789") == 4) {
        return readAspif;
    }
    // Source text can start with a brace or a number too, as in `{a}.` and `1 {a; b} 1.`
    if (line.starts_with('{') && line.find("\"record\"") != std::string_view::npos) {
        return readJsonLines;
    }
    if (!line.empty() && line.find_first_not_of("0123456789 \t") == std::string_view::npos) {
        return readSmodels;
    }
    return nullptr;
}

} // namespace

GroundProgram loadProgram(Input& input, dlpg::FileLayout* layout) {
    const std::string_view signature = input.peek(dlpg::magic.size());
    if (signature.empty()) {
        throw Failure{input.name(), "there is no ground program: the input is empty",
                      "if the grounder failed, mend what it reported"};
    }
    GroundProgram program;
    LineReader lines{input};
    const auto place = [&] {
        return lines.lineNumber() == 0 ? input.name() : formatted("{}:{}", input.name(), lines.lineNumber());
    };
    const auto damaged = [&](const std::exception& error) {
        return Failure{place(), formatted("the ground program is damaged: {}", error.what()),
                       "ground the program again"};
    };
    try {
        if (dlpg::magic.starts_with(signature)) {
            dlpg::FileLayout found = dlpg::read(input, program);
            if (layout != nullptr) {
                *layout = std::move(found);
            }
        } else if (const TextReader read = readerFor(input.peek(std::size_t{1} << 12U))) {
            read(lines, program);
        } else {
            throw Failure{input.name(), "this is not a ground program in dlpg, JSON Lines, aspif or smodels format",
                          "if it is source text, ground it first: dlpa-ground FILE | dlpa-solve"};
        }
    } catch (const Truncated& error) {
        throw Failure{
            input.name(), formatted("the ground program is incomplete: {}", error.what()),
            "if the grounder failed, mend what it reported; if this is a saved file, ground the program again"};
    } catch (const FormatError& error) {
        throw damaged(error);
    } catch (const std::length_error& error) {
        throw damaged(error);
    } catch (const Unsupported& error) {
        throw Failure{place(), formatted("{} is not supported", error.what()),
                      "remove it from the program, or use a solver that knows it"};
    }
    return program;
}

} // namespace dlpa
