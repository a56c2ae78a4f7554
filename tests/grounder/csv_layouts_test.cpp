#include "tests/support/catch.hpp"
#include "tests/support/csv.hpp"

namespace dlpa::test {

TEST_CASE("bars and aligned blanks separate cells", "[grounder][tables]") {
    const std::string table = GENERATE(
        "name|age\nann|31\nBo Xu|4\n", "Staff\nname | age\nann | 31\nBo Xu | 4\n",
        "| name | age |\n|:--|--:|\n| ann | 31 |\n| Bo Xu | 4 |\n",
        "Staff, all\n\n| name | age |\n| - | - |\n| ann | 31 |\n| Bo Xu | 4 |\n\nThere are more to come.\n",
        " name  | age \n-------+-----\n ann   |  31\n Bo Xu |   4\n(2 rows)\n\n",
        "+---+---+\n| name | age |\n+---+---+\n| ann | 31 |\n| Bo Xu | 4 |\n+---+---+\n2 rows in set (0.00 sec)\n",
        "┌──┬──┐\n│ name │ age │\n├──┼──┤\n│ ann │ 31 │\n│ Bo Xu │ 4 │\n└──┴──┘\n",
        "```csv\nname,age\nann,31\nBo Xu,4\n```\n", "name   age\nann     31\nBo Xu    4\n",
        "name   age\n-----  ---\nann    31\nBo Xu  4\n", "name\t\tage\nann\t\t31\nBo Xu\t4\n",
        "Staff list\nname   age\nann     31\nBo Xu    4\n\nSource: the office\n");
    INFO(table);
    CHECK(readCsv(table) == R"({p(ann,31), p("Bo Xu",4)})");
    CHECK(readCsv(table, "age,name") == R"({p(4,"Bo Xu"), p(31,ann)})");
}

TEST_CASE("single blanks separate numbers, and columns that are asked for", "[grounder][tables]") {
    for (const char* table :
         {"1 2\n3 400\n", "from to\n1 2\n3 400\n", "# edges\n# from to\n1 2\n3 400\n", " 1   2\n 3 400\n"}) {
        CHECK(readCsv(table) == "{p(1,2), p(3,400)}");
    }
    CHECK(readCsv("1 2") == "{p(1,2)}");
    CHECK(readCsv("# from to\n1 2\n", "to,from") == "{p(2,1)}");
    CHECK(readCsv("# edges\n1\t2\n2\t3\n", "#2") == "{p(2), p(3)}");
    CHECK(readCsv("name price\nann 1,50\n\"Bo Xu\" 2\n", "name,price*100") == R"({p(ann,150), p("Bo Xu",200)})");
    CHECK(readCsv("ann 31\nbob 4\n", "#2,#1") == "{p(4,bob), p(31,ann)}");
    CHECK(readCsv("| a | b |\n|---|---|\n| x | y |\n", "#2") == "{p(y)}");
    CHECK(readCsv(" name\n------\n Bo Xu\n(1 row)\n") == R"({p("Bo Xu")})");
    CHECK_THAT(readCsv("a  b  c\nx     z\nu  v  w\n", "b"),
               contains("row 2") && contains("has 2 cells and the table 3"));
    CHECK_THAT(readCsv("| a | b |\n|---|---|\n| x \\| y | z |\n", "b"), contains("with bars as the separator"));
}

TEST_CASE("blanks and bars in cells leave a table as it is", "[grounder][tables]") {
    CHECK(readCsv("city\nNew York\nSan Jose\n") == R"({p("New York"), p("San Jose")})");
    CHECK(readCsv("room\nRoom 1\nRoom 2\n") == R"({p("Room 1"), p("Room 2")})");
    CHECK(readCsv("full name\nAnn Li\n", "full name") == R"({p("Ann Li")})");
    CHECK(readCsv("555 1234\n555 9876\n", "#1") == R"({p("555 1234"), p("555 9876")})");
    CHECK(readCsv("id,tags\n1,a|b\n2,c|d\n") == R"({p(1,"a|b"), p(2,"c|d")})");
    CHECK(readCsv("id,t\n1,\"\na|b\nx|1\ny|2\nz|3\"\n") == R"({p(1,"a|b\nx|1\ny|2\nz|3")})");
    CHECK(readCsv("name\nann\nbob\n---\ncy\n") == R"({p(ann), p(bob), p(cy), p("---")})");
    CHECK(readCsv("#,35\n%,37\n", "#2") == "{p(35), p(37)}");
}

TEST_CASE("a file that can be read in two ways gets a message", "[grounder][tables]") {
    const auto [text, columns, message] = GENERATE(table<std::string, std::string, std::string>({
        {"name age\nann 31\nbob 4\n", "", "one column, but the separator may be blanks"},
        {"phone number\n555 1234\n555 9876\n", "", "one column, but the separator may be blanks"},
        {"from to\n1 200\n2 300\n", "", "one column, but the separator may be blanks"},
        {"full name\nAnn Li\nBo Xu\n", "name", "this may be the name of one column"},
        {"tags\na|b\nc|d\n", "", "one column, but the separator may be bars"},
        {"a|b,c\nx|y,z\n", "", "split at commas, but the separator may be bars"},
        {"name:age\nann:31\n", "", "sep=:"},
        {"1,50\n2,75\n", "#1*100", "it may be a decimal comma"},
        {"a,b\nx,y\n\nc,d,e\nu,v,w\nr,s,t\n", "", "rows 1 to 2 are skipped as notes above the header"},
        {"a,b\nx,y\n\nc,d\nu,v\n", "a", "warning: row 4: this may be the start of another table"},
        {"a,b\nx,1\n\nc,d\nu,2\n", "", "warning: row 4: this may be the start of another table"},
        {"a,b\nx,y\n\nc,d\nu,1\nv,2\n", "", "error: row 4: another table starts here"},
        {"1,2\n3,4\n\n5,6,7\n8,9,1\n", "#1,#2", "row 4: this may be the start of another table"},
        {"a,b\nx,y\nday,shift\nu,v\n", "a", "row 3: this may be a note or the start of another table"},
        {"a,b,,c,d\n1,2,,3,4\n", "", "another may start in column 4"},
        {"a,b,,c,d\n1,2,,3,4\n,,,5,6\n7,8,,9,9\n", "a", "error: row 4, column 1 (a): these columns go on"},
        {"Report,Staff list\nDate,2024-01-01\nwho,where\nann,rome\nbob,oslo\n", "", "row 3 may be the header"},
        {"Firm,Acme\nwho,years\nann,31\nbob,4\n", "", "row 2 may be the header"},
        {"Firm,Acme\n\nwho,where\nann,rome\nbob,oslo\n", "", "row 3 may be the header"},
        {"Firm,Acme\nname,city\nann,rome\nbob,oslo\n", "", "row 2 may be the header"},
        {"a,b\n,kg\nx,1\n", "b", "a row of units under the header"},
        {"a,b\n--,--\nx,y\n", "", "a line under the header"},
        {"a,b\nx,1\ny,2\n\nconfidential\n", "a", "row 5: this may be a note"},
        {"a,b\nx,u\ny,v\nExported,2024-01-01\n", "", "row 4: this may be a note"},
        {"a,b\n1,x,2\n2,y,3\n", "", "if the header lacks a name for the first column"},
    }));
    CHECK_THAT(readCsv(text, columns), contains(message) && contains("  hint: "));
}

TEST_CASE("the names of columns choose among the tables of a file", "[grounder][tables]") {
    const std::string text =
        GENERATE("who,where\nann,rome\nbob,oslo\n\nwhen,need,slot\nmon,2,early\ntue,1,late\n",
                 "when,need,slot\nmon,2,early\ntue,1,late\n\nwho,where\nann,rome\nbob,oslo\n",
                 "Staff,,\nwho,where,\nann,rome,\nbob,oslo,\n,,\nDays,,\nwhen,need,slot\nmon,2,early\ntue,1,late\n",
                 "who,where\nann,rome\nbob,oslo\nSource: the office\n\nwhen,need\nmon,2\ntue,1\n",
                 "|who|where|\n|-|-|\n|ann|rome|\n|bob|oslo|\n\n|when|need|\n|-|-|\n|mon|2|\n|tue|1|\n",
                 "who,where,,when,need,,n\nann,rome,,mon,2,,1\nbob,oslo,,tue,1,,2\n,,,,,,3\n");
    INFO(text);
    CHECK(readCsv(text, "who,where") == "{p(ann,rome), p(bob,oslo)}");
    CHECK(readCsv(text, "when,need") == "{p(mon,2), p(tue,1)}");
    CHECK_THAT(readCsv(text), contains("name the columns of the table that you want"));
}

TEST_CASE("a second table is found however long the first is", "[grounder][tables]") {
    std::string text = "a,b\n";
    for (int row = 0; row < 1000; ++row) {
        text += "x,y\n";
    }
    text += "\nDays\nc,d\n";
    for (int row = 0; row < 1000; ++row) {
        text += "u,1\n";
    }
    CHECK(readCsv(text, "a,b") == "{p(x,y)}");
    CHECK(readCsv(text, "c,d") == "{p(u,1)}");
    CHECK_THAT(readCsv(text), contains("error: row 1004: another table starts here"));
}

TEST_CASE("notes below the data are skipped, and data after an empty row are not", "[grounder][tables]") {
    for (const std::string notes : {"\nSource: HR\n", "Source: HR\n", ",\n* not yet final,\nask Kim,\n", "# end\n",
                                    "\nAll ages are as of May.\n"}) {
        CHECK(readCsv("name,age\nann,31\nbob,4\n" + notes) == "{p(ann,31), p(bob,4)}");
    }
    CHECK(readCsv("name,age\nann,31\n\nbob,n/a\ncy,4\n", "name") == "{p(ann), p(bob), p(cy)}");
    CHECK(readCsv("name,city\nann,rome\n\nbob,rome\ncy,oslo\n", "name") == "{p(ann), p(bob), p(cy)}");
    CHECK(readCsv("name,city\n\nann,rome\n\nbob,oslo\n\ncy,bonn\n") == "{p(ann,rome), p(bob,oslo), p(cy,bonn)}");
    CHECK(readCsv("name,away\nann,mon\nbob,tue\ncy,\n", "name") == "{p(ann), p(bob), p(cy)}");
    CHECK(readCsv("a,,b\n1,,\n2,,x\n3,,\n", "b?") == "{p(x)}");
    CHECK(readCsv("# By: me\n# In: May\n\ncity\nrome\n") == "{p(rome)}");
    CHECK(readCsv("source,target\nx,y\nu,v\n") == "{p(u,v), p(x,y)}");
}

TEST_CASE("the first column needs no name", "[grounder][tables]") {
    for (const char* table : {",name\n0,ann\n1,bob\n", "\"\";\"name\"\n\"0\";\"ann\"\n\"1\";\"bob\"\n",
                              "|   | name |\n|--:|:--|\n| 0 | ann |\n| 1 | bob |\n"}) {
        CHECK(readCsv(table) == "{p(0,ann), p(1,bob)}");
        CHECK(readCsv(table, "name,#1") == "{p(ann,0), p(bob,1)}");
    }
    CHECK(readCsv(",a,b\na,0,1\nb,1,0\n") == "{p(a,0,1), p(b,1,0)}");
    CHECK(readCsv("   name  age\n0   ann   31\n1   bob    4\n") == "{p(0,ann,31), p(1,bob,4)}");
    CHECK(readCsv(",Details\nname,age\nann,31\n") == "{p(ann,31)}");
}

TEST_CASE("one named column can have decimal commas", "[grounder][tables]") {
    for (const char* table :
         {"price\n1,50\n2,00\n", "price\n1,5\n2\n", "Prices, net\n\nprice\n1,50 €\n2,00 €\n",
          "price\n1,50 EUR\n2,00 EUR\n", "price\n01,50\n02,00\n", "price\n1,50\n2,00\n\nSource: HR\n"}) {
        INFO(table);
        CHECK(readCsv(table, "price*100") == "{p(150), p(200)}");
    }
    CHECK_THAT(readCsv("name\nann,31\nbob,4\n", "name"), contains("the row has more cells"));
}

} // namespace dlpa::test
