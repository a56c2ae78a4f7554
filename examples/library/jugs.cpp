// usage: jugs jugs.lp
// Grounds one more step until there is a plan.
#include <dlpa/control.hpp>

#include <iostream>

int main(int argc, char** argv) try {
    dlpa::Control control;
    control.load(argc > 1 ? argv[1] : "jugs.lp");
    control.ground();
    for (int step = 1;; ++step) {
        const dlpa::Term last = dlpa::Term::function("last", {step});
        control.ground({{"step", {step}}});
        control.assignExternal(last, true);
        for (const dlpa::Model& plan : control.models()) {
            for (const dlpa::Term& action : plan.shown()) {
                std::cout << action << '\n';
            }
            return 0;
        }
        control.releaseExternal(last);
    }
} catch (const std::exception& error) {
    std::cerr << error.what();
    return 1;
}
