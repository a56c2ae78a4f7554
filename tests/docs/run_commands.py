#!/usr/bin/env python3
"""usage: run_commands.py BIN ROOT

Runs the console blocks of ROOT/README.md and ROOT/docs with the programs in BIN, each page in an empty folder.
A line that starts with "$ " is a command, and the others are what it must print.
A python block is run too, and must print the text block after it.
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


def blocks_in(page):
    yield from re.findall(r"^```console\n(.*?)^```", page, re.M | re.S)
    for code, output in re.findall(r"^```python\n(.*?)^```\n\n```text\n(.*?)^```", page, re.M | re.S):
        yield "".join(f"$ {line}\n" for line in ["python3 - <<'END'", *code.splitlines(), "END"]) + output


def main():
    programs, root = (Path(argument).resolve() for argument in sys.argv[1:])
    environment = {**os.environ, "PATH": f"{programs}:{os.environ['PATH']}", "LC_ALL": "C.UTF-8"}
    missing = [peer for peer in ("clasp", "gringo") if not shutil.which(peer)]
    packages = [folder for folder in (programs.parent / "python", programs.parent / "lib/python3/dist-packages")
                if (folder / "dlpa").exists()]
    environment["PYTHONPATH"] = ":".join(map(str, packages))
    missing += [] if packages else ["import dlpa", "-m dlpa", "#script", "jugs.py"]
    results = []
    for page in [root / "README.md", *sorted(root.glob("docs/*.md"))]:
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "examples").symlink_to(root / "examples")
            for block in blocks_in(page.read_text()):
                if not any(peer in block for peer in missing):
                    results.append(holds(block, folder, environment))
    print(f"{results.count(True)} passed, {results.count(False)} failed")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
