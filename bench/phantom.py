"""A noisy CT of a chest, in Hounsfield units. It is the same on every run.

usage: python3 bench/phantom.py OUT.nrrd
"""

import math
import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

SIZE = (512, 512, 400)
SPACING_MM = (0.7, 0.7, 0.8)
AIR, LUNG, FAT, MUSCLE, MARROW, CORTEX = -1000, -820, -100, 45, 220, 1100
NOISE = 25
BONE_ISOVALUE = 300
BLUR_MM = 1.2  # The width of an edge.

Slice = NDArray[np.float32]

X, Y = np.meshgrid(*(step * (np.arange(count, dtype=np.float32) - (count - 1) / 2)
                     for count, step in zip(SIZE[:2], SPACING_MM)))


def ellipse(x: float, y: float, half_width: float, half_height: float) -> Slice:
    """Roughly the distance from its outline in millimetres, negative inside."""
    return (np.hypot((X - x) / half_width, (Y - y) / half_height) - 1) * min(half_width, half_height)


def paint(values: Slice, distance: Slice, tissue: int) -> None:
    values += np.clip(0.5 - distance / BLUR_MM, 0, 1) * (tissue - values)


def from_nearest(position: Slice | float, period: float) -> Slice:
    """The distance to the nearest multiple of the period."""
    return np.abs((position + period / 2) % period - period / 2)


def skeleton(z: float, girth: float) -> Slice:
    """The distance from the vertebrae with their arches, the breastbone, and ribs that slope down to the front."""
    between_discs = from_nearest(z, 26) - 10.5
    arch = np.abs(ellipse(0, 82, 13, 12)) - 3.5
    vertebrae = np.maximum(np.minimum(ellipse(0, 55, 20, 16), arch), between_discs)
    breastbone = ellipse(0, -94 * girth, 16, 6)
    ribs = np.hypot(ellipse(0, 0, 138 * girth, 94 * girth), 0.6 * from_nearest(z - 0.3 * Y, 26)) - 4.5
    return np.minimum(np.minimum(vertebrae, breastbone), ribs)


def anatomy(z: float) -> Slice:
    """The slice at so many millimetres from the middle one."""
    girth = 1 - 0.12 * (z / 160) ** 2
    lung = math.sqrt(max(1 - (z / 140) ** 2, 1e-4))
    values = np.full_like(X, AIR)
    paint(values, ellipse(0, 0, 168 * girth, 120 * girth), FAT)
    paint(values, ellipse(0, 0, 154 * girth, 108 * girth), MUSCLE)
    for side in (-1, 1):
        paint(values, ellipse(72 * side, 0, 48 * lung, 66 * lung), LUNG)
    bones = skeleton(z, girth)
    paint(values, bones, CORTEX)
    paint(values, bones + 2, MARROW)
    return values


def make_samples() -> NDArray[np.int16]:
    """Indexed by z, y and x."""
    generator = np.random.default_rng(1)
    samples = np.empty(SIZE[::-1], "<i2")
    for index, layer in enumerate(samples):
        z = SPACING_MM[2] * (index - (SIZE[2] - 1) / 2)
        layer[:] = np.rint(anatomy(z) + NOISE * generator.standard_normal(X.shape, np.float32))
    return samples


def write_nrrd(file: Path, samples: NDArray[np.int16]) -> None:
    header = (f"NRRD0004\ntype: int16\ndimension: 3\nsizes: {' '.join(map(str, SIZE))}\n"
              f"spacings: {' '.join(map(str, SPACING_MM))}\nendian: little\nencoding: raw\n\n")
    with file.open("wb") as out:
        out.write(header.encode())
        samples.tofile(out)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    write_nrrd(Path(sys.argv[1]), make_samples())
