#include "solver/cluster/command.hpp"

int main(int argc, char** argv) {
    return dlpa::cluster::runCommand(argc, argv);
}
