#include "grounder/syntax/warnings.hpp"

#include "common/base/formatted.hpp"

namespace dlpa::grounder {

bool Warnings::isDue(Warning kind, Location place) {
    return wants(kind) && given_.insert({kind, place}).second;
}

void Warnings::give(Warning kind, Diagnostic diagnostic) {
    Remark remark = files_.remark(diagnostic);
    diagnostic.message = labelled(kind, diagnostic.message);
    reporter_.give({kind, files_.render(diagnostic, "warning"), std::move(remark)});
}

void Warnings::warnOfDialect(Location place, std::string_view difference) {
    warn(Warning::Dialect, place, [&] {
        return std::pair{formatted("the dialect is not clear and is taken as dlv, in which {}", difference),
                         "pass --dialect=dlv, or --dialect=core2 for the meaning of ASP-Core-2 and gringo"};
    });
    disable(Warning::Dialect);
}

} // namespace dlpa::grounder
