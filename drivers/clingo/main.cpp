#include "drivers/clingo/command.hpp"

int main(int argc, char** argv) {
    return dlpa::clingo::runCommand(argc, argv);
}
