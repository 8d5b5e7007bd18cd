"""Prints the notices that must go with a binary: each linked crate's licence, then the fonts'.

Usage: python3 licenses/notices.py > THIRD-PARTY.txt
"""

import json
import subprocess
import sys
from collections import defaultdict
from pathlib import Path


def cargo(arguments: str) -> str:
    return subprocess.check_output(["cargo", *arguments.split(), "--locked"], encoding="utf-8")


linked = {tuple(line.split()[:2]) for line in cargo("tree --edges normal --prefix none").splitlines()[1:]}
users: defaultdict[str, list[str]] = defaultdict(list)
for crate in json.loads(cargo("metadata --format-version 1"))["packages"]:
    if (crate["name"], f"v{crate['version']}") in linked:
        files = sorted(Path(crate["manifest_path"]).parent.iterdir())
        found = [file for file in files if file.is_file() and file.name.upper().startswith(("LICEN", "COPYING", "NOTICE"))]
        texts = [file.read_text(encoding="utf-8", errors="replace").strip() for file in found]
        for text in texts or [f"Licensed under {crate['license']}. See {crate['repository']}"]:
            users[text].append(f"{crate['name']} {crate['version']} ({crate['license']})")

sys.stdout.reconfigure(encoding="utf-8")
for text, crates in users.items():
    print("=" * 80, *crates, "", text, "", sep="\n")
print(Path(__file__).with_name("typst-assets.txt").read_text(encoding="utf-8"))
