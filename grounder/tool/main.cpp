#include "common/tool/tool.hpp"
#include "grounder/tool/delivery.hpp"
#include "grounder/tool/watch.hpp"

namespace dlpa::grounder {
namespace {

void groundAndWrite(Arguments arguments) {
    std::vector<SourceFile> files = readInputs(arguments);
    FileOutput output{arguments.output};
    const std::string_view usual = output.isTerminal() ? "text" : "dlpg";
    const Destination destination{output, arguments.format.empty() ? usual : arguments.format};
    // Only these can say that the program is good for nothing but its query.
    arguments.options.magicSets &= destination.format == "dlpg" || destination.format == "json";
    std::optional<Statistics> counted;
    if (arguments.cache.empty()) {
        counted = deliver(std::move(files), arguments.options, destination);
    } else {
        const auto mostBytes = static_cast<std::uintmax_t>(std::min(*arguments.cacheMegabytes, greatestInteger >> 20))
                               << 20U;
        counted = deliverThroughCache(std::move(files), arguments.options, {arguments.cache, mostBytes}, destination);
        printStatistics(arguments.statistics ? std::vector<Statistic>{{"cache hits", counted ? 0U : 1U}}
                                             : std::vector<Statistic>{});
    }
    if (arguments.statistics && counted) {
        printStatisticsOf(*counted);
    }
}

ExitStatus run(Arguments arguments) {
    Watch watch{arguments};
    watch.over([&] { groundAndWrite(arguments); });
    watch.printProfile();
    return ExitStatus::Finished;
}

} // namespace
} // namespace dlpa::grounder

int main(int argc, char** argv) {
    using namespace dlpa::grounder;
    return dlpa::runTool("dlpa-ground", [&] { return run(readArguments(argc, argv)); });
}
