"""Checks that each source file, and each header without one, compiles for Windows and by itself.

Debian's Qt headers stand in for those of Windows, so nothing is linked. The tests are compiled a folder at a time, to
save minutes. A file is skipped while neither it nor any of the project's headers in it has changed since it passed.
"""
import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from compile_commands import units_of

COMPILER = "x86_64-w64-mingw32-g++-posix"
# The rest of /usr/include is Linux's own, and must stay out of reach.
LIBRARIES = ("CLI", "pcap", "rapidcheck", "rapidcheck.h", "tl", "toml++", "xlsxwriter", "xlsxwriter.h", "zip.h", "zipconf.h")
# A file gets the first of these precompiled, but only if it includes that one anyway.
STEMS = ("ui/state/session.h", "devices/live/live_device.h", "devices/site/target.h", "devices/io/device.h",
         "core/base/task.h", "ui/kit/widgets.h", "devices/profile/point.h", "core/base/result.h")

root = Path(__file__).resolve().parents[1]
build = Path(sys.argv[1]).resolve()
cache = build / "alone"
(cache / "include").mkdir(parents=True, exist_ok=True)
for name in LIBRARIES:
    if not (cache / "include" / name).is_symlink():
        (cache / "include" / name).symlink_to(Path("/usr/include") / name)


def flags_for_windows(units):
    """One set for all files, so that they can share precompiled headers."""
    flags = {}
    for unit in units:
        words = shlex.split(unit["command"].replace("mkspecs/linux-g++", "mkspecs/win32-g++"))
        words = iter(words[1:words.index("-o")])
        flags.update(dict.fromkeys(word + next(words) if word == "-isystem" else word for word in words))
    return [*flags, f"-isystem{cache / 'include'}", "-DUNICODE", "-D_UNICODE", "-O0"]


def files_of(unit):
    members = re.findall(r'#include "(.*\.cpp)"', Path(unit["file"]).read_text(encoding="utf-8")) or [unit["file"]]
    if Path(members[0]).is_relative_to(root / "tests"):
        yield Path(unit["file"])
        return
    for source in map(Path, members):
        yield source
        yield from (each for each in source.parent.glob("*.h") if not each.with_suffix(".cpp").exists())


@functools.cache
def digest(path):
    return hashlib.sha256(Path(path).read_bytes()).hexdigest() if os.path.exists(path) else ""


@functools.cache
def included_by(file):
    """The file itself, and the project's files that it includes."""
    names = re.findall(r'^#include "(.*)"', file.read_text(encoding="utf-8"), re.M)
    return {str(file)}.union(*(included_by(root / name) for name in names if (root / name).exists()))


def run_compiler(file, *options):
    result = subprocess.run([*command, *options, "-x", "c++", "-"], input=f'#include "{file}"\n',
                            capture_output=True, text=True)
    if result.returncode:
        print(result.stderr, flush=True)
    return result.returncode == 0


@functools.cache
def precompiled(stem):
    """Where this fails, the header is read as usual, and its errors show then."""
    header = scratch / Path(stem).name
    header.write_text(f'#include "{root / stem}"\n')
    subprocess.run([*command, "-x", "c++-header", header], capture_output=True)
    return header


def compiles(file):
    stamp = cache / (hashlib.sha256(f"{file}{command}".encode()).hexdigest() + ".json")
    if stamp.exists() and all(digest(path) == known for path, known in json.loads(stamp.read_text()).items()):
        return "unchanged"
    included = included_by(file)
    stem = next((each for each in STEMS if str(root / each) in included), None)
    with precompiling[stem]:
        head_start = ["-include", precompiled(stem)] if stem else []
    if not run_compiler(file, *head_start, "-fsyntax-only"):
        return "failed"
    draft = stamp.with_suffix(".part")
    draft.write_text(json.dumps({path: digest(path) for path in included}))
    draft.replace(stamp)
    return "compiled"


def resources_compile():
    scripts = list(build.glob("app/*.rc"))
    windres = ["x86_64-w64-mingw32-windres", f"--preprocessor={COMPILER}", "--preprocessor-arg=-E",
               "--preprocessor-arg=-xc", "--preprocessor-arg=-DRC_INVOKED", "-o", cache / "resources.o"]
    return len(scripts) == 2 and all(subprocess.run([*windres, script]).returncode == 0 for script in scripts)


units = units_of(build)
command = [COMPILER, *flags_for_windows(units)]
files = sorted({file for unit in units for file in files_of(unit)
                if all(word in str(file) for word in sys.argv[2:])})
precompiling = {stem: threading.Lock() for stem in (*STEMS, None)}
with tempfile.TemporaryDirectory(dir=cache) as folder, ThreadPoolExecutor(os.cpu_count()) as pool:
    scratch = Path(folder)
    results = list(pool.map(compiles, files))
print(f"{len(results) - results.count('failed')} of {len(results)} files compile by themselves for Windows; "
      f"{results.count('unchanged')} had not changed")
sys.exit(0 if results and "failed" not in results and resources_compile() else 1)
