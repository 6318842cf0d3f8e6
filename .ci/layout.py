"""The rules of docs/architecture.md that no compiler checks."""

import collections
import graphlib
import pathlib
import re

ROOT = pathlib.Path(__file__).resolve().parent.parent
CODE = {
    path
    for folder in ("app", "core", "widgets", "tests")
    for path in (ROOT / folder).rglob("*")
    if path.suffix in (".cpp", ".h")
}
MOST_FILES_IN_A_FOLDER = 40
LAYERS = ["core", "widgets", "app", "tests"]
# A definition at the start of a line: a type, or else the name before the first bracket or equals sign.
DEFINITION = re.compile(
    r"^(?:(?:struct|class|enum class|enum) (\w+)|(?!using|namespace|template|static_assert|TEST)\w[^(={\n]*?(?<![:\w])(\w+) ?[({=])",
    re.M,
)


def name_of(path):
    return path.relative_to(ROOT).as_posix()


def module_of(name):
    """core/formats/events/x.h is in core/formats; each workspace is a module of its own."""
    parts = name.split("/")[:-1]
    return "/".join(parts[:3] if name.startswith("app/workspaces/") else parts[:2])


def dependency_faults():
    needs = collections.defaultdict(set)
    for path in sorted(CODE):
        name, module = name_of(path), module_of(name_of(path))
        if name.startswith("tests/"):
            continue
        for included in re.findall(r'^#include "((?:%s)/.*)"' % "|".join(LAYERS), path.read_text(), re.M):
            other = module_of(included)
            if other == module:
                continue
            needs[module].add(other)
            if LAYERS.index(included.split("/")[0]) > LAYERS.index(name.split("/")[0]):
                yield f"{name}: includes {included}, but dependencies point app -> widgets -> core"
            elif other.startswith("app/workspaces/"):
                yield f"{name}: includes {included}, but a workspace is known only by its module"
            elif other == "app/window" and (module, included) != ("app/commands", "app/window/launch.h"):
                yield f"{name}: includes {included}, which belongs to the shell"
    try:
        graphlib.TopologicalSorter(needs).prepare()
    except graphlib.CycleError as error:
        yield "folders include each other in a circle: " + " <- ".join(error.args[1])


def habit_faults():
    habits = {
        r"findChild(ren)?<(QAction|QMenu)\b": "hand an action or menu on as a pointer; do not look it up",
        r"\bemit \w+(\(\))?(\.|->)": "only an object emits its own signals",
    }
    for path in sorted(CODE):
        for pattern, cause in habits.items():
            if name_of(path).startswith("app/") and re.search(pattern, path.read_text()):
                yield f"{name_of(path)}: {cause}"
    for folder, count in collections.Counter(path.parent for path in CODE).items():
        if count > MOST_FILES_IN_A_FOLDER:
            yield f"{name_of(folder)}: {count} files; split the folder by meaning"


def private_names(path):
    blocks = re.findall(r"^namespace \{\n(.*?)^\} // namespace$", path.read_text(), re.M | re.S)
    return {kind or other for block in blocks for kind, other in DEFINITION.findall(block)}


def batch_faults(batches):
    """Two private functions of one name would compile as overloads, and a call could reach the other file's."""
    for sources in batches:
        owners = {}
        for path in sources:
            for name in private_names(path):
                if owners.setdefault(name, path) != path:
                    yield f"{name_of(path)}: {name} is also defined in {name_of(owners[name])}, of the same batch"
    compiled = {path for sources in batches for path in sources}
    for path in sorted(CODE - compiled):
        if path.suffix == ".cpp":
            yield f"{name_of(path)}: no target compiles it, so nothing checks it"


def faults(batches):
    return [*dependency_faults(), *habit_faults(), *batch_faults(batches)]
