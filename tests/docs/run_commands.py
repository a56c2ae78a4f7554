#!/usr/bin/env python3
"""usage: run_commands.py BIN ROOT

Runs the console blocks of ROOT/README.md and ROOT/docs with the programs in BIN, each page in an empty folder.
A line that starts with "$ " is a command, and the others are what it must print.
"""
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path


def holds(block, folder, environment):
    lines = block.splitlines(keepends=True)
    script = "".join(line[2:] for line in lines if line.startswith("$ "))
    expected = "".join(line for line in lines if not line.startswith("$ "))
    done = subprocess.run(["bash", "-ec", script], cwd=folder, env=environment, stdin=subprocess.DEVNULL,
                          capture_output=True, text=True, timeout=120)
    if done.returncode == 0 and done.stdout == expected:
        return True
    print(f"{block}--- but it exits with {done.returncode} and prints\n{done.stdout}{done.stderr}")
    return False


def main():
    programs, root = (Path(argument).resolve() for argument in sys.argv[1:])
    environment = {**os.environ, "PATH": f"{programs}:{os.environ['PATH']}", "LC_ALL": "C.UTF-8"}
    missing = [peer for peer in ("clasp", "gringo") if not shutil.which(peer)]
    results = []
    for page in [root / "README.md", *sorted(root.glob("docs/*.md"))]:
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "examples").symlink_to(root / "examples")
            for block in re.findall(r"^```console\n(.*?)^```", page.read_text(), re.M | re.S):
                if not any(peer in block for peer in missing):
                    results.append(holds(block, folder, environment))
    print(f"{results.count(True)} passed, {results.count(False)} failed")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
