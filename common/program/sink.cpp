#include "common/program/sink.hpp"

#include "common/base/failure.hpp"

namespace dlpa {

void ProgramSink::addEdges(std::span<const GroundEdge> /*edges*/) {
    throw Failure{"dlpa", "the receiver of this ground program does not know #edge"};
}

void ProgramSink::closeStep(StopCondition /*stop*/) {
    throw Failure{"dlpa", "the receiver of this ground program does not know steps"};
}

} // namespace dlpa
