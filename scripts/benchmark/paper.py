"""The paper suite: the problems of the DLP^A paper, and load balancing. All lean on aggregates."""
import functools
import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from random import Random

from .case import Case, generated
from .instances import facts, random_edges, up_to

CHAIRS = 5
MOTORWAY_KILOMETRES = 910
DAYS, HOURS, COURSES_PER_GROUP = 5, 8, 7


def seating(random: Random, tables: int, like_percent: int, dislike_percent: int) -> str:
    guests = up_to(tables * CHAIRS)
    # Likes and dislikes follow a hidden seating, so that an answer set exists.
    table = {guest: seat // CHAIRS for seat, guest in enumerate(random.sample(guests, len(guests)))}
    couples = list(itertools.combinations(guests, 2))
    together = [(one, other) for one, other in couples if table[one] == table[other]]
    apart = [(one, other) for one, other in couples if table[one] != table[other]]
    return (facts("person", guests) + facts("table", up_to(tables)) + facts("nChairs", [CHAIRS])
            + facts("like", random.sample(together, len(together) * like_percent // 100))
            + facts("dislike", random.sample(apart, len(apart) * dislike_percent // 100)))


def motorway(random: Random, restaurants: int) -> list[int]:
    return sorted(random.sample(range(MOTORWAY_KILOMETRES + 1), restaurants))


def sites(predicate: str, positions: Iterable[int]) -> str:
    return facts(predicate, ((f"r{position}", position) for position in positions))


def fastfood(random: Random, restaurants: int, depots: int) -> str:
    return sites("restaurant", motorway(random, restaurants)) + facts("depots", [depots])


def cheapest_depots(positions: Sequence[int], depots: int) -> tuple[int, ...]:
    """Each depot serves a stretch of the sorted positions, and does so most cheaply from its median."""
    @functools.cache
    def cheapest(first: int, remaining: int) -> tuple[int, tuple[int, ...]]:
        ends = range(first + 1, len(positions) - remaining + 2) if remaining > 1 else [len(positions)]
        placements = []
        for end in ends:
            median = positions[(first + end) // 2]
            cost, others = cheapest(end, remaining - 1) if remaining > 1 else (0, ())
            cost += sum(abs(position - median) for position in positions[first:end])
            placements.append((cost, (median, *others)))
        return min(placements)

    return cheapest(0, depots)[1]


def fastfood_check(random: Random, restaurants: int, depots: int) -> str:
    # An optimal placement is the hard case: every other one has to be refuted.
    positions = motorway(random, restaurants)
    return sites("restaurant", positions) + sites("given", cheapest_depots(positions, depots))


def team(random: Random, employees: int, size: int) -> str:
    staff = ((employee, random.choice(["female", "male", "male"]), f"skill{random.randint(1, 2 * size)}",
              random.randint(300, 990)) for employee in up_to(employees))
    limits = {"size": size, "skills": size * 9 // 10, "budget": size * 480, "ceiling": 900, "women": size // 2}
    return facts("employee", staff) + "".join(facts(name, [limit]) for name, limit in limits.items())


def timetable(random: Random, groups: int) -> str:
    teachers = up_to(3 * groups)
    turns = itertools.cycle(random.sample(teachers, len(teachers)))
    courses = ((f"course{group}_{number}", group, next(turns), random.randint(3, 5))
               for group in up_to(groups) for number in up_to(COURSES_PER_GROUP))
    return (facts("course", courses) + facts("group", up_to(groups)) + facts("teacher", teachers)
            + facts("day", up_to(DAYS)) + facts("hour", up_to(HOURS)) + facts("rooms", [groups * 4 // 5 + 1])
            + facts("dayOff", ((teacher, random.randint(1, DAYS)) for teacher in teachers)))


def balance(random: Random, jobs: int, machines: int) -> str:
    lengths = [random.randint(5, 60) for _ in range(jobs)]
    even_load = math.ceil(sum(lengths) / machines)
    # The marks start above the even load, since proving that bound would be a pigeonhole problem.
    return (facts("job", enumerate(lengths, 1)) + facts("machine", up_to(machines))
            + facts("conflict", random_edges(random, jobs, jobs)) + facts("mark", range(even_load + 2, 2 * even_load)))


def cases() -> Iterator[Case]:
    for tables, like, dislike in (35, 0, 0), (35, 25, 25), (35, 50, 50), (60, 25, 0), (60, 50, 50):
        yield generated("seating", f"{tables * CHAIRS}-{like}-{dislike}",
                        partial(seating, tables=tables, like_percent=like, dislike_percent=dislike))
    for restaurants, depots in (30, 6), (31, 12), (39, 6), (39, 19), (49, 4), (49, 12), (49, 24), (49, 35):
        yield generated("fastfood", f"{restaurants}-{depots}",
                        partial(fastfood, restaurants=restaurants, depots=depots))
    for restaurants, depots in (30, 5), (35, 8), (49, 4):
        yield generated("fastfood-check", f"{restaurants}-{depots}",
                        partial(fastfood_check, restaurants=restaurants, depots=depots))
    for employees, size in (200, 20), (500, 30), (2000, 60):
        yield generated("team", employees, partial(team, employees=employees, size=size))
    for groups in 9, 30, 90:
        yield generated("timetable", groups, partial(timetable, groups=groups))
    for jobs, machines in (60, 8), (100, 16), (150, 30):
        yield generated("balance", jobs, partial(balance, jobs=jobs, machines=machines))
