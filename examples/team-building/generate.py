#!/usr/bin/env python3
"""Write a random team-building instance. The requirements are those that a hidden team just meets."""

import argparse
import random
from typing import NamedTuple


class Employee(NamedTuple):
    name: str
    sex: str
    skill: str
    salary: int


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    parser.add_argument("--employees", type=int, default=40, help="number of employees to choose from")
    parser.add_argument("--team", type=int, default=10, help="size of the team")
    parser.add_argument("--skills", type=int, default=12, help="number of different skills")
    parser.add_argument("--seed", type=int, default=1, help="seed of the random choices")
    options = parser.parse_args()
    if not 1 <= options.team <= options.employees:
        parser.error("--team must be between 1 and --employees")
    if options.skills < 1:
        parser.error("--skills must be at least 1")
    return options


def main() -> None:
    options = parse_options()
    chance = random.Random(options.seed)
    employees = [
        Employee(f"e{number}", chance.choice("fm"), f"s{chance.randint(1, options.skills)}", chance.randint(30, 120))
        for number in range(1, options.employees + 1)
    ]
    # The hidden team comes from the cheaper half, so that the budget rules out most others.
    cheapest = sorted(employees, key=lambda employee: employee.salary)[:max(options.team, options.employees // 2)]
    team = chance.sample(cheapest, options.team)

    print(f"nEmp({len(team)}).")
    print(f"nSkill({len({member.skill for member in team})}).")
    print(f"budget({sum(member.salary for member in team)}).")
    print(f"maxSal({max(member.salary for member in team)}).")
    print(f"women({sum(member.sex == 'f' for member in team)}).")
    for employee in employees:
        print(f"emp({employee.name},{employee.sex},{employee.skill},{employee.salary}).")


if __name__ == "__main__":
    main()
