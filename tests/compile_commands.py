"""The build's units, as the linters need them."""
import json
import re


def units_of(build):
    """Without generated sources, and without the precompiled headers, which only the build's own compiler can read."""
    units = json.loads((build / "compile_commands.json").read_text(encoding="utf-8"))
    return [{**each, "command": re.sub(r" -Winvalid-pch -include \S+", "", each["command"])} for each in units
            if not any(word in each["file"] for word in ("_autogen", "qrc_", "cmake_pch"))]
