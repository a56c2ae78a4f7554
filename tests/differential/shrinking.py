"""Cuts a failing program down."""

import re

TOKEN = re.compile(r'\s*(?:"(?:\\.|[^"\\])*"|[#\w\']+|:-|:~|\.\.|[<>!=]=|\*\*|\S)')
LONGEST_CUT = 12


def without_runs(parts, longest, still_fails):
    """Drops runs of neighbouring parts until each part left is needed."""
    size = None
    while size != len(parts):
        size = len(parts)
        for length in range(longest, 0, -1):
            for start in reversed(range(len(parts))):
                fewer = parts[:start] + parts[start + length:]
                if start + length <= len(parts) and still_fails("".join(fewer)):
                    parts = fewer
    return "".join(parts)


def shrink(statements, still_fails):
    """First whole statements, then tokens. `still_fails` is false for a text that is no program."""
    text = without_runs([statement + "\n" for statement in statements], 1, still_fails)
    return without_runs(TOKEN.findall(text), LONGEST_CUT, still_fails).strip()
