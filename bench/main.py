"""Isocast beside VTK, kernel beside kernel, and large volumes beside small. Start it through bench/run."""

import argparse
import json
import statistics
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

import peers
import scale
from scans import PUBLIC_SCANS, Scan, as_raw, bench

ROUNDS = 3
FRAMES = 15

Timer = Callable[[Scan], float]


def in_turns(scan: Scan, timers: list[Timer]) -> list[float]:
    """The median of each, taken in turns so that a busy spell of the machine falls on all."""
    rounds = [[timer(scan) for timer in timers] for _ in range(ROUNDS)]
    return [statistics.median(times) for times in zip(*rounds)]


def print_row(title: str, cells: list[str]) -> None:
    print(f"{title:34}" + "".join(f"{cell:>11}" for cell in cells), flush=True)


def print_ratios(title: str, ratios: list[float]) -> None:
    print_row(title, [f"{ratio:.1f}x" for ratio in [*ratios, statistics.geometric_mean(ratios)]])


def versus_peers(program: Path, scans: list[Scan]) -> None:
    timers: dict[str, Timer] = {
        "Isocast frame": lambda scan: bench(program, scan, FRAMES)["frame_ms"],
        "Isocast new isovalue": lambda scan: bench(program, scan, FRAMES, "--sweep")["frame_ms"],
        "Isocast preparation": lambda scan: bench(program, scan, 1)["prepare_ms"],
        "VTK GPU mapper": peers.gpu_mapper,
        "VTK CPU mapper": peers.cpu_mapper,
        "VTK flying edges": peers.flying_edges,
    }
    times = dict(zip(timers, zip(*(in_turns(scan, list(timers.values())) for scan in scans))))
    for name, row in times.items():
        print_row(f"{name}, ms", [f"{time:.1f}" for time in row])
    for peer, ours in [("VTK GPU mapper", "Isocast frame"), ("VTK CPU mapper", "Isocast frame"),
                       ("VTK flying edges", "Isocast new isovalue")]:
        print_ratios(f"Faster than {peer}", [a / b for a, b in zip(times[peer], times[ours])])


def versus_super_spline(program: Path, scans: list[Scan]) -> None:
    for kernel in json.loads(subprocess.check_output([program, "kernels", "--json"])):
        # Fairing takes minutes on these scans, and then draws as a cubic does.
        if kernel["name"] not in ("super-spline", "faired", "scattered-cubic"):
            ratios = [bench(program, scan, 7, "--kernel", kernel["name"])["frame_ms"]
                      / bench(program, scan, FRAMES)["frame_ms"] for scan in scans]
            print_ratios(f"Cost of {kernel['name']} ({kernel['degree']})", ratios)


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run")
    parser.add_argument("--program", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--scans", type=Path, default=Path(__file__).parents[2] / "shared/data/volumes",
                        help=f"the folder that holds {', '.join(PUBLIC_SCANS)}")
    parser.add_argument("--parts", nargs="+", choices=["peers", "kernels", "scale"], default=["peers", "kernels"])
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if arguments.parts != ["scale"]:
            if lacking := [file for file in PUBLIC_SCANS if not (arguments.scans / file).exists()]:
                parser.error(f"{arguments.scans} lacks {', '.join(lacking)}; see docs/measurements.md")
            scans = [as_raw(arguments.program, arguments.scans / file, isovalue, folder)
                     for file, isovalue in PUBLIC_SCANS.items()]
            print_row("", [*(scan.file.stem for scan in scans), "geo. mean"])
            if "peers" in arguments.parts:
                versus_peers(arguments.program, scans)
            if "kernels" in arguments.parts:
                versus_super_spline(arguments.program, scans)
        if "scale" in arguments.parts:
            scale.report(arguments.program, folder)


if __name__ == "__main__":
    main()
