// Which external atoms of aspif and smodels stay external, as clasp decides it.
//
// A rule for an atom ends its being external, but only a rule that clasp keeps. It drops those that it can tell to be
// idle as it reads them, such as `a :- a.`, or `a :- not b.` after the fact b. So the order of the statements matters.
#pragma once

#include "common/formats/exchange/importer.hpp"

namespace dlpa {

/// The last value of each atom that is still external after all rules. The statements are in the order of the input.
[[nodiscard]] std::map<AtomId, ExternalValue> openExternals(const GroundProgram& program,
                                                            std::span<const Importer::ExternalStatement> statements);

} // namespace dlpa
