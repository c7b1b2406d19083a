"""Writes docs/devices from the profiles. Usage: device_pages.py IODESKCTL FOLDER"""
import json
import os
import subprocess
import sys
from pathlib import Path


def span(points, key):
    first, last = points[0][key], points[-1][key]
    return "" if first is None else str(first) if first == last else f"{first} … {last}"


def page(profile):
    model = profile["model"]
    lines = [f"# {model}", "", f"{profile['title']}. This page is generated from the profile.", ""]
    if (Path(__file__).parents[2] / f"docs/images/{model.lower()}.png").exists():
        lines += [f"![The {model}'s panel](../images/{model.lower()}.png)", ""]
    lines += ["## Known doubts", "", profile["doubts"], ""]
    if profile["options"]:
        lines += ["## Options", ""]
        lines += [f"- `{key}`: {', '.join(option['values'])} (default {option['default']})" for key, option in profile["options"].items()] + [""]
    families = {}
    for point in profile["points"]:
        channel, name = point["name"].split(".")
        families.setdefault((channel.rstrip("0123456789"), name), []).append(point)
    lines += ["## Points", "", "Addresses are those of the first and the last channel.", "",
              "| Point | Meaning | Role | Table | Wire address | Number | Values | Source |", "|---|---|---|---|---|---|---|---|"]
    for points in families.values():
        first = points[0]
        values = ", ".join(f"`{key}`" for key in first["choices"]) or f"{first['type']} {first['unit']}".strip()
        source = ". ".join(filter(None, (first["source"] + "; its write is inferred" * first["write_inferred"], first["note"])))
        lines.append("| " + " | ".join((span(points, "name"), first["label"], first["role"], first["table"] or "", span(points, "address"), span(points, "number"), values, source)) + " |")
    return "\n".join(lines) + "\n"


def pages(program, environment):
    listed = subprocess.run([program, "profiles", "--json", "--lang", "en"], capture_output=True, check=True, env={**environment, "IODESK_PROFILES": ""})
    return {profile["model"].lower() + ".md": page(profile) for profile in json.loads(listed.stdout)["profiles"]}


if __name__ == "__main__":
    Path(sys.argv[2]).mkdir(exist_ok=True)
    for name, text in pages(sys.argv[1], os.environ).items():
        (Path(sys.argv[2]) / name).write_text(text, encoding="utf-8")
