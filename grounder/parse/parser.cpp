#include "grounder/parse/parser.hpp"

#include "grounder/parse/grammar.hpp"

#include <tao/pegtl/memory_input.hpp>
#include <tao/pegtl/parse.hpp>

namespace dlpa::grounder {
namespace {

template <class Grammar> void parseAs(SourceFile source, Program& program) {
    const std::uint32_t file = program.files.add(std::move(source));
    TreeBuilder builder{program, file};
    // Locations are byte offsets, so PEGTL need not count lines.
    tao::pegtl::memory_input<tao::pegtl::tracking_mode::lazy> input{program.files[file].text, ""};
    tao::pegtl::parse<Grammar, grammar::Action>(input, builder);
}

} // namespace

void parseFile(SourceFile file, Program& program) {
    parseAs<grammar::File>(std::move(file), program);
}

void parseDefinition(const std::string& definition, Program& program) {
    parseAs<grammar::CommandLineDefinition>({"<command line>", definition}, program);
}

} // namespace dlpa::grounder
