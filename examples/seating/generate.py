#!/usr/bin/env python3
"""Write a random seating instance. Likes and dislikes agree with a hidden seating, so there is a solution."""

import argparse
import itertools
import math
import random


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    parser.add_argument("--persons", type=int, default=25, help="number of guests; there are just enough tables")
    parser.add_argument("--chairs", type=int, default=5, help="chairs at each table")
    parser.add_argument("--like", type=float, default=25, metavar="PERCENT",
                        help="share of the pairs at one hidden table who like each other")
    parser.add_argument("--dislike", type=float, default=25, metavar="PERCENT",
                        help="share of the pairs at different hidden tables who dislike each other")
    parser.add_argument("--seed", type=int, default=1, help="seed of the random choices")
    options = parser.parse_args()
    if options.persons < 1 or options.chairs < 1:
        parser.error("--persons and --chairs must be at least 1")
    if not (0 <= options.like <= 100 and 0 <= options.dislike <= 100):
        parser.error("--like and --dislike must be between 0 and 100")
    return options


def print_share(predicate: str, pairs: list[tuple[int, int]], percent: float, chance: random.Random) -> None:
    for first, second in sorted(chance.sample(pairs, round(len(pairs) * percent / 100))):
        print(f"{predicate}({first},{second}).")


def main() -> None:
    options = parse_options()
    chance = random.Random(options.seed)
    persons = range(1, options.persons + 1)
    table_of = {person: seat // options.chairs for seat, person in enumerate(chance.sample(persons, len(persons)))}
    together: list[tuple[int, int]] = []
    apart: list[tuple[int, int]] = []
    for first, second in itertools.combinations(persons, 2):
        (together if table_of[first] == table_of[second] else apart).append((first, second))

    print(f"nChairs({options.chairs}).")
    for table in range(1, math.ceil(options.persons / options.chairs) + 1):
        print(f"table({table}).")
    for person in persons:
        print(f"person({person}).")
    print_share("like", together, options.like, chance)
    print_share("dislike", apart, options.dislike, chance)


if __name__ == "__main__":
    main()
