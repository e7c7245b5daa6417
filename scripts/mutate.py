#!/usr/bin/env python3
"""Makes small wrong changes to the code, one at a time, in a copy of the tree. A change (a mutant)
is killed when a test fails on it. Lists the mutants that survive, and exits with 1 if any does."""
import argparse
import hashlib
import json
import sys
from pathlib import Path

from mutation.operators import OPERATORS, Mutant, mutants_of
from mutation.reach import find_reach
from mutation.trial import Trial, Verdict, Verdicts
from mutation.workspace import Workspace

ROOT = Path(__file__).resolve().parent.parent
RASTER_FILES = ["arcgis", "control_points", "envi", "georeference", "inherited", "pixel_map",
                "pyramid", "raster*", "references"]
# A file belongs to the first area that names it.
AREAS = {
    "tables": ["src/formats/table/*.c", "src/formats/convert/*.c", "src/fronts/cli/transform.c",
               "src/fronts/cli/transform_table.c", "src/fronts/cli/shared_options.c",
               "src/fronts/cli/pairs.c"],
    "rasters": [f"src/formats/gis/{name}.c" for name in RASTER_FILES],
    "layers": ["src/formats/gis/*.c"],
    "workbooks": ["src/formats/workbook/*.c"],
    "fits": ["src/library/fit/*.c"],
}
# The first three are slow, and the last cannot start under the limit on a mutant's memory.
USUAL_TESTS = "-*Failing*:*Chains*:*OldSystems*:*AddressSanitizer*"


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("parts", nargs="*", metavar="PART", help="only files whose path holds one of these")
    add("--areas", nargs="+", choices=list(AREAS), default=list(AREAS))
    add("--operators", nargs="+", choices=OPERATORS, default=OPERATORS)
    add("--sample", type=int, metavar="N", help="only N mutants, drawn evenly from all")
    add("--seed", type=int, default=1, metavar="S", help="of the sample; 1 by default")
    again = parser.add_mutually_exclusive_group().add_argument
    again("--survivors", action="store_true", help="try only the survivors of the last run")
    again("--resume", action="store_true", help="go on with a run that was stopped, given the same "
          "arguments")
    add("--tests", default=USUAL_TESTS, metavar="FILTER",
        help="a GoogleTest filter for sgb_tests; by default %(default)s")
    add("--grids", type=Path, default=ROOT.parent / "shared/grids", help="IBGE's grids")
    add("--folder", type=Path, default=ROOT / "build-mutants",
        help="keeps the copy, its build and the verdicts between runs")
    return parser.parse_args()


def areas_by_path(tree: Path) -> dict[str, str]:
    areas: dict[str, str] = {}
    for area, patterns in AREAS.items():
        for path in sorted(path for pattern in patterns for path in tree.glob(pattern)):
            areas.setdefault(str(path.relative_to(tree)), area)
    return areas


def choose_mutants(arguments: argparse.Namespace, tree: Path) -> list[Mutant]:
    """A sample is the start of this list. The order is that of a hash of each name, so an edit to
    the code changes only the part of the sample that it touches."""
    paths = [path for path, area in areas_by_path(tree).items()
             if area in arguments.areas and any(part in path for part in arguments.parts or [""])]
    mutants = [mutant for path in paths for mutant in mutants_of(path, (tree / path).read_text())
               if mutant.operator in arguments.operators]
    if arguments.sample is not None:
        mutants.sort(key=lambda it: hashlib.sha256(f"{arguments.seed} {it.name}".encode()).digest())
    return mutants


def describe(mutant: Mutant, verdict: Verdict, tree: Path) -> str:
    text = (tree / mutant.path).read_text()
    heading = f"{mutant.path}:{mutant.line}: {mutant.operator}: {verdict['reason']}"
    if verdict["killer"]:
        return f"killed   {heading}"
    before, after = (version.split("\n")[mutant.line - 1].strip()
                     for version in (text, mutant.applied_to(text)))
    return f"survived {heading}\n    - {before}\n    + {after}"


def print_score(verdicts: Verdicts, areas: dict[str, str]) -> None:
    for area in [*AREAS, "all"]:
        kills = [bool(verdict["killer"]) for name, verdict in verdicts.items()
                 if area in ("all", areas.get(name.partition(":")[0]))]
        if kills:
            print(f"{area}: killed {sum(kills)} of {len(kills)} ({sum(kills) / len(kills):.0%})")


def survivors_among(mutants: list[Mutant], verdicts: Verdicts) -> list[Mutant]:
    names = {name for name, verdict in verdicts.items() if not verdict["killer"]}
    for name in sorted(names - {mutant.name for mutant in mutants}):
        print(f"not tried again, and still counted as a survivor: {name}")
    return [mutant for mutant in mutants if mutant.name in names]


def main() -> int:
    arguments = read_arguments()
    folder = arguments.folder.resolve()
    saved = folder / "verdicts.json"
    keeps_verdicts = arguments.survivors or arguments.resume
    if keeps_verdicts and not saved.exists():
        sys.exit(f"{folder} holds no earlier run")
    workspace = Workspace(ROOT, folder, arguments.grids.resolve())
    workspace.refresh()
    mutants = choose_mutants(arguments, workspace.tree)
    verdicts: Verdicts = json.loads(saved.read_text()) if keeps_verdicts else {}
    if arguments.survivors:
        mutants = survivors_among(mutants, verdicts)
    if not mutants:
        sys.exit("there is no mutant to try")
    print(f"{len(mutants)} mutants to choose from", flush=True)

    paths = sorted({mutant.path for mutant in mutants})
    reach = find_reach(workspace, paths, arguments.tests, folder / "reach.json")
    trial = Trial(workspace, reach)
    trial.check_without_mutant(reach["untraced"])
    for mutant in mutants:
        if len(verdicts) == arguments.sample and not arguments.survivors:
            break
        if arguments.resume and mutant.name in verdicts:
            continue
        verdict = trial.judge(mutant)
        if verdict is None:
            print(f"skipped  {mutant.path}:{mutant.line}: {mutant.operator}: does not compile")
            continue
        verdicts[mutant.name] = verdict
        saved.write_text(json.dumps(verdicts, indent=1))
        print(describe(mutant, verdict, workspace.tree), flush=True)
    trial.check_killers(verdicts)
    print_score(verdicts, areas_by_path(workspace.tree))
    return 0 if all(verdict["killer"] for verdict in verdicts.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
