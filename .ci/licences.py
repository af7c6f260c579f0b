"""Prints the licences of all that is linked into randscan for one target: licences.py TARGET"""

import json
import re
import subprocess
import sys
from pathlib import Path

LICENCE_NAME = re.compile(r"(un)?licen[cs]e|copying|copyright|notice", re.IGNORECASE)
NOT_LINKED = {"tests", "examples", "benches"}
# The fonts that a crate embeds, which its own licence does not cover.
OPEN_FONTS = {
    "noto-sans-mono-bitmap": "the font Noto Sans Mono, copyright The Noto Project Authors",
    "sctk-adwaita": "the font Cantarell, copyright 2009-2011 Understanding Limited, 2010-2011 Jakub Steiner",
}


def output(*words: str) -> str:
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace").strip()


def standard_text(name: str) -> str:
    """rustup's Rust comes with the texts of the usual licences."""
    return read(Path(output("rustc", "--print", "sysroot").strip(), "share/doc/rust/licenses", f"{name}.txt"))


def linked_crates(target: str) -> list[dict]:
    tree = output("cargo", "tree", "--locked", "--target", target, "--edges", "normal,no-proc-macro", "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    packages = json.loads(output("cargo", "metadata", "--locked", "--format-version", "1"))["packages"]
    return [crate for crate in packages if crate["source"] and (crate["name"], "v" + crate["version"]) in linked]


def licence_texts(crate: dict) -> list[str]:
    folder = Path(crate["manifest_path"]).parent
    paths = [path for path in sorted(folder.rglob("*")) if path.is_file() and LICENCE_NAME.match(path.name)]
    texts = [read(path) for path in paths if not NOT_LINKED & set(path.relative_to(folder).parts)]
    if not texts and "MIT" not in crate["license"].split(" OR "):
        sys.exit(f"{crate['name']} has no licence file")
    owners = ", ".join(crate["authors"]) or f"the authors of {crate['name']}"
    return texts or [standard_text("MIT").replace("<year> <copyright holders>", owners)]


def main(target: str) -> None:
    users_of: dict[str, list[str]] = {}
    for crate in linked_crates(target):
        for text in licence_texts(crate):
            users_of.setdefault(text, []).append(f"{crate['name']} {crate['version']} ({crate['license']})")
        if crate["license"] == "MPL-2.0":
            source = f"The source of {crate['name']} {crate['version']} is at {crate['repository']}"
            users_of.setdefault("These works are used unchanged, under the MPL-2.0.", []).append(source)
        if font := OPEN_FONTS.get(crate["name"]):
            users_of.setdefault(standard_text("OFL-1.1"), []).append(font)
    rust = standard_text("MIT").replace("<year> <copyright holders>", "The Rust Project Contributors")
    users_of[rust] = ["Rust's standard library; LICENSES-RUST.html has the licences of its parts"]
    users_of["This font is in the public domain (CC0 1.0)."] = ["the font NewStroke, by vovanium"]
    if "windows-gnu" in target:
        users_of[read(Path("/usr/share/doc/mingw-w64-common/copyright"))] = ["the MinGW-w64 runtime"]
        users_of[standard_text("GCC-exception-3.1")] = ["the GCC runtime library"]
    print("randscan contains the following works. Each group is followed by its licence.")
    for text, users in users_of.items():
        print("", "=" * 80, *users, "-" * 80, text, sep="\n")


if __name__ == "__main__":
    main(sys.argv[1])
