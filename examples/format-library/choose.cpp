// Reads a ground program, and writes one that chooses freely among its atoms.
//     dlpa-ground program.lp | choose | dlpa-solve -n 0
#include <dlpa/format.hpp>

#include <iostream>

namespace {

void writeChoice(const dlpa::GroundProgram& program, dlpa::ProgramSink& writer) {
    writer.begin({"choose", "", {}, {}});
    for (const dlpa::PredicateId predicate : program.predicates()) {
        writer.addPredicate(program.predicate(predicate)); // in the same order, so they keep their numbers
    }
    std::vector<dlpa::AtomId> head;
    for (const dlpa::AtomId atom : program.atoms()) {
        if (program.aggregate(atom) == nullptr) {
            head.push_back(writer.addAtoms(program.predicateOf(atom), {1, program.arguments(atom)}));
        }
    }
    writer.addRule({{}, dlpa::HeadKind::Choice, head, {}});
    writer.finish();
}

} // namespace

int main() {
    try {
        dlpa::Input input{"-"};
        const dlpa::GroundProgram program = dlpa::readGroundProgram(input);
        dlpa::FileOutput output{"-"};
        writeChoice(program, *dlpa::makeDlpgWriter(program.symbols(), output));
        output.commit();
        return 0;
    } catch (const std::exception& failure) {
        std::cerr << failure.what();
        return 1;
    }
}
