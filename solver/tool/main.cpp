#include "solver/tool/command.hpp"

int main(int argc, char** argv) {
    return dlpa::solver::runCommand(argc, argv);
}
