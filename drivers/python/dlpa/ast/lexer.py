"""Tokens, read one at a time because the parser switches between vocabularies.

The text holds one character for each byte of the input, so that offsets give the columns that clingo gives. Strings,
comments and scripts are decoded when they are taken out.

The kind of a token is its name in a syntax error: its usual spelling, or a class such as `<NUMBER>`.
"""

from __future__ import annotations

import re
from functools import cached_property
from typing import Callable, Dict, List, NoReturn, Optional, Pattern

from . import kinds
from .enums import CommentType
from .locations import Source, Span, describe
from .messages import Messages
from .node import AST

IDENTIFIER = "<IDENTIFIER>"
VARIABLE = "<VARIABLE>"
ANONYMOUS = "<ANONYMOUS>"
NUMBER = "<NUMBER>"
STRING = "<STRING>"
THEORY_OPERATOR = "<THEORYOP>"
SCRIPT = "<SCRIPT>"
CODE = "<CODE>"
END = "EOF"

IDENTIFIER_PATTERN = r"[_']*[a-z][A-Za-z0-9_']*"
VARIABLE_PATTERN = r"[_']*[A-Z][A-Za-z0-9_']*"
THEORY_OPERATOR_PATTERN = r"[/!<=>+\-*\\?&@|:;~^.]+"
_NUMBER = r"[1-9][0-9]*|0x[0-9A-Fa-f]+|0o[1-7]+|0b[01]+|0"
_STRING = r'"[^"\\\n\0]*(?:\\["\\n][^"\\\n\0]*)*"'
_BLANKS = r"[ \t\r\n]*"
_SIGNATURE = f"{_BLANKS}(?:[-$]{_BLANKS})?{IDENTIFIER_PATTERN}{_BLANKS}/{_BLANKS}(?:{_NUMBER}){_BLANKS}\\."
_NOTHING = "(?!)"

# The kinds that go with the groups of a vocabulary's pattern. The empty ones need a closer look.
_GROUP_KINDS = ("", IDENTIFIER, THEORY_OPERATOR, VARIABLE, NUMBER, STRING, "")


class Vocabulary:
    """The tokens of one part of the language."""

    def __init__(self, words: Dict[str, str], marks: str, variable: str = VARIABLE_PATTERN, number: str = _NUMBER,
                 string: str = _STRING) -> None:
        self.words = words
        # The last group takes comments, keywords, the end, and any character that fits nowhere.
        self._source = (f"{_BLANKS}(?:({IDENTIFIER_PATTERN})|({marks})|({variable})|({number})|({string})|"
                        r"(%\*?|#!|#[A-Za-z0-9_]*|[\xc0-\xff][\x80-\xbf]*|.|\Z))")

    @cached_property
    def pattern(self) -> Pattern[str]:
        return re.compile(self._source)


def _spelt(words: str) -> Dict[str, str]:
    return {word: word for word in words.split()}


_EXTREMES = {"#inf": "#inf", "#infimum": "#inf", "#sup": "#sup", "#supremum": "#sup"}

NORMAL = Vocabulary(
    {**_spelt("; .. . : :- :~ , | [ ] ( ) { } + - ** \\ * > < >= <= != = / @ & ^ ~ ? not #include #edge #heuristic "
              "#project #show #const #minimize #maximize #program #external #defined #true #false #sum #sum+ #count "
              "#min #max #theory"),
     **_EXTREMES, "==": "=", "<>": "!=", "#minimise": "#minimize", "#maximise": "#maximize", "_": ANONYMOUS},
    r"[(),;|\[\]{}+\-\\/@&^~?]|\.\.?|:[-~]?|\*\*?|[>=]=?|<[=>]?|!=|#sum\+")
THEORY = Vocabulary({**_spelt("; . : :- , [ ] ( ) { } not"), **_EXTREMES}, r"[(),\[\]{}]|" + THEORY_OPERATOR_PATTERN)
DEFINITION = Vocabulary(_spelt("; . : , { } / & left right head body any binary unary directive"), "[;.:,{}/&]",
                        variable=_NOTHING, string=_NOTHING)
_SCRIPT_HEAD = Vocabulary(_spelt("("), r"\(", _NOTHING, _NOTHING, _NOTHING)
_SCRIPT_CODE = Vocabulary({}, _NOTHING)

_SHOW_SIGNATURE = re.compile("#show" + _SIGNATURE)
_BLOCK_COMMENT_MARK = re.compile(r"\*%|%\*|%[^\n]*")
_LINE_BLANKS = " \t\r"


class AbandonedStatement(Exception):
    """Gives up on the current statement after an error."""


def decode(text: str) -> str:
    """The characters that a piece of the lexer's text encodes."""
    return text if text.isascii() else text.encode("latin-1").decode("utf-8", "surrogateescape")


class Lexer:
    """Holds the current token, and delivers the comments on the way to it."""

    def __init__(self, filename: str, data: bytes, deliver: Callable[[AST], None], messages: Messages) -> None:
        text = data.decode("latin-1")
        self.text = text if text.endswith("\n") else text + "\n"
        self.source = Source(filename, self.text)
        self.deliver = deliver
        self.messages = messages
        self.kind = ""
        self.token = ""
        self.begin = 0
        self.end = 0
        self.previous_end = 0
        self.token_count = 0
        self._next_reported_token = 0
        # While this is a list, comments wait in it.
        self.held_comments: Optional[List[AST]] = None
        self.use(NORMAL)

    def use(self, vocabulary: Vocabulary) -> None:
        """Chooses the vocabulary for the tokens after the current one."""
        self._vocabulary = vocabulary
        self._words = vocabulary.words
        self._match = vocabulary.pattern.match

    def advance(self) -> None:
        """Moves to the next token."""
        offset = self.previous_end = self.end
        self.token_count += 1
        if self._vocabulary is _SCRIPT_CODE:
            self._read_code()
            return
        while True:
            match = self._match(self.text, offset)
            assert match is not None
            group = match.lastindex or 0
            token = self.token = match[group]
            self.begin, self.end = match.span(group)
            if group < 6:
                self.kind = self._words.get(token) or _GROUP_KINDS[group]
                return
            self.kind = self._read_unusual(token)
            if self.kind:
                return
            offset = self.end

    def accept(self, kind: str) -> bool:
        """Skips the current token if it is of this kind."""
        if self.kind != kind:
            return False
        self.advance()
        return True

    def require(self, kind: str, expected: Optional[str] = None) -> None:
        """Fails unless the current token is of this kind, which the error names unless told otherwise."""
        if self.kind != kind:
            self.fail(_quoted(kind) if expected is None else expected)

    def expect(self, kind: str, expected: Optional[str] = None) -> str:
        """Skips the current token, which must be of this kind, and gives its text."""
        if self.kind != kind:
            self.require(kind, expected)
        token = self.token
        self.advance()
        return token

    def fail(self, expected: str = "") -> NoReturn:
        """Abandons the statement at the current token. `expected` lists what would have fitted, if that is short."""
        if self.token_count >= self._next_reported_token:
            self.report_unexpected(expected)
        raise AbandonedStatement

    def span(self, begin: int) -> Span:
        """From an offset to the end of the last token that was skipped."""
        return (self.source, begin, self.previous_end)

    def report(self, text: str) -> None:
        """Reports an error at the current token."""
        self.messages.error(describe(self.source.location(self.begin, self.end)), text)

    def report_unexpected(self, expected: str = "") -> None:
        is_option = self.kind == IDENTIFIER and self._vocabulary is NORMAL and self.token in ("default", "override")
        name = self.token if is_option else _quoted(self.kind)
        self.report(f"syntax error, unexpected {name}" + (f", expecting {expected}" if expected else ""))

    def skip_statement(self) -> None:
        """Moves to the next full stop, or to the end."""
        if self._vocabulary in (THEORY, DEFINITION):
            self.use(NORMAL)
        while self.kind not in (".", END):
            self.advance()
        # The full stop may not have ended the statement, so an error right after it is likely to be an echo.
        self._next_reported_token = self.token_count + 3

    def release_comments(self) -> None:
        comments, self.held_comments = self.held_comments, None
        for comment in comments or ():
            self.deliver(comment)

    def _read_unusual(self, token: str) -> str:
        """Gives the kind of a token from the pattern's last group, or nothing if the parser is not to see it."""
        if not token:
            return self._reach_end()
        if token == "%*":
            return self._read_block_comment()
        if token in ("%", "#!"):
            line = self.text[self.begin:self.text.index("\n", self.begin)]
            self.end = self.begin + len(line.rstrip("\r"))
            self._deliver_comment(CommentType.Line)
            return ""
        if self._vocabulary is NORMAL:
            if token.startswith("#show") and _SHOW_SIGNATURE.match(self.text, self.begin):
                self.end = self.begin + len("#show")
                return "#showsig"
            if token == "#script":
                self.use(_SCRIPT_HEAD)
                return SCRIPT
        elif self._vocabulary is _SCRIPT_HEAD and token == ")":
            self.use(_SCRIPT_CODE)
            return ")"
        if token not in self._words:
            self.report("lexer error, unexpected " + token.encode("latin-1").decode("utf-8", "backslashreplace"))
        return self._words.get(token, "")

    def _reach_end(self) -> str:
        self.begin = len(self.text)
        self.end = self.begin + 1
        return END

    def _reach_end_early(self) -> str:
        self._reach_end()
        self.report("lexer error, unexpected <EOF>")
        return END

    def _read_block_comment(self) -> str:
        # Block comments nest, and a line comment inside one hides the delimiters on its line.
        depth = 1
        for mark in _BLOCK_COMMENT_MARK.finditer(self.text, self.end):
            depth += (mark[0] == "%*") - (mark[0] == "*%")
            if depth == 0:
                self.end = mark.end()
                self._deliver_comment(CommentType.Block)
                return ""
        return self._reach_end_early()

    def _deliver_comment(self, comment_type: CommentType) -> None:
        value = decode(self.text[self.begin:self.end])
        comment = AST(kinds.COMMENT, [(self.source, self.begin, self.end), value, int(comment_type)])
        if self.held_comments is None:
            self.deliver(comment)
        else:
            self.held_comments.append(comment)
        # As in clingo, a comment between `#script` and its code ends the script.
        if self._vocabulary is _SCRIPT_HEAD:
            self.use(NORMAL)

    def _read_code(self) -> None:
        self.use(NORMAL)
        stop = self.text.find("#end", self.end)
        if stop < 0:
            self.kind = self._reach_end_early()
            return
        code = self.text[self.end:stop].lstrip(_LINE_BLANKS)
        self.kind, self.token = CODE, decode(code.rstrip(_LINE_BLANKS))
        self.begin, self.end = stop - len(code), stop + len("#end")


def _quoted(kind: str) -> str:
    return '","' if kind == "," else kind
