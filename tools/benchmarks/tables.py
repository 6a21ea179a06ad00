"""Times the peers on the problem in a folder, and prints all results as Markdown."""

import json
import logging
import sys
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import Any

import blas
import numpy as np
import peers
from peers import Problem, Setting

EQUAL_DB = 0.1

# A peer is tuned on as many windows as it decodes in about this time, for each setting.
TUNING_SECONDS = 0.6


@dataclass(frozen=True)
class Run:
    setting: Setting
    arsnr_db: float
    microseconds: float


def run(problem: Problem, setting: Setting, stride: int, budget: float) -> Run:
    """Scores and times a setting on every `stride`th window."""
    windows, measurements = problem.windows[::stride], problem.measurements[::stride]
    decoded: list[blas.Array] = []
    seconds = blas.best_seconds(lambda: decoded.append(setting.decode(measurements)), budget)
    errors = np.mean((windows - decoded[0]) ** 2, axis=1)
    arsnr_db = float(np.mean(10 * np.log10(windows.var(axis=1) / errors)))
    return Run(setting, arsnr_db, 1e6 * seconds / len(windows))


def best_run(problem: Problem, settings: Sequence[Setting], our_snr_db: Sequence[float]) -> Run:
    """The fastest setting that is as accurate as ours, or else as the peer's most accurate."""
    slowest = max(run(problem, s, 128, 1e-9).microseconds for s in settings)
    stride = 1 + int(slowest * len(problem.windows) / 1e6 / TUNING_SECONDS)
    trials = [run(problem, setting, stride, 0.05) for setting in settings]
    goal = min(float(np.mean(our_snr_db[::stride])), max(trial.arsnr_db for trial in trials))
    accurate = (trial for trial in trials if trial.arsnr_db >= goal - EQUAL_DB)
    return run(problem, min(accurate, key=lambda trial: trial.microseconds).setting, 1, 1.0)


def figure(value: float) -> str:
    """Three significant digits, and two decimals at most."""
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.{0 if rounded >= 100 else 1 if rounded >= 10 else 2}f}"


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print()
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(row) + " |", flush=True)


def print_decoders(ours: dict[str, Any], portable: dict[str, Any]) -> None:
    table(
        ("Decoder", "ARSNR, dB", "µs a window", "With portable kernels", "Two threads against one"),
        (
            (
                "`{}`{}{}".format(*name.partition(",")),
                f"{np.mean(timing['snr_db']):.2f}",
                figure(timing["cpu"]),
                figure(portable[name]["cpu"]),
                f"{timing['one_thread'] / timing['two_threads']:.2f}x",
            )
            for name, timing in ours.items()
        ),
    )


def print_peers(problem: Problem, ours: dict[str, Any]) -> None:
    contests = (
        ("spgl1", "l1", peers.spgl1_settings(problem, decorrelate=False)),
        ("spgl1", "l1", peers.spgl1_settings(problem, decorrelate=True)),
        ("SPAMS `lasso`", "l1", peers.spams_lasso_settings(problem, (1,))),
        ("SPAMS `lasso`", "l1", peers.spams_lasso_settings(problem, (2, 4, 8, 16))),
        ("scikit-learn", "l1", peers.sklearn_lasso_settings(problem)),
        ("SPAMS `omp`", "omp", peers.spams_omp_settings(problem)),
        ("scikit-learn `orthogonal_mp_gram`", "omp", peers.sklearn_omp_settings(problem)),
    )
    rows = []
    for peer, rival, settings in contests:
        best = best_run(problem, list(settings), ours[rival]["snr_db"])
        leads = [figure(best.microseconds / ours[name]["cpu"]) for name in (rival, "mixture")]
        rows.append(
            (
                peer,
                best.setting.label,
                f"{best.arsnr_db:.2f}",
                figure(best.microseconds),
                f"`{rival}` {leads[0]}x",
                f"{leads[1]}x",
            )
        )
    table(("Peer", "Best setting", "ARSNR, dB", "µs a window", "Our speed", "`mixture`"), rows)


def print_kernels(jmh: list[dict[str, Any]]) -> None:
    scores = {
        (result["benchmark"].rpartition(".")[2], result["params"]["simd"]): result["primaryMetric"]
        for result in jmh
    }
    peaks = {precision: blas.multiply_gflops(precision) for precision in peers.PRECISIONS}
    rows = []
    for name, title, precision in (
        ("distances", "Mixture distances, M = 64", "float32"),
        ("product", "Matrix product, 256 by 256", "float64"),
        ("gram", "Covariance of 1024 windows", "float64"),
    ):
        simd, portable = scores[name, "true"], scores[name, "false"]
        rates = [f"{rate['score']:.0f} ± {rate['scoreError']:.0f}" for rate in (simd, portable)]
        share = simd["score"] / peaks[precision]
        rows.append((title, precision, *rates, f"{peaks[precision]:.0f}", f"{share:.0%}"))
    table(("Kernel, GFLOP/s", "Type", "Vector API", "Portable", "OpenBLAS product", "Share"), rows)


def main(folder: Path) -> None:
    # Loose settings are tried on purpose, and the peers complain of them.
    warnings.simplefilter("ignore")
    logging.disable(logging.WARNING)
    problem = Problem.read(folder)
    ours, portable, jmh = (
        json.loads((folder / f"{name}.json").read_text())
        for name in ("default", "portable", "kernels")
    )
    packages = ("spgl1", "spams-bin", "scikit-learn", "numpy")
    lanes, length = problem.rows.shape
    print(
        f"N = {length}, M = {lanes}, {ours['components']} components,",
        f"{len(problem.windows)} windows. Java {ours['java']}",
        f"{'with' if ours['simd'] else 'WITHOUT'} the Vector API;",
        ", ".join(f"{name} {version(name)}" for name in packages) + ";",
        f"OpenBLAS kernels for {blas.architecture()}.",
    )
    print_decoders(ours["decoders"], portable["decoders"])
    print_peers(problem, ours["decoders"])
    print_kernels(jmh)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
