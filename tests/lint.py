"""Runs clang-tidy over every unit that the build compiles, which together hold all the sources."""
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from compile_commands import units_of

build = Path(sys.argv[1])
commands = units_of(build)
(build / "tidy").mkdir(exist_ok=True)
(build / "tidy/compile_commands.json").write_text(json.dumps(commands), encoding="utf-8")
units = [each["file"] for each in commands if all(word in each["file"] for word in sys.argv[2:])]


def tidy(unit):
    command = ["clang-tidy", "--quiet", "--config-file=.clang-tidy", "-p", build / "tidy",
               "--extra-arg=-Wno-unknown-warning-option", unit]
    result = subprocess.run(command, capture_output=True, text=True)
    if result.returncode:
        print(result.stdout or result.stderr, flush=True)
    return result.returncode == 0


with ThreadPoolExecutor(os.cpu_count()) as pool:
    results = list(pool.map(tidy, units))
print(f"clang-tidy: {sum(results)} of {len(results)} units are clean")
sys.exit(0 if results and all(results) else 1)
