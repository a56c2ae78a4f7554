// The grammar. Its steps drive a stack machine, the TreeBuilder, so a rule must not fail once one of its steps has
// run: alternatives are told apart by their first token or by looking ahead.
//
// Only what follows tells the atom `Done` from the variable in `Done < 3`. So an atom is first read as a term.
#pragma once

#include "grounder/parse/lexical.hpp"

namespace dlpa::grounder::grammar {

using Build = TreeBuilder;

// Terms

struct AnyTerm;
struct Factor;
struct NeededTerm : Expect<AnyTerm, "a term"> {};
struct NeededFactor : Expect<Factor, "a term"> {};
struct TermList : seq<NeededTerm, star<Comma, NeededTerm>> {};

/// Bounds the depth of the parser's own recursion.
template <class Opening, class... Rest>
struct Nested : seq<Token<On<Opening, &Build::descend>>, Rest..., Do<&Build::ascend>> {};

struct Arguments : Nested<one<'('>, Do<&Build::openList>, TermList, Expect<Sign<")">, "',' or ')'">> {};
struct Name
    : sor<On<LowerName, &Build::pushConstant>, On<UpperName, &Build::pushVariable>, On<Quoted, &Build::pushString>> {};
struct Named : seq<Token<Name>, opt<On<Arguments, &Build::applyName>>> {};
struct Primary
    : sor<Token<On<Digits, &Build::pushNumber>>, Named, Token<On<Word<"_">, &Build::pushVariable>>,
          Token<On<Word<"#maxint">, &Build::pushMaxInt>>, Nested<one<'('>, NeededTerm, Expect<Sign<")">, "')'">>> {};

template <char Spelling, Operator Operation>
using Prefixed = On<Nested<one<Spelling>, NeededFactor>, &Build::applyUnary, Operation>;
template <Text Spelling, class Operand, Operator Operation>
using Infixed = On<seq<Sign<Spelling>, Expect<Operand, "a term">>, &Build::applyBinary, Operation>;

struct Factor : sor<Primary, Prefixed<'-', Operator::Negate>, Prefixed<'~', Operator::Complement>> {};
struct Product
    : seq<Factor, star<sor<Infixed<"*", Factor, Operator::Multiply>, Infixed<"/", Factor, Operator::Divide>>>> {};
struct Sum : seq<Product, star<sor<Infixed<"+", Product, Operator::Add>, Infixed<"-", Product, Operator::Subtract>>>> {
};
struct AnyTerm : seq<Sum, opt<On<seq<Sign<"..">, Expect<Sum, "a term">>, &Build::applyInterval>>> {};

// Literals

template <Text Spelling, Comparator Meaning>
using Compares = Token<On<Chars<Spelling>, &Build::pushComparator, Meaning>>;

/// In a ground set such as `{<1 : a>, <2 : b>}`, this '>' is a bracket.
struct ClosingAngle : seq<one<'>'>, Blanks, one<',', '}'>> {};
struct Relation
    : seq<not_at<ClosingAngle>, sor<Compares<"<=", Comparator::LessOrEqual>, Compares<"<>", Comparator::NotEqual>,
                                    Compares<"<", Comparator::Less>, Compares<">=", Comparator::GreaterOrEqual>,
                                    Compares<">", Comparator::Greater>, Compares<"==", Comparator::Equal>,
                                    Compares<"=", Comparator::Equal>, Compares<"!=", Comparator::NotEqual>>> {};

struct NeededArguments : Expect<Arguments, "'('"> {};
template <Text Spelling, Operator Operation>
using PrefixArithmetic = On<seq<Sign<Spelling>, NeededArguments>, &Build::pushPrefixArithmetic, Operation>;
template <Text Spelling, auto Step, auto... Meaning>
using NamedBuiltIn = On<seq<Keyword<Spelling>, NeededArguments>, Step, Meaning...>;

/// Tells `-(X,Y,Z)` from `-(X+Y) < Z`.
struct PrefixMinusAhead : at<one<'-'>, Blanks, one<'('>, star<sor<Quoted, not_one<'(', ')', ','>>>, one<','>> {};
struct BuiltIn
    : sor<On<seq<Relation, NeededArguments>, &Build::pushPrefixComparison>, PrefixArithmetic<"+", Operator::Add>,
          seq<PrefixMinusAhead, PrefixArithmetic<"-", Operator::Subtract>>, PrefixArithmetic<"*", Operator::Multiply>,
          PrefixArithmetic<"/", Operator::Divide>,
          NamedBuiltIn<"#mod", &Build::pushPrefixArithmetic, Operator::Remainder>,
          NamedBuiltIn<"#absdiff", &Build::pushPrefixArithmetic, Operator::Distance>,
          NamedBuiltIn<"#succ", &Build::pushNeighbour, Operator::Add>,
          NamedBuiltIn<"#prec", &Build::pushNeighbour, Operator::Subtract>, NamedBuiltIn<"#int", &Build::pushInt>> {};

/// `non`, `NOT` and `NON` are also good names, so they negate only what looks like a literal.
struct Negation
    : sor<Keyword<"not">, Token<seq<sor<Word<"non">, Word<"NOT">, Word<"NON">>,
                                    at<Blanks, sor<NameCharacter, one<'"', '#', '-', '~', '+', '*', '/'>,
                                                   seq<plus<one<'<', '>', '=', '!'>>, Blanks, one<'('>>>>>>> {};

/// `Special` may stand where the grammar wants a literal or the right side of a comparison.
template <class Special, class SpecialAfterGuard>
struct Positive : sor<Special, BuiltIn,
                      seq<AnyTerm, sor<seq<Relation, sor<SpecialAfterGuard, On<NeededTerm, &Build::pushComparison>>>,
                                       Do<&Build::pushAtomLiteral>>>> {};
template <class Unsigned>
struct WithSign : sor<On<seq<Negation, Expect<Unsigned, "an atom after the negation">>, &Build::finishLiteral, true>,
                      On<Unsigned, &Build::finishLiteral, false>> {};
template <class Member> struct ListOf : seq<Member, star<Comma, Expect<Member, "a literal after ','">>> {};

struct PlainLiteral : WithSign<Positive<failure, failure>> {};
using SetElement = On<seq<Do<&Build::openElement>, TermList, Expect<Sign<":">, "',' or ':' in the set">,
                          Expect<ListOf<PlainLiteral>, "a literal after ':'">>,
                      &Build::closeElement>;
struct GroundElement : seq<Sign<"<">, SetElement, Expect<Sign<">">, "',' or '>'">> {};
struct SetContent : sor<at<one<'}'>>, seq<GroundElement, star<Comma, Expect<GroundElement, "'<'">>>, SetElement> {};

struct FunctionName : Token<On<seq<one<'#'>, sor<Word<"count">, Word<"sum">, Word<"times">, Word<"min">, Word<"max">>>,
                               &Build::openAggregate>> {};
struct SetAndRightGuard : seq<Expect<Sign<"{">, "'{'">, SetContent, Expect<Sign<"}">, "',' or '}'">,
                              opt<Relation, NeededTerm, Do<&Build::addGuard, Build::Side::Right>>> {};
using BareAggregate = On<seq<FunctionName, SetAndRightGuard>, &Build::closeAggregate>;
using GuardedAggregate =
    On<seq<FunctionName, Do<&Build::addGuard, Build::Side::Left>, SetAndRightGuard>, &Build::closeAggregate>;

struct BodyLiteral : WithSign<Positive<BareAggregate, GuardedAggregate>> {};

// Statements

struct Body : seq<opt<ListOf<BodyLiteral>>, Expect<FullStop, "',' or '.'">> {};
using HeadAtom = On<AnyTerm, &Build::pushHeadAtom>;
struct Or : sor<Keyword<"v">, Sign<"|">, Sign<";">> {};
struct Head : seq<HeadAtom, star<Or, Expect<HeadAtom, "an atom">>> {};
struct HardRule
    : sor<seq<Sign<":-">, Body>, seq<Head, sor<FullStop, seq<Expect<Sign<":-">, "'.', ':-' or 'v'">, Body>>>> {};

struct OptionalTerm : sor<AnyTerm, Do<&Build::pushOne>> {};
struct WeightAndLevel : sor<seq<Sign<"[">, OptionalTerm, Expect<Sign<":">, "':', as in [weight:level]">, OptionalTerm,
                                Expect<Sign<"]">, "']'">>,
                            seq<Do<&Build::pushOne>, Do<&Build::pushOne>>> {};
struct WeakRule : seq<Sign<":~">, Body, WeightAndLevel, Do<&Build::setPenalty>> {};

struct Definition : seq<Expect<Token<On<LowerName, &Build::pushConstant>>, "a name that starts with a small letter">,
                        Expect<Sign<"=">, "'='">, NeededTerm> {};
struct Directive : seq<sor<On<seq<Keyword<"#maxint">, Expect<Sign<"=">, "'='">, NeededTerm>, &Build::defineMaxInt>,
                           On<seq<Keyword<"#const">, Definition>, &Build::defineConstant, false>>,
                       Expect<FullStop, "'.'">> {};

/// A short cut for the bulk of most inputs. It may fail half-way, since it builds nothing until its end.
struct FactArgument : Token<sor<On<Digits, &Build::addFactNumber>, On<LowerName, &Build::addFactConstant>,
                                On<Quoted, &Build::addFactString>>> {};
struct PlainFact : seq<Token<On<LowerName, &Build::openFact>>, opt<Sign<"(">, list<FactArgument, Comma>, Sign<")">>,
                       On<FullStop, &Build::closeFact>> {};

struct Statement : sor<PlainFact, Directive, On<sor<WeakRule, HardRule>, &Build::closeRule>> {};
struct ByteOrderMark : Chars<"\xEF\xBB\xBF"> {};
struct File : seq<Token<opt<ByteOrderMark>>, star<Statement>, Expect<eof, "a rule, a fact or a directive">> {};

struct CommandLineDefinition
    : seq<Blanks, On<Definition, &Build::defineConstant, true>, Expect<eof, "the end of the definition">> {};

} // namespace dlpa::grounder::grammar
