#!/usr/bin/env python3
"""Write a random time-tabling instance. Teachers and their days off fit a hidden timetable, so there is a solution."""

import argparse
import random
from collections import Counter
from typing import NamedTuple

Slot = tuple[int, int]  # A day and a period.

MOST_LECTURES_OF_COURSE = 3
MOST_LECTURES_OF_TEACHER = 6


class Course(NamedTuple):
    group: int
    slots: set[Slot]


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    parser.add_argument("--groups", type=int, default=2, help="number of groups of students, and of rooms")
    parser.add_argument("--courses", type=int, default=4, help="courses of each group")
    parser.add_argument("--days", type=int, default=5, help="days of the week")
    parser.add_argument("--periods", type=int, default=4, help="periods of a day; the last one is unpopular")
    parser.add_argument("--seed", type=int, default=1, help="seed of the random choices")
    options = parser.parse_args()
    if min(options.groups, options.courses, options.days, options.periods) < 1:
        parser.error("--groups, --courses, --days and --periods must be at least 1")
    if options.courses > options.days * options.periods:
        parser.error("--courses must not exceed --days times --periods")
    return options


def schedule_group(group: int, options: argparse.Namespace, chance: random.Random) -> list[Course]:
    """Give every course one slot, and then more on other days while there are any."""
    free = [(day, period) for day in range(1, options.days + 1) for period in range(1, options.periods + 1)]
    chance.shuffle(free)
    courses = [Course(group, {free.pop()}) for _ in range(options.courses)]
    for course in courses:
        for _ in range(chance.randint(1, MOST_LECTURES_OF_COURSE - 1)):
            days = {day for day, _ in course.slots}
            slot = next((slot for slot in free if slot[0] not in days), None)
            if slot is not None:
                free.remove(slot)
                course.slots.add(slot)
    return courses


def assign_teacher(course: Course, teachers: list[set[Slot]], chance: random.Random) -> int:
    """Add the course to the slots of a teacher who has time, or of a new one, and return the teacher's number."""
    available = [
        index for index, busy in enumerate(teachers)
        if busy.isdisjoint(course.slots) and len(busy | course.slots) <= MOST_LECTURES_OF_TEACHER
    ]
    if not available:
        available.append(len(teachers))
        teachers.append(set())
    index = chance.choice(available)
    teachers[index] |= course.slots
    return index + 1


def main() -> None:
    options = parse_options()
    chance = random.Random(options.seed)
    groups = range(1, options.groups + 1)
    courses = [course for group in groups for course in schedule_group(group, options, chance)]
    daily_load = Counter((course.group, day) for course in courses for day, _ in course.slots)

    print(f"day(1..{options.days}).")
    print(f"period(1..{options.periods}).")
    print(f"unpopular({options.periods},1).")
    print(f"dailyLimit({max(daily_load.values())}).")
    for group in groups:
        # In the hidden timetable, each group has a room of its own.
        size = chance.randint(20, 120)
        print(f"group(g{group},{size}).")
        print(f"room(r{group},{size + chance.randint(0, 20)}).")
    teachers: list[set[Slot]] = []
    for number, course in enumerate(courses, start=1):
        print(f"course(c{number},g{course.group},t{assign_teacher(course, teachers, chance)},{len(course.slots)}).")
    for number, busy in enumerate(teachers, start=1):
        free_days = sorted(set(range(1, options.days + 1)) - {day for day, _ in busy})
        if free_days:
            print(f"unavailable(t{number},{chance.choice(free_days)}).")


if __name__ == "__main__":
    main()
