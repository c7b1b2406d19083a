"""Checks that each source file, and each header without one, compiles by itself and not only in its folder's unit."""
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

root = Path(__file__).resolve().parents[1]
flags_of = {}
for unit in json.loads((Path(sys.argv[1]) / "compile_commands.json").read_text(encoding="utf-8")):
    if "_autogen" in unit["file"] or "qrc_" in unit["file"]:
        continue
    words = shlex.split(unit["command"])
    members = re.findall(r'#include "(.*\.cpp)"', Path(unit["file"]).read_text(encoding="utf-8")) or [unit["file"]]
    for source in map(Path, members):
        headers = [each for each in source.parent.glob("*.h") if not each.with_suffix(".cpp").exists()]
        flags_of.update(dict.fromkeys([source, *headers], words[:words.index("-o")]))
files = [file for file in flags_of if all(word in str(file.relative_to(root)) for word in sys.argv[2:])]


def compiles(file):
    result = subprocess.run([*flags_of[file], "-O0", "-fsyntax-only", "-x", "c++", "-"], input=f'#include "{file}"\n',
                            capture_output=True, text=True)
    if result.returncode:
        print(result.stderr, flush=True)
    return result.returncode == 0


with ThreadPoolExecutor(os.cpu_count()) as pool:
    results = list(pool.map(compiles, files))
print(f"{sum(results)} of {len(results)} files compile by themselves")
sys.exit(0 if results and all(results) else 1)
