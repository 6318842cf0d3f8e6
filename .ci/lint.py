"""Runs clang-format, the layout rules and clang-tidy on all C++ code. Needs a finished build in build/.

clang-tidy spends most of a file's time in the headers of Qt and the standard library, so it gets the same batches as
the compiler. A batch is joined into one text rather than included, since the static analyser and several checks look
only at the main file. Findings are traced back to their own files and lines.

A batch that passed is not checked again until its files, a header they include, the compile command, the
configuration or clang-tidy itself changes. Verdicts are kept in the user's cache folder.
"""

import concurrent.futures
import dataclasses
import functools
import hashlib
import json
import os
import pathlib
import re
import shlex
import subprocess
import sys

import layout

ROOT = layout.ROOT
BUILD = ROOT / "build"
CACHE = pathlib.Path(os.environ.get("XDG_CACHE_HOME") or pathlib.Path.home() / ".cache") / "hodos-clang-tidy"
EXTRA_ARGUMENTS = [
    # The compile commands are GCC's, and name warnings that clang does not have.
    "-Wno-unknown-warning-option",
    # The analyser follows only short calls, and gives up on a function sooner. Every function is still analysed.
    *("-Xclang", "-analyzer-config", "-Xclang", "mode=shallow"),
]
# A change of macros makes readability-duplicate-include start afresh, as it would in a new file.
SEPARATOR = "#undef HODOS_NEXT_FILE\n"


@dataclasses.dataclass
class Batch:
    unit: pathlib.Path
    sources: list
    flags: list

    @property
    def configuration(self):
        return next(folder / ".clang-tidy" for folder in self.sources[0].parents if (folder / ".clang-tidy").exists())


def output_of(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


@functools.cache
def content_hash(path):
    return hashlib.sha256(path.read_bytes()).hexdigest()


def included_files():
    """Maps each compiled file to every file that the compiler read for it, itself included."""
    resolve = functools.cache(lambda name: (BUILD / name).resolve())
    result = {}
    for block in output_of("ninja", "-C", BUILD, "-t", "deps").split("\n\n"):
        files = [resolve(line.strip()) for line in block.splitlines() if line.startswith(" ")]
        if files:
            result[files[0]] = files
    return result


def batches():
    """What the compiler takes at once, less what the build generates."""
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        unit = pathlib.Path(entry["file"]).resolve()
        named = re.findall(r'^#include "(.*)"', unit.read_text(), re.M) if unit.parent.name == "Unity" else [unit]
        sources = [path for path in (pathlib.Path(name).resolve() for name in named) if path in layout.CODE]
        if sources:
            words = shlex.split(entry["command"])
            yield Batch(unit, sources, words[1 : words.index("-o")] + EXTRA_ARGUMENTS)


def verdict_file(batch, inputs, version):
    # A batch's own list names the checkout's folder, which must not matter.
    read = [path for path in inputs if path != batch.unit or path in batch.sources]
    settings = [ROOT / ".clang-tidy", batch.configuration, pathlib.Path(__file__)]
    hashes = sorted(content_hash(path) for path in read + settings if path.exists())
    text = "\n".join([version, " ".join(batch.flags).replace(str(ROOT), ""), *hashes])
    return CACHE / hashlib.sha256(text.encode()).hexdigest()


def tidy(batch, verdict):
    # clang-tidy finds its configuration by the main file's folder, so the batch's own is copied there.
    folder = BUILD / "lint" / verdict.name[:16]
    folder.mkdir(parents=True, exist_ok=True)
    (folder / ".clang-tidy").write_text(batch.configuration.read_text())
    joined = folder / "batch.cpp"
    texts = [(path, path.read_text() + SEPARATOR) for path in batch.sources]
    joined.write_text("".join(text for _, text in texts))
    places = [f"{path}:{line}" for path, text in texts for line in range(1, text.count("\n") + 1)]

    run = subprocess.run(["clang-tidy", "--quiet", joined, "--", *batch.flags], capture_output=True, text=True, cwd=BUILD)
    if run.returncode == 0:
        verdict.touch()
    else:
        place = re.escape(str(joined)) + r":(\d+)"
        print(re.sub(place, lambda match: places[int(match[1]) - 1], run.stdout or run.stderr), flush=True)
    return run.returncode == 0


def main():
    formatted = subprocess.run(["clang-format", "--dry-run", "--Werror", *sorted(layout.CODE)]).returncode == 0

    every = sorted(batches(), key=lambda batch: -sum(path.stat().st_size for path in batch.sources))
    faults = layout.faults([batch.sources for batch in every])
    for fault in faults:
        print(fault)

    CACHE.mkdir(parents=True, exist_ok=True)
    version = output_of("clang-tidy", "--version").strip().splitlines()[0]
    inputs = included_files()
    verdicts = [(batch, verdict_file(batch, inputs[batch.unit], version)) for batch in every]
    stale = [(batch, verdict) for batch, verdict in verdicts if not verdict.exists()]
    print(f"clang-tidy: checking {len(stale)} of {len(every)} batches; the rest passed unchanged", flush=True)
    with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
        passed = list(pool.map(lambda pair: tidy(*pair), stale))

    print(
        f"clang-format: {'clean' if formatted else 'FAILED'}; layout: {len(faults)} faults; "
        f"clang-tidy: {passed.count(False)} batches with findings"
    )
    return 0 if formatted and not faults and all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
