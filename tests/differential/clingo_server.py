"""Solves programs with clingo's Python module: a request a line on standard input, a reply a line on standard output.

It is a process of its own so that the caller outlives a crash and can set a time limit. Unlike clingo's command
line, the module tells the levels of the costs.
"""

import json
import sys

import clingo


def grounded(program, options, declared):
    control = clingo.Control([*options, "--warn=none", "--opt-mode=optN", "--models=0"], logger=lambda *_: None)
    control.add("declarations", [], "".join(f"#external {atom}." for atom in declared))
    control.ground([("declarations", [])])
    control.add("base", [], program)
    control.ground([("base", [])])
    return control


def tautologies(control):
    atoms = [("" if positive else "-") + name + "(" + ",".join(f"X{index}" for index in range(arity)) + ")"
             for name, arity, positive in control.symbolic_atoms.signatures]
    return "".join(f"\n{atom} :- {atom}." for atom in atoms)


def solve(program, options, declared, with_tautologies, most_answer_sets):
    control = grounded(program, options, declared)
    if with_tautologies:
        control = grounded(program + tautologies(control), options, declared)
    answer_sets, costs = [], []
    with control.solve(yield_=True) as models:
        for model in models:
            if model.cost and not model.optimality_proven:
                continue
            if len(answer_sets) == most_answer_sets:
                return {"failure": "too many answer sets"}
            # clingo repeats a term that is shown for two reasons.
            answer_sets.append(list({str(symbol) for symbol in model.symbols(shown=True)}))
            costs = list(zip(model.priority, model.cost))
    return {"answer_sets": answer_sets, "costs": costs}


def main():
    print(json.dumps(clingo.version()), flush=True)
    for line in sys.stdin:
        try:
            reply = solve(**json.loads(line))
        except RuntimeError:
            reply = {"failure": "rejected"}
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    main()
