#include "tests/support/catch.hpp"
#include "tests/support/csv.hpp"
#include "tests/support/saved_text.hpp"

#include <random>

namespace dlpa::test {

TEST_CASE("a table gives the same facts in each encoding", "[grounder]") {
    for (const auto& [how, bytes] : savedForms(u"Größe,note\n1,Köln €\n2,\"two\nlines\"\n")) {
        INFO(how);
        CHECK(answers("", withCsv(bytes, "GRÖSSE,note")) == R"({p(1,"Köln €"), p(2,"two\nlines")})");
    }
    CHECK_THAT(readCsv("id,city\n1,Rome\n2,K\xF6ln\n"),
               contains("t.csv:3:3: warning: row 3, column 2 (city)") && contains("Windows-1252, which gives 'Köln'"));
}

TEST_CASE("a table gives the same facts in each layout", "[grounder]") {
    const std::string table = GENERATE(
        "name,age,city\nann,31,New York\nbob,-4,rome\n", "name;age;city\nann;31;New York\nbob;-4;rome\n",
        "name\tage\tcity\nann\t31\tNew York\nbob\t-4\trome\n", "sep=|\nname|age|city\nann|31|New York\nbob|-4|rome\n",
        "\"name\";\"age\";\"city\"\n\"ann\";\"31\";\"New York\"\n\"bob\";\"-4\";\"rome\"\n",
        "name , age , city\n ann\u00A0, 31, \"New York\" \nbob, −4, rome\n",
        "\nname,age,city\n\nann,31,New York\n  \n,,\nbob,-4,rome\n,,\n\n",
        "NAME,Age,City\nann,31.0,New York\nbob,-4E+00,rome\n", ",name,age,city,\n,ann,31,New York,\n,bob,-4,rome,\n",
        "Staff,,\nDate:,1 May,\nname,age,city\nann,31,New York\nbob,-4,rome\n",
        "Staff\nname,age,city\nann,31,New York\nbob,-4,rome\n",
        "Staff, in May;;\n;;\nname;age;city\nann;31;New York\nbob;-4;rome\n",
        "\"Best\" staff\nExported,1 May\nBy,me\n\nname,age,city\nann,31,New York\nbob,-4,rome\n");
    INFO(table);
    CHECK(readCsv(table) == R"({p(ann,31,"New York"), p(bob,-4,rome)})");
    CHECK(readCsv(table, "city, name") == R"({p(rome,bob), p("New York",ann)})");
}

TEST_CASE("cells become numbers, constants and strings", "[grounder]") {
    const auto [cell, term] = GENERATE(table<std::string, std::string>({
        {"0", "0"},
        {"-9223372036854775808", "-9223372036854775808"},
        {"12.00", "12"},
        {"\"12,0\"", "12"},
        {"1.2E+03", "1200"},
        {"night_2B", "night_2B"},
        {"Ann", "\"Ann\""},
        {"not", "\"not\""},
        {"_", "\"_\""},
        {"+4912", "\"+4912\""},
        {"0x1f", "\"0x1f\""},
        {"12E3", "\"12E3\""},
        {"1..3", "\"1..3\""},
        {"1.2.2024", "\"1.2.2024\""},
        {"2024-02-01", "\"2024-02-01\""},
        {"f(a)", "\"f(a)\""},
        {"a). b(c", "\"a). b(c\""},
        {R"("a, ""b"" \n")", R"("a, \"b\" \\n")"},
        {"5\" nail", R"("5\" nail")"},
        {"'42", "\"42\""},
        {"'=1+1", "\"=1+1\""},
        {"'s-Hertogenbosch", "\"'s-Hertogenbosch\""},
    }));
    CHECK(readCsv("id,value\nx," + cell, "value") == "{p(" + term + ")}");
}

TEST_CASE("a cell that we cannot hold is reported with its row and column", "[grounder]") {
    const auto [cell, cause] = GENERATE(table<std::string, std::string>({
        {"1.5", "is a decimal number"},
        {"-0,25", "is a decimal number"},
        {"1e-999", "is a decimal number"},
        {"1.000", "is ambiguous"},
        {"1,200", "is ambiguous"},
        {"1.200,50", "thousands separators"},
        {"1\u00A0200", "thousands separators"},
        {"$12", "currency"},
        {"12 €", "currency"},
        {"(12)", "accounting"},
        {"1.23457E+11", "lost digits"},
        {"9223372036854775808", "64 bits"},
        {"1e+999", "64 bits"},
        {"", "the cell is empty"},
        {"\"open", "the quote that opens this cell"},
        {"\"a\"b", "the quote that opens this cell"},
    }));
    CHECK_THAT(readCsv("id;value\n\n\"a\nb\";1\nc;" + cell + "\n"),
               contains("t.csv:5:3: error: row 4, column 2 (value): ") && contains(cause) && contains("  hint: "));
}

TEST_CASE("endings on a column say how to read it", "[grounder]") {
    const std::string table = "zip;price;boss\n007;1,5;ann\n123;19.99;\n";
    CHECK(readCsv(table, "zip@text,price*100") == R"({p("007",150), p("123",1999)})");
    CHECK(readCsv(table, "boss?") == "{p(ann)}");
    CHECK(readCsv(table, "boss@text") == R"({p(""), p("ann")})");
    CHECK(readCsv("kg\n1.234\n2\n", "kg*1000") == "{p(1234), p(2000)}");
    CHECK_THAT(readCsv(table, "price*10"), contains("row 3, column 2") && contains("'price*100'"));
}

TEST_CASE("a scaled column takes units and leading zeros", "[grounder]") {
    CHECK(readCsv("x\n12.50 EUR\n-1 EUR\n0\n", "x*100") == "{p(-100), p(0), p(1250)}");
    CHECK(readCsv("x\n$12\n-$3.50\n$-1\n", "x*100") == "{p(-350), p(-100), p(1200)}");
    CHECK(readCsv("x\nCHF 5\nCHF 07\n", "x*1") == "{p(5), p(7)}");
    CHECK(readCsv("x\n5m2\n7\u00A0m2\n", "x*1") == "{p(5), p(7)}");
    CHECK(readCsv("x\n08\n10\n00\n-07\n+5\n", "x*1") == "{p(-7), p(0), p(5), p(8), p(10)}");
    CHECK_THAT(readCsv("x\n12 kg\n500 g\n", "x*1"), contains("error: row 3") && contains("not in the unit of the"));
    CHECK_THAT(readCsv("x\n12\n500 g\n", "x*1"), contains("error: row 3") && contains("has a unit"));
    CHECK_THAT(readCsv("x\n1.200 EUR\n", "x*100"), contains("is ambiguous"));
    CHECK_THAT(readCsv("x\n12%\n", "x*100"), contains("percent"));
    for (const std::string cell : {"12k", "1.5 million", "3M", "08:30", "1h30", "1-2", "$3 each", "2024-01-02"}) {
        CHECK_THAT(readCsv("x\n" + cell, "x*10"),
                   contains("error: row 2, column 1 (x): '" + cell + "' is not one number"));
    }
    CHECK_THAT(readCsv("x\nmany\n", "x*1"), contains("warning: row 2, column 1 (x): 'many' is text"));
}

TEST_CASE("text that may be meant as numbers stays text, with a warning", "[grounder]") {
    CHECK_THAT(readCsv("x\n007\n"), contains("leading zero") && contains("'x*1'") && contains(R"({p("007")})"));
    CHECK_THAT(readCsv("x\n1.5 kg\n3 g\n"), contains("has a unit") && contains("'x*100'") && contains(R"(p("3 g"))"));
    CHECK_THAT(readCsv("x\n3 boxes\n5 boxes\n"), contains("has a unit"));
    CHECK(readCsv("x\n007\n1 kg\n", "x@text") == R"({p("007"), p("1 kg")})");
    CHECK(readCsv("x\n12A\n14A\n5 High St\n") == R"({p("12A"), p("14A"), p("5 High St")})");
}

TEST_CASE("what is part of a name in the header is no ending", "[grounder]") {
    const std::string table = "#,Licensed?,rate*100,a@text,at: day\n1,yes,5,7,mon\n2,,6,8,tue\n";
    CHECK_THAT(readCsv(table, "Licensed?"), contains("the cell is empty") && contains("'Licensed?\?'"));
    CHECK(readCsv(table, "#,licensed??") == "{p(1,yes)}");
    CHECK(readCsv(table, "licensed@text") == R"({p(""), p("yes")})");
    CHECK(readCsv(table, "rate*100,a@text,at: day") == "{p(5,7,mon), p(6,8,tue)}");
    CHECK(readCsv(table, "rate*100*10") == "{p(50), p(60)}");
    CHECK(readCsv("#2,#1\n5,6\n", "#1") == "{p(6)}");
    CHECK(readCsv("#1,ann\n#2,bob\n", "#1") == R"({p("#1"), p("#2")})");
    CHECK(readCsv("# x,y\n1,2\n", "y,x") == "{p(2,1)}");
}

TEST_CASE("columns are found by name or by number", "[grounder]") {
    CHECK(readCsv("\"price, net\",2024,Имя\n1,2,3\n", "ИМЯ,2024,\"Price,  net\"") == "{p(3,2,1)}");
    CHECK(readCsv("a,A\n1,2\n", "A") == "{p(2)}");
    CHECK(readCsv("Name,\nname,age\nann,31\n", "name") == "{p(ann)}");
    CHECK(readCsv("ann,31\nbob,4\n", "#2,#1") == "{p(4,bob), p(31,ann)}");
    CHECK(readCsv("1,2\n2,3\n") == "{p(1,2), p(2,3)}");
    CHECK(readCsv("a;b,c\n1;x,y\n", "a") == "{p(1)}");
    CHECK(readCsv("Ages\n\nage\n1\n2\n") == "{p(1), p(2)}");
    CHECK(readCsv("name,age\n") == "{}");
}

TEST_CASE("a table that is broken or can be read in two ways is refused", "[grounder]") {
    CHECK_THAT(readCsv("name,age\nann,31\n", "nmae"), contains("no column 'nmae'") && contains("are name, age"));
    CHECK_THAT(readCsv("Age,AGE\n1,2\n", "age"), contains("columns 1 and 2 are both called"));
    CHECK_THAT(readCsv("1,2\n", "#3"), contains("there is no column #3"));
    CHECK_THAT(readCsv("ann,31\nbob,4\n"), contains("row 1, column 2: this is a number"));
    CHECK_THAT(readCsv("price\n1,5\n2,5\n"), contains("row 2: this is a number with a decimal comma"));
    CHECK_THAT(readCsv("a;b,c\n1;x,y\n"), contains("the separator is ambiguous"));
    CHECK_THAT(readCsv("name,age\nann,1\nbob,1,5\n"), contains("row 3, column 3: the row has more cells"));
    CHECK_THAT(readCsv("name,age\nann,1\nbob\n"), contains("row 3, column 2 (age): the cell is empty"));
    CHECK_THAT(readCsv("a,,b\n0,x,y\n"), contains("row 2, column 2: this column has no name"));
    CHECK_THAT(readCsv("a;b\n1.5;\n2.5;\n"),
               contains("row 2, column 1") && contains("row 2, column 2") && !contains("row 3"));
    CHECK_THAT(readCsv(" \n"), contains("the file is empty"));
}

TEST_CASE("doubtful data get a warning", "[grounder]") {
    CHECK_THAT(readCsv("age\n1\nn/a\n2\n"), contains("warning: row 3, column 1 (age): 'n/a' is text among numbers"));
    CHECK_THAT(readCsv("city\nKo\u0308ln\n"), contains("row 2, column 1 (city)") && contains("a separate character"));
    CHECK_THAT(readCsv("Staff\n\nname\nann\n"), contains("warning: row 1 is taken as the header"));
    CHECK_THAT(readCsv("a,b\nb,c\n"), contains("warning: row 1 is taken as the header"));
    CHECK_THAT(readCsv("name\nSmith, John\nDoe, Jane\n"), contains("warning: row 2 is taken as the header"));
    CHECK_THAT(readCsv("x,n\na,1\nb,2\nTotal:,3\n"),
               contains("warning: row 4, column 1 (x): this looks like a row of"));
    CHECK_THAT(readCsv("x,y\na,b\nx,y\n", "x"), contains("row 3, column 1 (x): this row repeats the header"));
}

TEST_CASE("a cell is never program text", "[grounder]") {
    CHECK(answers("#const n = 3. p(n).", withCsv("a\nn\n")) == "{p(3), p(n)}");
    CHECK(load(groundText("", withCsv("a\n-1\n")).bytes).header().dialect == "dlv");
}

TEST_CASE("any text is read as a table or refused", "[grounder]") {
    const std::vector<std::string> pieces{",",    ",",    ";",   "\t",    "\n",   "\n",    "\r", "\"", "\"\"",
                                          " ",    "a",    "b",   "1",     "0",    "-",     ".",  "E+", "'",
                                          "€",    "\xE9", "(",   "sep=;", {'\0'}, "|",     "|",  "  ", "---",
                                          "\n\n", "# ",   "```", "───",   "│",    "Note:", " kg"};
    std::mt19937 random{1};
    for (int round = 0; round < 3000; ++round) {
        std::string text = round % 2 == 0 ? "a,b\n" : "";
        for (auto length = random() % 20; length > 0; --length) {
            text += pieces[random() % pieces.size()];
        }
        INFO(text);
        REQUIRE_NOTHROW(
            groundingError("", withCsv(text, std::array{"", "b*10?,a@text", "#2", "#1,b", "a*1"}.at(round % 5))));
    }
}

} // namespace dlpa::test
