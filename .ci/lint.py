"""Runs clang-format, the layout rules and clang-tidy on all C++ code. Needs a finished build in build/.

clang-tidy spends most of a file's time in the headers of Qt and the standard library, so it gets the compiler's
batches, several at a time. They are joined into one text rather than included, since the static analyser and several
checks look only at the main file. Findings are traced back to their own files and lines.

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
    # The compiler has checked this for each batch, and names in two different batches hide nothing.
    "-Wno-shadow",
    # The analyser follows only short calls, and gives up on a function sooner. Every function is still analysed.
    *("-Xclang", "-analyzer-config", "-Xclang", "mode=shallow"),
]
# Enough to make the headers a small part of a run, and few enough to keep all cores busy.
MOST_BYTES_IN_A_RUN = 300_000
# A change of macros makes readability-duplicate-include start afresh, as it would in a new file.
SEPARATOR = "#undef HODOS_NEXT_FILE\n"


@dataclasses.dataclass
class Batch:
    unit: pathlib.Path
    sources: list
    flags: list
    verdict: pathlib.Path = None

    @functools.cached_property
    def size(self):
        return sum(path.stat().st_size for path in self.sources)

    @functools.cached_property
    def private_names(self):
        return {name for path in self.sources for name in layout.private_names(path)}

    def can_join(self, other):
        # A file that is compiled alone has a large header of its own.
        return (
            self.unit.parent.name == other.unit.parent.name == "Unity"
            and self.flags == other.flags
            and not self.private_names & other.private_names
        )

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


def packed(stale):
    """Lists of batches that clang-tidy can take at once, the largest first."""
    most = min(MOST_BYTES_IN_A_RUN, sum(batch.size for batch in stale) / os.cpu_count())
    runs = []
    for batch in sorted(stale, key=lambda each: -each.size):
        for run in runs:
            if sum(each.size for each in run) + batch.size <= most and all(map(batch.can_join, run)):
                run.append(batch)
                break
        else:
            runs.append([batch])
    return sorted(runs, key=lambda run: -sum(batch.size for batch in run))


def tidy(run):
    # clang-tidy finds its configuration by the main file's folder, so the batches' own is copied there.
    folder = BUILD / "lint" / run[0].verdict.name[:16]
    folder.mkdir(parents=True, exist_ok=True)
    (folder / ".clang-tidy").write_text(run[0].configuration.read_text())
    joined = folder / "joined.cpp"
    texts = [(path, path.read_text() + SEPARATOR) for batch in run for path in batch.sources]
    joined.write_text("".join(text for _, text in texts))
    places = [f"{path}:{line}" for path, text in texts for line in range(1, text.count("\n") + 1)]

    command = ["clang-tidy", "--quiet", joined, "--", *run[0].flags]
    result = subprocess.run(command, capture_output=True, text=True, cwd=BUILD)
    if len(run) > 1 and "clang-diagnostic-error" in result.stdout:
        # One batch's private name is another's public one, so they cannot be read together.
        print("clang-tidy: taking apart", *(batch.sources[0].parent.name for batch in run), flush=True)
        return all([tidy(run[0::2]), tidy(run[1::2])])
    if result.returncode == 0:
        for batch in run:
            batch.verdict.touch()
    else:
        place = re.escape(str(joined)) + r":(\d+)"
        print(re.sub(place, lambda match: places[int(match[1]) - 1], result.stdout or result.stderr), flush=True)
    return result.returncode == 0


def main():
    formatted = subprocess.run(["clang-format", "--dry-run", "--Werror", *sorted(layout.CODE)]).returncode == 0

    every = list(batches())
    faults = layout.faults([batch.sources for batch in every])
    for fault in faults:
        print(fault)

    CACHE.mkdir(parents=True, exist_ok=True)
    version = output_of("clang-tidy", "--version").strip().splitlines()[0]
    inputs = included_files()
    for batch in every:
        batch.verdict = verdict_file(batch, inputs[batch.unit], version)
    stale = [batch for batch in every if not batch.verdict.exists()]
    print(f"clang-tidy: checking {len(stale)} of {len(every)} batches; the rest passed unchanged", flush=True)
    with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
        passed = list(pool.map(tidy, packed(stale)))

    print(
        f"clang-format: {'clean' if formatted else 'FAILED'}; layout: {len(faults)} faults; "
        f"clang-tidy: {passed.count(False)} runs with findings"
    )
    return 0 if formatted and not faults and all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
