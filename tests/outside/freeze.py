"""Freezes a release: runs that it made, the papers that they gave, and its public names.

Usage: freeze.py PROGRAM ARCHIVE

The archive is one JSON file, compressed whole so that the banks which every run repeats cost little.
tests/it/frozen.rs holds each later release to it.
"""

import json
import lzma
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from PIL import Image

DATA = Path(__file__).resolve().parent.parent / "data"
LEVELS = ["foundation", "standard", "extension"]
WRONG_KEYS = ["given-cut-short", "mixed-unit-list", "mode"]
program, archive = (Path(argument).resolve() for argument in sys.argv[1:])
work = Path(tempfile.mkdtemp())
runs = {}


def sheetsmith(line):
    done = subprocess.run([program, *shlex.split(line)], cwd=work, capture_output=True, text=True, check=False)
    assert done.returncode == 0, f"{line}\n{done.stderr}"
    return done.stdout


def without_working(value):
    """The working may be reworded by a later release, and is most of a key."""
    if isinstance(value, list):
        return [without_working(item) for item in value]
    if isinstance(value, dict):
        left_out = ["lines", "criteria", "mistakes", "exact"]
        return {key: without_working(item) for key, item in value.items() if key not in left_out}
    return value


def freeze(name, source, flags):
    sheetsmith(f"make {source} {flags} --format json --out {name}")
    papers = json.loads((work / name / "key.json").read_text())["papers"]
    record = (work / name / "run.toml").read_text()
    runs[name] = {"source": source, "flags": flags, "record": record, "papers": without_working(papers)}


def class_list(first, count):
    rows = [f"Pupil N{number},{number:04},{LEVELS[number % 3]}\n" for number in range(first, first + count)]
    return "Name,ID,Level\n" + "".join(rows)


def paths(value, path=""):
    """Every key of some JSON, with those above it."""
    if isinstance(value, list):
        return {found for item in value for found in paths(item, path)}
    if isinstance(value, dict) and not path.endswith("given"):
        return {found for key, item in value.items() for found in {f"{path}.{key}"} | paths(item, f"{path}.{key}")}
    return set()


def unused_keys(kind, files):
    """The keys of the file format that none of the files has."""
    schema = json.loads(sheetsmith(f"schema {kind}"))
    shapes = schema.get("definitions") or schema["$defs"]
    unused = {("", key) for key in schema["properties"]}
    unused |= {(name, key) for name, shape in shapes.items() for key in shape.get("properties", [])}

    def visit(shape, value, name):
        if not isinstance(shape, dict):
            return
        if "$ref" in shape:
            name = shape["$ref"].split("/")[-1]
            visit(shapes[name], value, name)
        for other in shape.get("anyOf", []) + shape.get("allOf", []):
            visit(other, value, name)
        for item in value if isinstance(value, list) else []:
            visit(shape.get("items"), item, name)
        for key, item in value.items() if isinstance(value, dict) else []:
            known = shape.get("properties", {})
            if key in known:
                unused.discard((name, key))
            visit(known.get(key, shape.get("additionalProperties")), item, name)

    for file in files:
        visit(schema, file, "")
    return unused


def bank_names(bank):
    names = {kind: list(bank.get(kind, {})) for kind in ["lists", "words", "method", "table", "block", "notation"]}
    return names | {"questions": {each["id"]: list(each.get("given", {})) for each in bank.get("question", [])}}


shutil.copytree(DATA / "features", work, dirs_exist_ok=True)
shutil.copytree(DATA / "faults/banks", work / "faults")
Image.new("RGB", (60, 20), "navy").save(work / "logo.png")
lists = {"class.csv": class_list(1, 9), "late.csv": class_list(8, 4), "twins.txt": "Sam Lee\nZoë Ng\nSam Lee\n"}
for name, text in lists.items():
    (work / name).write_text(text)
listing = json.loads(sheetsmith("list --json"))
sheetsmith("init ours --templates")

for recipe in listing["recipes"]:
    freeze(recipe["id"], recipe["id"], "--seed frozen --levels")
for bank in listing["banks"]:
    freeze(bank["id"], bank["id"], "--seed frozen --versions 2")
for notation in ["per-period", "nsw", "nt", "kn"]:
    freeze(f"notation-{notation}", "finance-exam", f"--seed notation --versions 2 --notation {notation}")
freeze("exam-of-30", "finance-exam", "--seed 'term 3' --versions 30")
freeze("chosen", "loans", "--seed 7 --tier standard --count 9 --level foundation --title Loans --large-print")
freeze("namesakes", "equations-practice", "--seed 7 --class twins.txt --key answers --hints off --space none")
freeze("later-attempts", "bank.toml", "--seed 7 --versions 12")
freeze("features", "recipe.toml", "--seed 7 --class class.csv")
freeze("late", "features/run.toml", "--class late.csv")
freeze("redrawn-student", "late/run.toml", "--redraw-student 0004")
freeze("redrawn-question", "redrawn-student/run.toml", "--redraw-question features/share")
freeze("reseeded", "redrawn-question/run.toml", "--seed 8")
freeze("renotated", "compound-interest-practice/run.toml", "--notation nt")
freeze("templates", "recipe.toml", "--seed 9 --versions 2 --templates ours/templates")
for name in WRONG_KEYS:
    freeze(f"wrong-{name}", f"faults/{name}.toml", "--seed 1 --versions 8")

records = [tomllib.loads(run["record"]) for run in runs.values()]
banks = {file["name"]: tomllib.loads(file["text"]) for record in records for file in record["bank"]}
recipes = [tomllib.loads(record["recipe"]["text"]) for record in records if "recipe" in record]
unused = unused_keys("bank", banks.values()) | {each for each in unused_keys("recipe", recipes) if each[0] == ""}
unused |= {each for each in unused_keys("recipe", recipes) if each[0] in ["Section", "Entry", "Pick", "Counts"]}
assert not unused, f"no frozen run uses {sorted(unused)}"

built_in = [bank["id"] for bank in listing["banks"]] + ["finance", "interest-notes"]
commands = re.findall(r"^  ([a-z]+)  ", sheetsmith("--help"), re.MULTILINE)
keys = [json.loads((work / name / "key.json").read_text()) for name in runs]
frozen = {
    "runs": runs,
    "lists": lists,
    "recipes": [recipe["id"] for recipe in listing["recipes"]],
    "banks": {name: bank_names(banks[f"{name}.toml"]) for name in sorted(set(built_in))},
    "flags": {name: sorted(set(re.findall(r"--[a-z-]+", sheetsmith(f"help {name}")))) for name in commands[:-1]},
    "key.json": sorted(paths(keys)),
}
archive.write_bytes(lzma.compress(json.dumps(frozen, ensure_ascii=False).encode(), preset=9 | lzma.PRESET_EXTREME))
shutil.rmtree(work)
print(f"{len(runs)} runs, {sum(len(run['papers']) for run in runs.values())} papers")
