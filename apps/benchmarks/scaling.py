#!/usr/bin/env python3
"""Measure how kerf's time and memory grow with the number of cracks, holes and probes.

Times are the least of five CPU times of the whole process on one thread, at the tolerance 1e-6. The
peer is one LU factorisation of order 4,000, timed in the same run.
"""

import argparse
import cmath
import math
import os
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

BIN = Path(__file__).resolve().parents[2] / "build/bin"
MATERIAL = 'physics = "elasticity"\n[material]\nyoung = 1\npoisson = 0.25\nplane = "strain"\n'
COLOURS = ["#1f6fb2", "#c2512b", "#2f8a57"]


def pair(z: complex) -> str:
    return f"[{z.real!r}, {z.imag!r}]"


def polyline(name: str, *points: complex) -> str:
    return f'[[curve]]\nname = "{name}"\npoints = [{", ".join(map(pair, points))}]\n'


def scattered(count: int, spacing: float, shift: float) -> list[complex]:
    """The centres of a square grid's cells, row by row, each moved by up to `shift` in x and y."""
    rng = random.Random(count)
    width = math.isqrt(count - 1) + 1
    return [complex(*(spacing * (index + 0.5) + rng.uniform(-shift, shift)
                      for index in divmod(k, width)[::-1])) for k in range(count)]


def crack_field(count: int) -> str:
    """Pressurised cracks of length 2 in an infinite plate, one to 10 units of area."""
    rng = random.Random(0)
    text = [MATERIAL, "[crack.cracks]\npressure = 1\n"]
    for centre in scattered(count, math.sqrt(10), 0.48):
        arm = cmath.rect(1, math.pi * rng.random())
        text.append(polyline("cracks", centre - arm, centre + arm))
    return "".join(text)


def perforated_plate(count: int) -> str:
    """Holes of radius 0.25, one to a unit of area, in a square plate in tension."""
    side = math.isqrt(count - 1) + 1
    text = [MATERIAL, "[boundary.ends]\npressure = -1\n"]
    for at in (0, side):
        text.append(polyline("ends", complex(0, at), complex(side, at)))
        text.append(polyline("sides", complex(at, 0), complex(at, side)))
    text += [f'[[curve]]\nname = "holes"\ncircle = {{ center = {pair(centre)}, radius = 0.25 }}\n'
             for centre in scattered(count, 1, 0.15)]
    return "".join(text)


def probed_field(count: int) -> str:
    """Probes all over a field of 100 cracks."""
    spacing = math.sqrt(1000 / count)
    probes = ",\n".join(map(pair, scattered(count, spacing, spacing / 2)))
    return f"{crack_field(100)}[output]\nprobes = [\n{probes}]\n"


@dataclass(frozen=True)
class Cost:
    count: int
    seconds: float
    megabytes: float


def measure(kerf: Path, problem: Path, count: int, runs: int = 5) -> Cost:
    command = [str(kerf), "solve", str(problem), "--json", "--threads", "1"]
    costs: list[Cost] = []
    for _ in range(runs):
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        if status != 0:
            sys.exit(f"{' '.join(command)} ended with status {os.waitstatus_to_exitcode(status)}.")
        costs.append(Cost(count, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024))
    return min(costs, key=lambda cost: cost.seconds)


def time_of_lu(parser: argparse.ArgumentParser, folder: Path) -> float:
    """Prints it too. Ends the run if the programs have not been built."""
    for program in ("kerf", "solver_benchmark"):
        if not (folder / program).is_file():
            parser.error(f"there is no {folder / program}. Run ./setup.sh benchmark.")
    seconds = float(subprocess.check_output([folder / "solver_benchmark", "--lu"]))
    print(f"One LU of order 4,000: {seconds:.2f} s\n")
    return seconds


def plot(series: dict[str, list[Cost]]) -> str:
    """Time against size as SVG, with logarithmic axes."""
    def place(count: float, seconds: float) -> tuple[float, float]:
        return 70 + 130 * (math.log10(count) - 2), 20 + 75 * (2 - math.log10(seconds))

    parts = ['<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 660 370" font-size="13" '
             'font-family="sans-serif"><rect width="660" height="370" fill="white"/>']
    for k in range(5):
        x, y = place(10 ** (k + 2), 10 ** (k - 2))
        parts.append(f'<path d="M{x:.0f} 20v300M70 {y:.0f}h520" stroke="#ddd"/>'
                     f'<text x="{x:.0f}" y="338" text-anchor="middle">{10 ** (k + 2):,}</text>'
                     f'<text x="62" y="{y + 4:.0f}" text-anchor="end">{10 ** (k - 2):g} s</text>')
    parts.append('<text x="330" y="362" text-anchor="middle">number</text>')
    for (name, costs), colour in zip(series.items(), COLOURS):
        points = [place(cost.count, cost.seconds) for cost in costs]
        line = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
        parts.append(f'<polyline points="{line}" fill="none" stroke="{colour}" stroke-width="2"/>')
        parts += [f'<circle cx="{x:.1f}" cy="{y:.1f}" r="4" fill="{colour}"/>' for x, y in points]
        x, y = points[-1]
        parts.append(f'<text x="{x + 9:.0f}" y="{y:.0f}" fill="{colour}">{name}</text>')
    return "\n".join(parts) + "\n</svg>\n"


def main() -> None:
    cases: dict[str, tuple[Callable[[int], str], list[int]]] = {
        "cracks": (crack_field, [100, 1000, 2500, 10000, 25000]),
        "holes": (perforated_plate, [100, 1000]),
        "probes": (probed_field, [100000, 1000000]),
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=cases, help="default: all three")
    parser.add_argument("--bin", type=Path, default=BIN, help="default: build/bin")
    parser.add_argument("--plot", type=Path, help="an SVG file to write")
    options = parser.parse_args()
    peer = time_of_lu(parser, options.bin)
    print("| Problem | Time | In LUs | Memory | Time and memory over a tenth as many |")
    print("|---|--:|--:|--:|--:|")
    series: dict[str, list[Cost]] = {}
    with tempfile.TemporaryDirectory() as folder:
        problem = Path(folder) / "problem.toml"
        for name in [options.only] if options.only else cases:
            write, counts = cases[name]
            for count in counts:
                problem.write_text(write(count))
                cost = measure(options.bin / "kerf", problem, count)
                growth = "".join(
                    f"{cost.seconds / tenth.seconds:.1f}, {cost.megabytes / tenth.megabytes:.1f}"
                    for tenth in series.setdefault(name, []) if 10 * tenth.count == count)
                series[name].append(cost)
                print(f"| {count:,} {name} | {cost.seconds:.2f} s | {cost.seconds / peer:.2f} "
                      f"| {cost.megabytes:.0f} MB | {growth} |", flush=True)
    if options.plot:
        options.plot.write_text(plot(series))


if __name__ == "__main__":
    main()
