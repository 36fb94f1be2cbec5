"""A whole class's sheets and keys, beside what an instructor would script today (scripted_class.py).

Each side is a command of its own, timed from start to end with the same number of processes and the same
pdflatex. CPU time includes every child. Memory is the largest sum of the resident sizes of the command and
all its descendants, sampled four times a second. It needs `ps`, so it does not run on Windows.
"""

import argparse
import os
import subprocess
import sys
import threading
import time
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from solgen.classroom.workers import usable_cores
from solgen.documents.engines import find_engine

HERE = Path(__file__).resolve().parent
PROBLEMS = HERE.parent / "problem_sets" / "class.yaml"
SECONDS_BETWEEN_SAMPLES = 0.25


@dataclass(frozen=True)
class Cost:
    wall: float
    cpu: float
    megabytes: float


def tree_megabytes(root):
    listing = subprocess.run(["ps", "-A", "-o", "pid=,ppid=,rss="], capture_output=True, check=True).stdout
    children, kilobytes = defaultdict(list), defaultdict(int)
    for line in listing.splitlines():
        pid, parent, size = map(int, line.split())
        children[parent].append(pid)
        kilobytes[pid] = size
    tree = [root]
    for pid in tree:
        tree += children[pid]
    return sum(kilobytes[pid] for pid in tree) / 1024


def measured(name, students, *arguments):
    sizes, ended, start = [0.0], threading.Event(), time.perf_counter()
    process = subprocess.Popen([sys.executable, *map(str, arguments)], stderr=subprocess.PIPE, text=True)

    def watch():
        while not ended.wait(SECONDS_BETWEEN_SAMPLES):
            sizes.append(tree_megabytes(process.pid))

    threading.Thread(target=watch, daemon=True).start()
    said = process.stderr.read()
    _, status, usage = os.wait4(process.pid, 0)
    ended.set()
    if status:
        sys.exit(f"{name} failed:\n{said}")
    cost = Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, max(sizes))
    each = cost.cpu / students
    print(
        f"{name:20}{students:9}{cost.wall:9.1f}{cost.cpu:9.1f}{each:12.3f}{cost.megabytes:9.0f}", flush=True
    )
    return cost


def with_solgen(students, jobs, output):
    command = ("-m", "solgen", "variants", PROBLEMS, "-n", students, "--jobs", jobs, "-o", output)
    cost = measured("solgen", students, *command)
    for kind in ("problems", "solutions"):
        if len(list((output / PROBLEMS.stem / kind).glob("*.pdf"))) != students:
            sys.exit(f"solgen did not write {students} PDFs in {kind}/.")
    return cost


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("-n", "--students", type=int, default=300)
    parser.add_argument("-j", "--jobs", type=int, default=usable_cores())
    parser.add_argument(
        "--no-baseline", action="store_true", help="skip SymBeam, which takes most of the time"
    )
    parser.add_argument("--scaling", action="store_true", help="also run solgen for ten times the students")
    options = parser.parse_args()
    students, jobs, pdflatex = options.students, options.jobs, find_engine().program
    print(f"Whole class: {PROBLEMS.name}, --jobs {jobs}, Python {sys.version.split()[0]}, {pdflatex}")
    print(f"{'':20}{'students':>9}{'wall s':>9}{'CPU s':>9}{'CPU s each':>12}{'peak MB':>9}")
    findings = []
    with TemporaryDirectory() as name:
        folder = Path(name)
        ours = with_solgen(students, jobs, folder / "class")
        if not options.no_baseline:
            record = folder / "class" / PROBLEMS.stem / "variants.json"
            script = (HERE / "scripted_class.py", record, folder / "scripted", jobs, pdflatex)
            peer = measured("SymBeam + pdflatex", students, *script)
            wall, cpu = peer.wall / ours.wall, peer.cpu / ours.cpu
            findings.append(f"solgen is {wall:.1f} times as fast, and {cpu:.1f} times by CPU time.")
        if options.scaling:
            large = with_solgen(10 * students, jobs, folder / "large")
            findings.append(
                f"Ten times the students take {large.wall / ours.wall:.1f} times the time, "
                f"{large.cpu / ours.cpu:.1f} times the CPU time "
                f"and {large.megabytes / ours.megabytes:.2f} times the memory."
            )
    print("\n".join(findings))


if __name__ == "__main__":
    main()
