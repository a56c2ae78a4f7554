#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace dlpa::test {
namespace {

Finished solveInto(const Shell& shell, const std::string& program, const std::string& options = "") {
    shell.write("p.lp", program);
    return shell.run("dlpa-ground p.lp | dlpa-solve --csv-dir o " + options);
}

std::string resultFiles(const Shell& shell) {
    return shell.run("LC_ALL=C ls -A o | xargs").out;
}

} // namespace

TEST_CASE("result tables take names for their columns", "[end-to-end][tables]") {
    const Shell shell;
    const std::string program = R"(works(ann,1). works(bo). -works(cy,2). city("New York").)";
    const Finished run =
        solveInto(shell, program,
                  "--csv-columns 'works=person, Tag?' --csv-columns=-works/2=a,Größe --csv-columns 'city=full name'");
    CHECK(run.err.empty());
    CHECK(shell.read("o/works-2.csv") == "person,\"Tag?\"\nann,1\n");
    CHECK(shell.read("o/works-1.csv") == "arg1\nbo\n");
    CHECK(shell.read("o/not-works.csv") == "\uFEFFa,\"Größe\"\ncy,2\n");
    const Finished back = shell.run("dlpa-ground --csv 'works=o/works-2.csv:person,Tag?' --csv works=o/works-1.csv "
                                    "--csv=-works=o/not-works.csv --csv city=o/city.csv | dlpa-solve");
    CHECK(back.out == run.out);
    CHECK(back.err.empty());
    solveInto(shell, "city(rome).", "-n 0 --csv-columns city=name");
    CHECK(shell.read("o/city.csv") == "answer,name\n1,rome\n");
}

TEST_CASE("names that fit no result table are refused", "[end-to-end][tables]") {
    const Shell shell;
    const auto [options, status, cause] = GENERATE(table<std::string, int, std::string>({
        {"wroks=a,b", 1, "there are tables for day/1, works/2"},
        {"works=a", 1, "the names are for works/1, but the predicate is works/2"},
        {"works=a,b --filter day", 1, "works/2 gets no table"},
        {"works=a,answer -n 2", 1, "has a column 'answer' already"},
        {"works=a,b --query 'works(X,Y)'", 1, "the names of its variables"},
        {"works", 2, "takes PRED=NAME,..."},
        {"works=a,", 2, "cannot be empty or a number"},
        {"works=a,2024", 2, "cannot be empty or a number"},
        {"works=a,a", 2, "the same name"},
        {"works/3=a,b", 2, "not the arity"},
        {"day=a --csv-columns day=b", 2, "names already"},
    }));
    const Finished run = solveInto(shell, "works(ann,1). day(1).", "--csv-columns " + options);
    CHECK(run.status == status);
    CHECK_THAT(run.err, contains(cause));
    CHECK(shell.run("test -e o").status == 1);
}

TEST_CASE("a table with named columns is replaced only if we wrote it", "[end-to-end][tables]") {
    const Shell shell;
    solveInto(shell, "p(1).", "--csv-columns p=n");
    CHECK(solveInto(shell, "p(2).", "--csv-columns p=m").status == 0);
    CHECK(shell.read("o/p.csv") == "m\n2\n");
    CHECK(solveInto(shell, "p(3).").status == 0);
    CHECK(solveInto(shell, "p(4).").status == 0);
    CHECK(resultFiles(shell) == "p.csv\n");

    solveInto(shell, "p(5).", "--csv-columns p=n");
    for (const char* own : {"n\n6\n", "arg1,label\n1,x\n", "arg10\n1\n"}) {
        shell.write("o/p.csv", own);
        CHECK_THAT(solveInto(shell, "p(7).", "--csv-columns p=n").err, contains("is not a table that --csv-dir wrote"));
        CHECK(shell.read("o/p.csv") == own);
    }
    CHECK_THAT(shell.run("dlpa-solve --csv-columns p=n").err, contains("needs --csv-dir"));
}

TEST_CASE("a run that ends early leaves no earlier table under its name", "[end-to-end][tables]") {
    const Shell shell;
    solveInto(shell, "a(99).", "--csv-columns a=n");
    shell.write("many.lp", "{a(1..40)}.");
    const std::string ending =
        GENERATE("dlpa-solve many.dlpg -n 0 --csv-dir o | head -c 20", "dlpa-solve many.dlpg --csv-dir o >/dev/full",
                 "mkfifo pipe; dlpa-solve many.dlpg -n 0 --csv-dir o >pipe & { read -r; kill -KILL $!; wait; } <pipe");
    CHECK(shell.run("dlpa-ground many.lp -o many.dlpg; chmod 600 o/a.csv; " + ending + "; test -e o/a.csv").status ==
          1);
    CHECK(shell.read("o/a.csv.dlpa-old") == "n\n99\n");
    solveInto(shell, "a(1).");
    CHECK(resultFiles(shell) == "a.csv\n");
    CHECK(shell.run("stat -c %a o/a.csv; cat o/a.csv").out == "600\narg1\n1\n");
}

TEST_CASE("a run without a program says that the tables are old", "[end-to-end][tables]") {
    const Shell shell;
    solveInto(shell, "a(1).");
    const Finished failed = solveInto(shell, "a(");
    CHECK(failed.status == 1);
    CHECK_THAT(failed.err, contains("o: warning: this run wrote no tables") && contains("a.csv"));
    const Finished stopped = shell.run("mkfifo pipe; dlpa-solve --csv-dir o --time-limit 0.05 <>pipe");
    CHECK(stopped.status == 3);
    CHECK_THAT(stopped.err, contains("this run wrote no tables"));
    CHECK(shell.read("o/a.csv") == "arg1\n1\n");
}

TEST_CASE("earlier tables that a run does not write are set aside or named", "[end-to-end][tables]") {
    const Shell shell;
    solveInto(shell, "p(1). q(1). r(1). s(1).", "--csv-columns q=n");
    CHECK_THAT(solveInto(shell, "p(2). q(2).", "--filter p").err, contains("an earlier one: q.csv, r.csv, s.csv"));
    shell.write("o/mine.csv", "n\n1\n");
    shell.write("o/p-monday.csv", "arg1\n1\n");
    shell.write("p.lp", "p(X) :- old(X). p(1,2). #show p/1. #show p/2.");
    CHECK_THAT(shell.run("dlpa-ground p.lp --csv old=o/r.csv | dlpa-solve --csv-dir o").err,
               contains("are to end in .dlpa-old: p.csv, q.csv, s.csv"));
    CHECK(resultFiles(shell) ==
          "mine.csv p-1.csv p-2.csv p-monday.csv p.csv.dlpa-old q.csv.dlpa-old r.csv s.csv.dlpa-old\n");
}

TEST_CASE("a result table that is a link stays one", "[end-to-end][tables]") {
    const Shell shell;
    solveInto(shell, "p(1).");
    CHECK(shell.run("mv o/p.csv shared.csv; ln -s ../shared.csv o/p.csv").status == 0);
    solveInto(shell, "p(2).");
    CHECK(shell.run("test -L o/p.csv && cat shared.csv").out == "arg1\n2\n");
}

} // namespace dlpa::test
