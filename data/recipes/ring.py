"""Writes ring.csv: a made-up ore body, measured at scattered points in map coordinates."""

import math
import random
from pathlib import Path

LOBES = 6
RADIUS = 125.0
SIDES = (420, 420, -170)


def grade(x: float, y: float, z: float) -> float:
    """A ring that swells into lobes, which rise and dip by turns. In metres from the box's centre."""
    angle = math.atan2(y, x)
    swell = math.cos(LOBES * angle)
    across = math.hypot(math.hypot(x, y) - RADIUS - 9 * swell, z - 16 * math.cos(LOBES / 2 * angle))
    return 8 * math.exp(-((across / (41 + 11 * swell)) ** 2))


def main() -> None:
    generator = random.Random(1)
    rows = ["Easting (m),Northing (m),Elevation (m),Grade (g/t)"]
    for _ in range(6000):
        x, y, z = (round(side * generator.random(), 1) for side in SIDES)
        value = grade(x - SIDES[0] / 2, y - SIDES[1] / 2, z - SIDES[2] / 2)
        rows.append(f"{512_000 + x:.1f},{5_403_000 + y:.1f},{z:.1f},{value:.2f}")
    Path("ring.csv").write_text("\n".join(rows) + "\n")


main()
