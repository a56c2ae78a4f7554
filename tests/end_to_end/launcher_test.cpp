// The dlpa command as a stand-in for the pipe and for DLV2.
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

#include <nlohmann/json.hpp>

namespace dlpa::test {
namespace {

/// If the command starts with a name such as ./dlv2, that is a link to dlpa.
Finished launch(const std::string& program, const std::string& command) {
    const Shell shell;
    shell.write("p.lp", program);
    shell.write("t.csv", "name,age\nann,31\nbo,7\n");
    const std::string link = "ln -s \"$(command -v dlpa)\" " + command.substr(0, command.find(' ')) + "\n";
    return shell.run((command.starts_with("./") ? link : "") + command);
}

const char* const inDoubt = "n(1). m(X) :- n(Y), X = Y - 3.";

} // namespace

TEST_CASE("dlpa gives the answers of the pipe", "[end-to-end]") {
    const auto [program, options, expected] = GENERATE(table<std::string, std::string, std::string>({
        {"owes(2). balance(1-X) :- owes(X). #show balance/1.", "", "{balance(-1)}\n"},
        {"{g(2)}. #maximize{W : g(W)}.", "", "Best model: {g(2)}\nCost ([Weight:Level]): <[-2:0]>\n"},
        {"a. :~ a. [1@-2] :~ a. [3@2]", "", "Best model: {a}\nCost ([Weight:Level]): <[1:-2],[0:1],[3:2]>\n"},
        {"t(b;a). s(T) :- T = #min{X : t(X)}. #show s/1.", "", "{s(a)}\n"},
        {"%*\nno program\n*%\na.", "", "{a}\n"},
        {"% dialect: core2\nm(X) :- X = 1 - 3.", "", "{m(-2)}\n"},
        {"a. #show. #show (1,\"x\") : a.", "", "{(1,\"x\")}\n"},
        {"a v b. a?", "--format=text", "a is cautiously false.\n"},
        {"a v b. p(1). p(2) :- a. p(X)?", "", "1\n"},
        {"a v b. a?", "--format=text -n 0 | sort", "{a}\n{b}\n"},
        {"e(1,2). r(X,Y) :- e(X,Y). r(1,Y)?", "--format=text -n 0", "{e(1,2), r(1,2)}\n"},
        {"a v b. p(1). p(X)?", "--models=0 -nofacts | sort", "{a}\n{b}\n"},
        {"e(1,2). r(X,Y) :- e(X,Y). e(3,4). r(1,Y)?", "--query 'r(3,Y)'", "4\n"},
        {"a.", "- <<<b.", "{a, b}\n"},
        {"a.", "<(echo b.)", "{a, b}\n"},
    }));
    CAPTURE(program, options);
    const Finished run = launch(program, "dlpa -silent p.lp " + options);
    CHECK(run.out == expected);
    CHECK(run.err.empty());
    CHECK(run.status == 0);
}

TEST_CASE("dlpa warns, while the names of DLV and DLV2 fix the dialect and keep quiet", "[end-to-end]") {
    const Finished own = launch(inDoubt, "dlpa -silent p.lp");
    CHECK(own.out == "{n(1)}\n");
    CHECK_THAT(own.err, contains("the dialect is not clear"));
    CHECK(launch(inDoubt, "dlpa -silent -W no-dialect p.lp").err.empty());

    const auto [command, expected] = GENERATE(table<std::string, std::string>({
        {"./dlv -silent", "{n(1)}\n"},
        {"./dlv.i386-linux.bin -silent", "{n(1)}\n"},
        {"./dlv-2012 -silent", "{n(1)}\n"},
        {"./dlv2 --silent", "{m(-2), n(1)}\n"},
        {"./dlv-2.1.1-linux --silent", "{m(-2), n(1)}\n"},
        {"./dlv2 --silent --dialect dlv", "{n(1)}\n"},
    }));
    const Finished run = launch(std::string{inDoubt} + "{x} :- typo.", command + " p.lp");
    CHECK(run.out == expected);
    CHECK(run.err.empty());
}

TEST_CASE("dlpa takes every option that the help of a tool lists", "[end-to-end]") {
    // An option is known if it runs, or if the complaint is about something else than its name.
    const Finished run = launch("a.", R"sh(
        for tool in dlpa-ground dlpa-solve; do
            for name in $($tool --help | grep -oE '^  -[-A-Za-z,]+' | tr , ' '); do
                echo "$name" >>tried
                dlpa p.lp "$name" 2>&1 >/dev/null | grep -E 'is not supported|takes its value as'
                [[ $name == -h ]] || grep -qE -- "^  (-.,)?$name[ ,]" <<<"${help:=$(dlpa --help)}" || echo "no help on $name"
            done
        done
        grep -cxE -- '-c|--csv|--explain|--csv-dir' tried)sh");
    CHECK(run.out == "4\n");
}

TEST_CASE("dlpa hands the options of the tools to the right one", "[end-to-end]") {
    const auto [program, options, expected] = GENERATE(table<std::string, std::string, std::string>({
        {"s(n).", "-silent -c n=2", "{s(2)}\n"},
        {"s(n,m).", "-silent --const=n=-2 --const 'm=\"a b\"'", "{s(-2,\"a b\")}\n"},
        {"n(X) :- #int(X).", "-silent -N 1 -t2 --seed=3 --verify", "{n(0), n(1)}\n"},
        {"{a; b}. #show a/0.", "-silent --project | sort", "{a}\n{}\n"},
        {"{a; -b}.", "-silent --assume -b --assume=a", "{a, -b}\n"},
        {"{a; b}.", "-silent -n2 | wc -l", "2\n"},
        {"old(N) :- p(N,A), A > 17.", "-silent --csv p=t.csv --no-facts", "{old(ann)}\n"},
        {"p(1).", "--csv-dir o >/dev/null; tail -n 1 o/p.csv", "1,1\n"},
        {"a. :- a.", "--format text", "INCOHERENT\n"},
        {"{a}.", "--format=text | sort", "{a}\n{}\n"},
        {"{a}.", "--format=aspif | head -n 1", "asp 1 0 0\n"},
        {"a.", "-o p.dlpg && dlpa-solve p.dlpg", "{a}\n"},
        {"a.", "--format=json --output=p.json && dlpa-solve p.json", "{a}\n"},
        {"a.", "-silent --stats 2>&1 | grep -cE '^(rules|conflicts):'", "2\n"},
    }));
    CAPTURE(program, options);
    const Finished run = launch(program, "dlpa p.lp " + options);
    CHECK(run.out == expected);
    CHECK(run.status == 0);
    CHECK(run.err.empty());
}

TEST_CASE("nothing comes before dlpa's JSON", "[end-to-end]") {
    CHECK(nlohmann::json::parse(launch("{a}.", "dlpa p.lp --format json").out)["Models"]["Number"] == 2);
}

TEST_CASE("dlpa's time limit is for grounding and search together", "[end-to-end]") {
    const Finished grounding = launch("n(0). n(X+1) :- n(X).", "dlpa -silent p.lp --time-limit 0.2");
    CHECK(grounding.status == 3);
    CHECK_THAT(grounding.err, contains("dlpa-ground: error: stopped by the time limit of 0.2 s"));
    const Finished search =
        launch("{a(1..60)}.", "{ sleep 0.3; cat p.lp; } | dlpa -- --time-limit 1 -filter=a/1 >/dev/null");
    CHECK(search.status == 3);
    CHECK_THAT(search.err, contains("stopped by the time limit of 0."));
}

TEST_CASE("dlpa answers as DLV2", "[end-to-end]") {
    const std::string path = "e(1,2). e(2,3). r(X,Y) :- e(X,Y). r(X,Z) :- r(X,Y), e(Y,Z). r(1,Y)?";
    const auto [program, command, expected] = GENERATE_COPY(table<std::string, std::string, std::string>({
        {"a.", "./dlv2 p.lp", "DLV 2.1.1\n\n{a}\n"},
        {"a. :- a.", "./dlv2 <p.lp", "DLV 2.1.1\n\nINCOHERENT\n"},
        {"a. b :- a.", "dlpa -n 0 --no-facts --stdin <p.lp", "DLV 2.1.1\n\n{b}\n"},
        {"a.", "dlpa --silent p.lp --stdin <<<b.", "{a, b}\n"},
        {"a.", "mv p.lp ./-p; dlpa --silent -- -p", "{a}\n"},
        {"a | b | c.", "dlpa --silent p.lp | wc -l", "1\n"},
        {"a | b | c.", "dlpa --silent -n0 p.lp | wc -l", "3\n"},
        {"a | b | c.", "dlpa --silent -n 2, p.lp | wc -l", "2\n"},
        {"a | b | c.", "dlpa --silent -n 0 --printlatestmodel p.lp | wc -l", "1\n"},
        {"p. p(1). q.", "dlpa --silent --filter p/1,q/0 p.lp", "{q, p(1)}\n"},
        {"a | b. :~ a. [2@1] :~ b. [1@2]", "dlpa --printonlyoptimum p.lp", "DLV 2.1.1\n\n{a}\nCOST 0@2 2@1\nOPTIMUM\n"},
        {"a.", "dlpa --competition-output p.lp; echo $?", "ANSWER\na.\n10\n"},
        {"a | b. a?", "dlpa --silent --FB p.lp", "a is bravely true.\n"},
        {"a | b. a?", "dlpa --silent --FC --no-magic-sets p.lp", "a is cautiously false.\n"},
        {path, "./dlv2 --query p.lp", "r(1,2).\nr(1,3).\n"},
        {path, "dlpa --output=2 p.lp", "r(1,2).\nr(1,3).\n"},
        {"a | b. :- b.", "./dlv2 --mode=idlv p.lp | ./dlv2 --mode wasp", "{a}\n"},
        {"a.", "dlpa --t p.lp | dlpa --silent", "{a}\n"},
        {"a.", "dlpa --output 3 p.lp | head -n 1", "asp 1 0 0\n"},
        {"a.", "dlpa --silent --ordering 2 --no-decomp --restarts=luby --time-limit 60 p.lp", "{a}\n"},
    }));
    CAPTURE(program, command);
    const Finished run = launch(program, command);
    CHECK(run.out == expected);
    CHECK(run.err.empty());
    CHECK(run.status == 0);
}

TEST_CASE("dlpa refuses by name, before it grounds", "[end-to-end]") {
    const auto [command, message] = GENERATE(table<std::string, std::string>({
        {"dlpa --wellfounded", "DLV2's option --wellfounded is not supported"},
        {"./dlv2 --python-file=f.py", "--python-file"},
        {"./dlv2 --silent=2", "--silent=2"},
        {"./dlv2 --mode=both", "idlv or wasp"},
        {"./dlv2 --t --no-facts", "--no-facts cannot be honoured"},
        {"./dlv2 --mode=wasp -c n=1", "--const cannot be honoured"},
        {"dlpa -o p.dlpg --explain", "--explain cannot be honoured"},
        {"dlpa --projct", "the option --projct is not supported"},
        {"dlpa -costbond=5", "the option -costbond=5 is not supported"},
        {"dlpa --project=no", "takes no value"},
        {"dlpa --seed x", "--seed"},
        {"dlpa --format=yaml", "yaml"},
        {"dlpa -c", "the option -c needs a value"},
        {"./dlv --stdin", "the option --stdin is not supported"},
    }));
    const std::size_t name = command.find(' ');
    const Finished run = launch("this is no program", command.substr(0, name) + " p.lp" + command.substr(name));
    CHECK_THAT(run.err, contains(message));
    CHECK(run.out.empty());
    CHECK(run.status == 2);
}

} // namespace dlpa::test
