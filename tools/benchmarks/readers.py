"""Times our readers beside the Python ones, on the same large files, and prints a table.

    tools/setup check && .cache/python/bin/python tools/benchmarks/readers.py

Each side reads one channel in physical units as float64, from the page cache. A figure is the
least CPU time of five runs in one process, so start-up does not count.
"""

import math
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pyedflib
import scipy.io
import wfdb
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = 8 * 3600 * 360
TEXT_ROWS = 1_000_000
Array = NDArray[Any]


class Case(NamedTuple):
    title: str
    path: Path
    channel: str
    peer: str
    read: Callable[[], Array]


def wfdb_case(folder: Path, storage: int, data: Array) -> Case:
    name = f"r{storage}"
    data.tofile(folder / f"{name}.dat")
    signals = "".join(f"{name}.dat {storage} 200 12 0\n" for _ in range(2))
    (folder / f"{name}.hea").write_text(f"{name} 2 360 {SAMPLES}\n{signals}")
    return Case(
        f"WFDB {storage}, 2 channels",
        folder / f"{name}.hea",
        "1",
        "wfdb.rdrecord",
        lambda: wfdb.rdrecord(folder / name, channels=[1]).p_signal,
    )


def edf_case(path: Path, codes: Array) -> Case:
    headers = pyedflib.highlevel.make_signal_headers(["A", "B"], sample_frequency=360)
    pyedflib.highlevel.write_edf(str(path), codes.T.astype(np.int32, "C"), headers, digital=True)

    def read() -> Any:
        with pyedflib.EdfReader(str(path), pyedflib.DO_NOT_READ_ANNOTATIONS) as edf:
            return edf.readSignal(1)

    return Case("EDF+, 2 channels", path, "1", "pyedflib", read)


def mat_case(path: Path, values: Array, compressed: bool) -> Case:
    scipy.io.savemat(path, {"x": values}, do_compression=compressed)
    title = "MATLAB, compressed" if compressed else "MATLAB, plain"
    return Case(title, path, "x", "scipy.io.loadmat", lambda: scipy.io.loadmat(path)["x"])


def text_case(title: str, path: Path, table: Array, spelling: str, header: str) -> Case:
    np.savetxt(path, table, spelling, ",", header=header, comments="")
    last = header.count(",")
    return Case(
        title,
        path,
        header.split(",")[-1],
        "numpy.loadtxt",
        lambda: np.loadtxt(path, delimiter=",", skiprows=1, usecols=last),
    )


def cases(folder: Path) -> Iterator[Case]:
    noise = np.random.default_rng(1).normal(0, 10, (SAMPLES, 2))
    codes = (noise + 300 * np.sin(np.arange(SAMPLES) / 50)[:, None]).astype("<i2")
    high = (codes[:, 0] >> 8 & 15) | (codes[:, 1] >> 4 & 240)
    yield wfdb_case(folder, 212, np.column_stack([codes[:, 0], high, codes[:, 1]]).astype("u1"))
    yield wfdb_case(folder, 16, codes)
    yield edf_case(folder / "a.edf", codes)
    wav, npy = folder / "a.wav", folder / "a.npy"
    scipy.io.wavfile.write(wav, 360, codes)
    yield Case(
        "WAV 16-bit, 2 channels",
        wav,
        "1",
        "scipy.io.wavfile",
        lambda: scipy.io.wavfile.read(wav)[1][:, 1] / 32768,
    )
    values = codes[:, 1] / 200
    np.save(npy, values)
    yield Case(".npy float64", npy, "0", "numpy.load", lambda: np.load(npy))
    yield mat_case(folder / "a.mat", values, compressed=False)
    yield mat_case(folder / "a.mat", values, compressed=True)
    text = folder / "a.csv"
    timed = np.column_stack([np.arange(SAMPLES) / 360, codes / 200])
    yield text_case("CSV, time and 2 channels", text, timed[:TEXT_ROWS], "%.6f", "time (s),A,B")
    yield text_case("The same, all 8 hours", text, timed, "%.6f", "time (s),A,B")
    yield text_case("CSV, 1 short column", text, values[:TEXT_ROWS], "%.3f", "A")
    yield text_case("CSV, 1 column of 19 digits", text, noise[:TEXT_ROWS, 0], "%.18e", "A")


def main() -> None:
    subprocess.run([ROOT / "tools/rakeness", "--version"], check=True, stdout=subprocess.DEVNULL)
    java = ["java", "-XX:+UseParallelGC", "-Xms1g", "-cp", str(ROOT / "target/rakeness.jar")]
    java.append(str(ROOT / "src/test/java/rakeness/speed/ReadSpeed.java"))
    print("| File | Python reader | Python, ms | Streamed, ms | Into one array, ms |")
    print("|---|---|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for case in cases(Path(folder)):
            theirs = math.inf
            for _ in range(5):
                start = time.process_time()
                values = case.read()
                theirs = min(theirs, time.process_time() - start)
            output = subprocess.check_output([*java, str(case.path), case.channel])
            streamed, whole, total = map(float, output.split())
            if not math.isclose(total, values.sum(), rel_tol=1e-9):
                raise SystemExit(f"{case.title}: the sums differ, {total} and {values.sum()}")
            figures = " | ".join(f"{1000 * seconds:.0f}" for seconds in (theirs, streamed, whole))
            print(f"| {case.title} | `{case.peer}` | {figures} |", flush=True)


if __name__ == "__main__":
    main()
