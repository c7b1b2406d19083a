"""Runs clang-tidy over every unit that the build compiles, which together hold all the sources."""
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

build = Path(sys.argv[1])
commands = json.loads((build / "compile_commands.json").read_text(encoding="utf-8"))
units = [each["file"] for each in commands if "_autogen" not in each["file"] and "qrc_" not in each["file"]]
units = [unit for unit in units if all(word in unit for word in sys.argv[2:])]


def tidy(unit):
    command = ["clang-tidy", "--quiet", "--config-file=.clang-tidy", "-p", build,
               "--extra-arg=-Wno-unknown-warning-option", unit]
    result = subprocess.run(command, capture_output=True, text=True)
    if result.returncode:
        print(result.stdout or result.stderr, flush=True)
    return result.returncode == 0


with ThreadPoolExecutor(os.cpu_count()) as pool:
    results = list(pool.map(tidy, units))
print(f"clang-tidy: {sum(results)} of {len(results)} units are clean")
sys.exit(0 if results and all(results) else 1)
