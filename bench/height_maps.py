"""Prints the table of docs/measurements.md: Hermite at half the resolution against bilinear at full.

usage: python3 bench/height_maps.py [PROGRAM]
"""

import csv
import io
import math
import random
import struct
import subprocess
import sys
import tempfile
from pathlib import Path

SIDE = 129
POINTS = 4000

Wave = tuple[float, float, float, float]  # Amplitude, two wave numbers and phase.
Point = tuple[float, float]


def make_waves(shortest: float) -> list[Wave]:
    """Forty waves of equal slope, from `shortest` to 64 pixels long."""
    generator = random.Random(1)
    waves = []
    for _ in range(40):
        k = math.tau / (shortest * (64 / shortest) ** generator.random())
        heading = math.tau * generator.random()
        waves.append((0.1 / k, k * math.cos(heading), k * math.sin(heading), math.tau * generator.random()))
    return waves


def terrain(waves: list[Wave], x: float, y: float) -> tuple[float, float, float]:
    """The height and its two slopes."""
    height = slope_x = slope_y = 0.0
    for amplitude, kx, ky, phase in waves:
        angle = kx * x + ky * y + phase
        height += amplitude * math.sin(angle)
        slope_x += amplitude * kx * math.cos(angle)
        slope_y += amplitude * ky * math.cos(angle)
    return height, slope_x, slope_y


def write_tiff(file: Path, waves: list[Wave], step: int) -> None:
    """Every `step`th pixel, as float32."""
    places = range(0, SIDE, step)
    pixels = b"".join(struct.pack("<f", terrain(waves, x, y)[0]) for y in places for x in places)
    tags = {256: len(places), 257: len(places), 258: 32, 262: 1, 273: 8, 279: len(pixels), 339: 3}
    entries = b"".join(struct.pack("<HHII", tag, 4, 1, value) for tag, value in tags.items())
    directory = struct.pack("<H", len(tags)) + entries + bytes(4)
    file.write_bytes(b"II*\0" + struct.pack("<I", 8 + len(pixels)) + pixels + directory)


def measure(program: str, folder: Path, waves: list[Wave], points: list[Point], kernel: str, step: int) -> str:
    """The RMS error of the height, and the mean error of the normal."""
    write_tiff(folder / "map.tif", waves, step)
    (folder / "points.csv").write_text("".join(f"{x},{y},0\n" for x, y in points))
    command = [program, "probe", folder / "map.tif", "--height-map", "--height-scale", "1"]
    command += ["--spacing", f"{step},{step},1", "--kernel", kernel, "--points", folder / "points.csv"]
    squares = angles = 0.0
    for row in csv.DictReader(io.StringIO(subprocess.check_output(command, text=True))):
        x, y, _, value, *gradient = map(float, row.values())
        height, slope_x, slope_y = terrain(waves, x, y)
        normal = (-slope_x, -slope_y, 1.0)
        cosine = sum(a * b for a, b in zip(normal, gradient)) / math.hypot(*normal) / math.hypot(*gradient)
        squares += (value + height) ** 2
        angles += math.degrees(math.acos(min(cosine, 1.0)))
    return f"{math.sqrt(squares / len(points)):.2g}, {angles / len(points):.2f}°"


def main() -> None:
    program = sys.argv[1] if len(sys.argv) > 1 else "build/isocast"
    generator = random.Random(2)
    points = [(generator.uniform(8, SIDE - 9), generator.uniform(8, SIDE - 9)) for _ in range(POINTS)]
    print("| Shortest wave | Bilinear, 129² | Hermite, 65² | Bilinear, 65² | Hermite, 129² |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for shortest in (32, 16, 8, 4):
            waves = make_waves(shortest)
            cases = (("trilinear", 1), ("hermite", 2), ("trilinear", 2), ("hermite", 1))
            cells = [measure(program, Path(folder), waves, points, *case) for case in cases]
            print(f"| {shortest} pixels | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
