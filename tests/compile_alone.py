"""Checks that each source file, and each header without one, compiles for Windows and by itself.

Debian's Qt headers stand in for those of Windows, so nothing is linked. A file is skipped while neither it nor anything
that it includes has changed since it passed.
"""
import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

COMPILER = "x86_64-w64-mingw32-g++-posix"
# The rest of /usr/include is Linux's own, and must stay out of reach.
LIBRARIES = ("CLI", "rapidcheck", "rapidcheck.h", "tl", "toml++", "xlsxwriter", "xlsxwriter.h", "zip.h", "zipconf.h")

root = Path(__file__).resolve().parents[1]
build = Path(sys.argv[1]).resolve()
cache = build / "alone"
(cache / "include").mkdir(parents=True, exist_ok=True)
for name in LIBRARIES:
    if not (cache / "include" / name).is_symlink():
        (cache / "include" / name).symlink_to(Path("/usr/include") / name)


def for_windows(words):
    flags = [word.replace("mkspecs/linux-g++", "mkspecs/win32-g++") for word in words[1:words.index("-o")]]
    return [COMPILER, *flags, "-isystem", str(cache / "include"), "-DUNICODE", "-D_UNICODE", "-O0", "-fsyntax-only"]


@functools.cache
def digest(path):
    return hashlib.sha256(Path(path).read_bytes()).hexdigest() if os.path.exists(path) else ""


commands = {}
for unit in json.loads((build / "compile_commands.json").read_text(encoding="utf-8")):
    if "_autogen" in unit["file"] or "qrc_" in unit["file"]:
        continue
    members = re.findall(r'#include "(.*\.cpp)"', Path(unit["file"]).read_text(encoding="utf-8")) or [unit["file"]]
    for source in map(Path, members):
        headers = [each for each in source.parent.glob("*.h") if not each.with_suffix(".cpp").exists()]
        commands.update(dict.fromkeys([source, *headers], for_windows(shlex.split(unit["command"]))))
files = [file for file in commands if all(word in str(file.relative_to(root)) for word in sys.argv[2:])]


def compiles(file):
    stamp = cache / (hashlib.sha256(f"{file}{commands[file]}".encode()).hexdigest() + ".json")
    if stamp.exists() and all(digest(path) == known for path, known in json.loads(stamp.read_text()).items()):
        return "unchanged"
    rule = stamp.with_suffix(".d")
    result = subprocess.run([*commands[file], "-MD", "-MF", rule, "-x", "c++", "-"], input=f'#include "{file}"\n',
                            capture_output=True, text=True)
    if result.returncode:
        print(result.stderr, flush=True)
        return "failed"
    included = shlex.split(rule.read_text().replace("\\\n", " "))[1:]
    rule.write_text(json.dumps({path: digest(path) for path in included}))
    rule.replace(stamp)
    return "compiled"


def resources_compile():
    scripts = list(build.glob("app/*.rc"))
    command = ["x86_64-w64-mingw32-windres", f"--preprocessor={COMPILER}", "--preprocessor-arg=-E",
               "--preprocessor-arg=-xc", "--preprocessor-arg=-DRC_INVOKED", "-o", cache / "resources.o"]
    return len(scripts) == 2 and all(subprocess.run([*command, script]).returncode == 0 for script in scripts)


with ThreadPoolExecutor(os.cpu_count()) as pool:
    results = list(pool.map(compiles, files))
print(f"{len(results) - results.count('failed')} of {len(results)} files compile by themselves for Windows; "
      f"{results.count('unchanged')} had not changed")
sys.exit(0 if results and "failed" not in results and resources_compile() else 1)
