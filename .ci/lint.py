"""Runs clang-format and clang-tidy on all C++ code. Needs a finished build in build/.

A file that passed clang-tidy is not checked again until its content, a header it includes, its compile
command, the configuration or clang-tidy itself changes. Verdicts are kept in the user's cache folder.
"""

import concurrent.futures
import functools
import hashlib
import json
import os
import pathlib
import subprocess
import sys

ROOT = pathlib.Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
CACHE = pathlib.Path(os.environ.get("XDG_CACHE_HOME") or pathlib.Path.home() / ".cache") / "hodos-clang-tidy"
CODE = sorted(
    path
    for folder in ("app", "core", "widgets", "tests")
    for path in (ROOT / folder).rglob("*")
    if path.suffix in (".cpp", ".h")
)


def output_of(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


@functools.cache
def content_hash(path):
    return hashlib.sha256(path.read_bytes()).hexdigest()


def included_files():
    """Maps each source file to every file that the compiler read for it, itself included."""
    resolve = functools.cache(lambda name: (BUILD / name).resolve())
    result = {}
    for block in output_of("ninja", "-C", BUILD, "-t", "deps").split("\n\n"):
        files = [resolve(line.strip()) for line in block.splitlines() if line.startswith(" ")]
        if files:
            result[files[0]] = files
    return result


def verdict_file(source, command, inputs, version):
    configurations = [folder / ".clang-tidy" for folder in source.parents if folder.is_relative_to(ROOT)]
    hashes = sorted(content_hash(path) for path in inputs + configurations if path.exists())
    text = "\n".join([version, command.replace(str(ROOT), ""), *hashes])
    return CACHE / hashlib.sha256(text.encode()).hexdigest()


def tidy(source, verdict):
    # The compile commands are GCC's, and name warnings that clang does not have.
    command = ["clang-tidy", "--quiet", "--extra-arg=-Wno-unknown-warning-option", "-p", BUILD, source]
    run = subprocess.run(command, capture_output=True, text=True)
    if run.returncode == 0:
        verdict.touch()
    else:
        print(run.stdout or run.stderr, flush=True)
    return run.returncode == 0


def main():
    formatted = subprocess.run(["clang-format", "--dry-run", "--Werror", *CODE]).returncode == 0

    CACHE.mkdir(parents=True, exist_ok=True)
    version = output_of("clang-tidy", "--version").strip().splitlines()[0]
    entries = json.loads((BUILD / "compile_commands.json").read_text())
    commands = {pathlib.Path(entry["file"]).resolve(): entry["command"] for entry in entries}
    inputs = included_files()
    sources = [path for path in CODE if path.suffix == ".cpp"]
    verdicts = {path: verdict_file(path, commands[path], inputs[path], version) for path in sources}
    stale = [path for path in sources if not verdicts[path].exists()]
    print(f"clang-tidy: checking {len(stale)} of {len(sources)} files; the rest passed unchanged", flush=True)
    with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
        passed = list(pool.map(lambda path: tidy(path, verdicts[path]), stale))

    print(f"clang-format: {'clean' if formatted else 'FAILED'}; clang-tidy: {passed.count(False)} files with findings")
    return 0 if formatted and all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
