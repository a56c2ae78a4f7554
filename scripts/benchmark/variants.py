"""Rewrites a program in gringo's language in ways that keep its answer sets, up to names and hidden atoms."""
import itertools
import re
from collections.abc import Callable, Iterator
from random import Random

Statements = list[str]

STRING = r'"(?:[^"\\]|\\.)*"'
COMMENT = re.compile(rf"{STRING}|(%\*.*?\*%|%[^\n]*)", re.DOTALL)
STATEMENT = re.compile(rf"\s*((?:{STRING}|\.\.|[^.])+\.(?:\s*\[[^\]]*\])?)")
TOKEN = re.compile(rf"{STRING}|#?[\w']+|:-|:~|.", re.DOTALL)
VARIABLE = re.compile(r"_*[A-Z][\w']*")
NAME = re.compile(r"_*[a-z][\w']*")
# The square brackets of classic DLV have a colon, and another meaning.
WEAK_CONSTRAINT = re.compile(r":~(.*)\.\s*\[([^:]*)\]", re.DOTALL)
ONE_ELEMENT = re.compile(r"#minimi[sz]e\s*\{([^:;]*):([^;]*)\}\s*\.", re.DOTALL)


def parse(text: str) -> Statements:
    bare = COMMENT.sub(lambda found: " " if found[1] else found[0], text)
    return [ONE_ELEMENT.sub(r":~ \2. [\1]", statement) for statement in STATEMENT.findall(bare)]


def tokens_with_depth(text: str) -> Iterator[tuple[str, int]]:
    depth = 0
    for token in TOKEN.findall(text):
        depth -= token in (")", "}")
        yield token, depth
        depth += token in ("(", "{")


def renamed(statements: Statements, random: Random) -> Statements:
    """Predicates with arguments get random names, and so another order."""
    names = sorted({token for statement in statements
                    for (token, depth), (following, _) in itertools.pairwise(tokens_with_depth(statement))
                    if depth == 0 and following == "(" and NAME.fullmatch(token) and token != "not"})
    random.shuffle(names)
    new_names = {name: f"predicate{number}" for number, name in enumerate(names)}
    use = re.compile(rf"{STRING}|(?<![#\w'])([\w']+)(?=\(|/[1-9])")
    return [use.sub(lambda found: new_names.get(found[1], found[0]), statement) for statement in statements]


def with_body_shuffled(statement: str, random: Random) -> str:
    rule = re.fullmatch(r"([^\"]*?:[-~])(.*)(\.(?:\s*\[[^\]]*\])?)", statement, re.DOTALL)
    tokens = list(tokens_with_depth(rule[2])) if rule else []
    # The comma after a conditional literal belongs to its condition.
    if not rule or (":", 0) in tokens or (";", 0) in tokens:
        return statement
    literals = ["".join(token for token, _ in group)
                for is_comma, group in itertools.groupby(tokens, (",", 0).__eq__) if not is_comma]
    random.shuffle(literals)
    return f"{rule[1]} {','.join(literals)}{rule[3]}"


def reordered(statements: Statements, random: Random) -> Statements:
    return [with_body_shuffled(statement, random) for statement in random.sample(statements, len(statements))]


def named_bodies(statements: Statements, forbid: str, charge: str) -> Statements:
    """The body of each constraint defines an atom, which is then used by one of the two patterns."""
    result = []
    for number, statement in enumerate(statements):
        if weak := WEAK_CONSTRAINT.fullmatch(statement):
            variables = sorted({token for token in TOKEN.findall(weak[2]) if VARIABLE.fullmatch(token)})
            atom = f"body{number}({','.join(variables)})"
            result += [f"{atom} :- {weak[1]}.", charge.format(atom=atom, weight=weak[2])]
        elif statement.startswith(":-"):
            result += [f"body{number} {statement}", forbid.format(atom=f"body{number}")]
        else:
            result.append(statement)
    return result


def auxiliary(statements: Statements, _: Random) -> Statements:
    return named_bodies(statements, ":- {atom}.", ":~ {atom}. [{weight}]")


def negated(statements: Statements, _: Random) -> Statements:
    return named_bodies(statements, "no_{atom} :- not {atom}. :- not no_{atom}.",
                        "no_{atom} :- {atom}, not {atom}. :~ {atom}, not no_{atom}. [{weight}]")


REWRITINGS: dict[str, Callable[[Statements, Random], Statements]] = {
    "original": lambda statements, _: statements,
    "renamed": renamed,
    "reordered": reordered,
    "auxiliary": auxiliary,
    "negated": negated,
}


def variants(text: str, seed: int) -> dict[str, str]:
    statements = parse(text)
    return {name: "\n".join(rewrite(statements, Random(seed))) + "\n" for name, rewrite in REWRITINGS.items()}
