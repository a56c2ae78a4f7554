#include "tests/support/catch.hpp"
#include "tests/support/pipeline.hpp"

namespace dlpa::test {

TEST_CASE("Lists are built, matched and printed", "[grounder]") {
    CHECK(answers("p([a|[b,c]]). p([a,b,c]). q([], [[1],f([2])], [a|b]).") == "{p([a,b,c]), q([],[[1],f([2])],[a|b])}");
    CHECK(answers("p([1,2,3]). q(B,T) :- p([_,B|T]). none :- p([_]). #show q/2. #show none/0.") == "{q(2,[3])}");
    CHECK(answers("link(a,b). link(b,c). link(c,a). walk([Y,X]) :- link(X,Y). #show walk/1."
                  "walk([Z|[Y|T]]) :- walk([Y|T]), link(Y,Z), not #member(Z,[Y|T]).") ==
          "{walk([a,c]), walk([a,c,b]), walk([b,a]), walk([b,a,c]), walk([c,b]), walk([c,b,a])}");
    CHECK(answers("p([1]) v q. :~ p([1]). [1:1]") == "{q}");
}

TEST_CASE("The built-ins on lists, numbers and strings", "[grounder]") {
    const auto [literal, results] = GENERATE(table<std::string, std::string>({
        {"#append([a],[b,c],R)", "r([a,b,c])"},
        {"&append([a],b;R)", ""},
        {"#head([a,b],R)", "r(a)"},
        {"&head([];R)", ""},
        {"#last([a,b],R)", "r(b)"},
        {"#tail([a,b],R)", "r([b])"},
        {"&tail([];R)", "r([])"},
        {"#length([a,[b,c]],R)", "r(2)"},
        {"#member(R,[b,a,b])", "r(a), r(b)"},
        {"#getnth([a,b],2,R)", "r(b)"},
        {"&memberNth([a,b],3;R)", ""},
        {"#insLast([a],b,R)", "r([a,b])"},
        {"#insnth([a],b,2,R)", "r([a,b])"},
        {"#delNth([a,b],1,R)", "r([b])"},
        {"#reverse([a,[b,c]],R)", "r([[b,c],a])"},
        {"&reverse_r([a,[b,c]];R)", "r([[c,b],a])"},
        {"#flatten([a,[[],[b]],c],R)", "r([a,b,c])"},
        {"#select(a,[b,a,a],R)", "r([b,a])"},
        {"#delete([a,b,a],a,R)", "r([b])"},
        {"&delete(a,[a,[a]];R)", "r([[a]])"},
        {"&delete_r(a,[a,[a,b]];R)", "r([[b]])"},
        {"#list(a,b,R)", "r([a,b])"},
        {"#reverse([a,b],[R|_])", "r(b)"},
        {"#member(R,[[a,c],[b,c],[]]), #subList(R,[a,b,c])", "r([]), r([b,c])"},
        {"&int(-1,0;R)", "r(-1), r(0)"},
        {"&int(1,3;R), not &member(R,[2,3];)", "r(1)"},
        {"&int(1,2;R), not &length(a;R), not &int(2,5;R)", "r(1)"},
        {"&abs(2-5;R)", "r(3)"},
        {"&sum(2,3;R+1)", "r(4)"},
        {"&mod(-7,2;R)", "r(-1)"},
        {"&mod(7,0;R)", ""},
        {"&select_r(a,[b,[a,a],a];R)", "r([b,[a],a])"},
        {"&append_str(a,2;R)", "r(a2)"},
        {"&append_str(2,a;R)", R"(r("2a"))"},
        {R"(&length_str("año";R))", "r(3)"},
        {R"(&reverse_str("año";R))", R"(r("oña"))"},
        {R"(&sub_str(2,3,"abcd";R))", R"(r("bc"))"},
        {R"(&sub_str(2,5,"abcd";R))", ""},
        {R"(&to_qstr(b;R), &member_str(R,"abc";))", R"(r("b"))"},
        {"R = #count{X : #member(X,[a,b,a])}", "r(2)"},
    }));
    INFO(literal);
    CHECK(answers("r(R) :- " + literal + ".") == "{" + results + "}");
}

TEST_CASE("Built-ins that are misused", "[grounder]") {
    CHECK_THAT(groundingError("r(R) :- #append([a],R)."), contains("#append takes 3 arguments, not 2"));
    CHECK_THAT(groundingError("r(L) :- #length(L,2)."), contains("unsafe"));
    CHECK_THAT(groundingError("r(R) :- &sum(9223372036854775807,1;R)."), contains("1:9: error: integer overflow"));
    CHECK_THAT(groundingError("r([a b])."), contains("expected ',', '|' or ']'"));
    CHECK_THAT(groundingError("[a]."), contains("where an atom is needed"));
}

} // namespace dlpa::test
