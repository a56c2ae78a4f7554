#!/usr/bin/env python3
"""Write a random fastfood instance: restaurants at different kilometres of one highway."""

import argparse
import random


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    parser.add_argument("--restaurants", type=int, default=15, help="number of restaurants")
    parser.add_argument("--depots", type=int, default=4, help="number of depots to build")
    parser.add_argument("--length", type=int, default=910, help="length of the highway in kilometres")
    parser.add_argument("--seed", type=int, default=1, help="seed of the random choices")
    options = parser.parse_args()
    if not 1 <= options.restaurants <= options.length + 1:
        parser.error("--restaurants must be between 1 and --length + 1")
    if not 0 <= options.depots <= options.restaurants:
        parser.error("--depots must be between 0 and --restaurants")
    return options


def main() -> None:
    options = parse_options()
    positions = random.Random(options.seed).sample(range(options.length + 1), options.restaurants)

    print(f"nDepots({options.depots}).")
    for number, position in enumerate(sorted(positions), start=1):
        print(f"restaurant(r{number},{position}).")


if __name__ == "__main__":
    main()
