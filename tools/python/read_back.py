"""Checks rakeness's files against the readers and writers on PyPI, and ngspice's own.

They read what we write, we read what they write, and both read the public recordings in the
folder that RAKENESS_DATA names.
"""

import json
import os
import subprocess
import tempfile
import unittest
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any, ClassVar

import h5py
import hdf5storage
import numpy as np
import openpyxl
import pandas as pd
import pyedflib
import scipy.io
import sigmf
import soundfile
import wfdb
from numpy.testing import assert_allclose, assert_array_equal
from numpy.typing import NDArray
from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
DATA = os.environ.get("RAKENESS_DATA", "")
Array = NDArray[Any]


class Case(unittest.TestCase):
    """Gives each test a folder, and runs its commands in one JVM that all tests share."""

    java: ClassVar[subprocess.Popen[str]]

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.random = np.random.default_rng(1)

    def rakeness(self, *words: object) -> Any:
        assert self.java.stdin and self.java.stdout
        print(json.dumps([*map(str, words), "--json"]), file=self.java.stdin, flush=True)
        run = json.loads(self.java.stdout.readline())
        self.assertEqual(run["status"], 0, run["err"])
        return json.loads(run["out"])

    def ours(self, path: Path, *flags: object) -> tuple[Array, Any]:
        """What rakeness reads in a file, and what it says of it."""
        facts = self.rakeness("convert", path, "-o", self.folder / "ours.npy", *flags)
        return np.load(self.folder / "ours.npy"), facts

    def written(self, values: Array, name: str) -> str:
        np.save(self.folder / "in.npy", values)
        flags = ("--rate", 360, "--unit", "µV", "-o", self.folder / name)
        self.rakeness("convert", self.folder / "in.npy", *flags)
        return str(self.folder / name)


class TheyReadOurs(Case):
    def test_wfdb(self) -> None:
        smooth = self.random.normal(3, 50, 1001)
        smooth[17] = np.nan
        for values, storage in ((np.round(smooth * 200) / 200, "32"), (np.round(smooth), "16")):
            record = wfdb.rdrecord(self.written(values * 9, "a b.hea").removesuffix(".hea"))
            assert_allclose(record.p_signal[:, 0], values * 9, rtol=0, atol=1e-6)
            self.assertEqual((record.fs, record.units, record.fmt), (360, ["uV"], [storage]))
        digital = wfdb.rdrecord(self.folder / "a b", physical=False)
        self.assertEqual(digital.calc_checksum()[0], digital.checksum[0] % 65536)

    def test_edf_and_bdf(self) -> None:
        for name, bits in (("a.edf", 16), ("a.bdf", 24)):
            for length, size in ((720, 1.0), (1001, 3e-7), (5, 4e9)):
                values = self.random.normal(size, size, length)
                with pyedflib.EdfReader(self.written(values, name)) as edf:
                    step = np.ptp(values) / 2**bits
                    assert_allclose(edf.readSignal(0)[:length], values, rtol=0, atol=step)
                    self.assertEqual(edf.getSampleFrequency(0), 360)
                    self.assertEqual(edf.getPhysicalDimension(0), "uV")

    def test_edf_is_exact_for_samples_from_a_converter(self) -> None:
        values = self.random.integers(-500, 500, 3600) / 200
        with pyedflib.EdfReader(self.written(values, "a.edf")) as edf:
            assert_allclose(edf.readSignal(0), values, rtol=0, atol=1e-12)

    def test_wav(self) -> None:
        values = self.random.normal(0, 5, 1001)
        rate, read = scipy.io.wavfile.read(self.written(values, "a.wav"))
        assert_array_equal(read, values.astype(np.float32))
        self.assertEqual(rate, 360)

    def test_mat_npy_and_csv(self) -> None:
        for shape in ((1001,), (5, 3, 4)):
            values = self.random.normal(0, 5, shape)
            values.flat[3] = np.nan
            mat = scipy.io.loadmat(self.written(values, "a.mat"), squeeze_me=True)
            assert_array_equal(mat["signal"], values)
            self.assertEqual((mat["fs"], mat["unit"]), (360, "µV"))
            assert_array_equal(np.load(self.written(values, "a.npy")), values)
            table = np.loadtxt(self.written(values, "a.csv"), delimiter=",", encoding="utf-8")
            assert_array_equal(table.reshape(shape), values)

    def test_png(self) -> None:
        levels = self.random.integers(0, 256, (1, 5, 7))
        with Image.open(self.written(levels / 255, "a.png")) as image:
            assert_array_equal(np.asarray(image), levels[0])

    def test_start_time(self) -> None:
        source, design, run = (self.folder / name for name in ("in.csv", "a.design", "run"))
        start = datetime(2024, 2, 29, 13, 5, 7)
        stamps = pd.date_range(start, periods=2000, freq="10ms", tz="UTC")
        pd.Series(self.random.normal(size=2000), stamps, name="ECG").to_csv(source)
        self.rakeness("design", source, "-n", 8, "-m", 4, "-o", design)
        self.rakeness("capture", design, "--input", source, "-o", run)
        for name in ("out.hea", "out.edf", "out.csv"):
            self.rakeness("reconstruct", run, "--design", design, "-o", self.folder / name)

        capture = sigmf.fromfile(f"{run}.sigmf-meta")
        capture.validate()
        self.assertEqual(capture.get_captures()[0]["core:datetime"], "2024-02-29T13:05:07Z")
        self.assertEqual(wfdb.rdheader(self.folder / "out").base_datetime, start)
        with pyedflib.EdfReader(str(self.folder / "out.edf")) as edf:
            self.assertEqual(edf.getStartdatetime(), start)
        self.assertEqual(np.loadtxt(self.folder / "out.csv").shape, (2000,))

    def test_design_capture_and_reconstruction(self) -> None:
        signal, design, run = (self.folder / name for name in ("ecg.hea", "a.design", "run"))
        self.rakeness("synth", "ecg", "--seconds", 20, "-o", signal)
        self.rakeness("design", signal, "-n", 16, "-m", 6, "-o", design)
        self.rakeness("export", design, "--matrix", self.folder / "rows.npy")
        self.rakeness("capture", design, "--device", "model", "--input", signal, "-o", run)
        with np.load(design) as archive:
            self.assertEqual(json.loads(archive["design.json"])["window_length"], 16)
            self.assertEqual(archive["optimum"].shape, (16, 16))
            self.assertAlmostEqual(np.trace(archive["optimum"]), 1)
            self.assertAlmostEqual(archive["prior_weights"].sum(), 1)

        capture = sigmf.fromfile(f"{run}.sigmf-meta", autoscale=False)
        capture.validate()
        self.assertEqual(capture.get_global_field("core:sample_rate"), 256 / 16)
        windows = wfdb.rdrecord(self.folder / "ecg").p_signal.reshape(-1, 16)
        sums = windows @ np.load(self.folder / "rows.npy").T
        step = capture.get_global_field("rakeness:code_step")
        assert_allclose(capture.read_samples(), sums / step, rtol=0, atol=1)

        for name in ("out.npy", "out.hea"):
            flags = ("--design", design, "--decoder", "linear", "-o", self.folder / name)
            self.rakeness("reconstruct", f"{run}.sigmf-meta", *flags)
        record = wfdb.rdrecord(self.folder / "out")
        assert_allclose(record.p_signal[:, 0], np.load(self.folder / "out.npy"), rtol=0, atol=1e-8)
        self.assertEqual((record.fs, record.units), (256, ["mV"]))


class WeReadTheirs(Case):
    def test_npy_of_every_type_and_order(self) -> None:
        path = self.folder / "a.npy"
        for code in ("?", "i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f2", "f4", "f8"):
            for kind, order in (
                (f"<{code}", np.ascontiguousarray),
                (f">{code}", np.asfortranarray),
            ):
                values = order(self.random.integers(-99, 99, (7, 3)).astype(kind))
                np.save(path, values)
                assert_array_equal(self.ours(path, "--channel", 2)[0], values[:, 2].astype(float))
                assert_array_equal(self.ours(path, "--layout", "windows")[0], values.astype(float))

    def test_mat(self) -> None:
        path = self.folder / "a.mat"
        table = self.random.integers(-99, 99, (9, 2)).astype(np.int16)
        for compressed in (False, True):
            content = {"notes": [["a"], [1]], "data": {"ecg": table, "Fs": 500, "units": "mV"}}
            scipy.io.savemat(path, content, do_compression=compressed)
            values, facts = self.ours(path, "--channel", "data.ecg:1")
            assert_array_equal(values, table[:, 1])
            self.assertEqual((facts["sample_rate_hz"], facts["unit"]), (500, "mV"))

    def test_mat_version_4_and_npz(self) -> None:
        content: Any = {"x": self.random.normal(0, 5, (90, 2)), "fs": 500, "unit": ["mV", "uV"]}
        scipy.io.savemat(self.folder / "4.mat", content, format="4")
        np.savez(self.folder / "plain.npz", **content)
        np.savez_compressed(self.folder / "packed.npz", **content)
        for name in ("4.mat", "plain.npz", "packed.npz"):
            values, facts = self.ours(self.folder / name, "--channel", "x:1")
            assert_array_equal(values, content["x"][:, 1])
            self.assertEqual((facts["sample_rate_hz"], facts["unit"]), (500, "uV"))

    def test_mat_version_7_3(self) -> None:
        path = self.folder / "a.mat"
        table = self.random.normal(0, 5, (30_000, 3))
        cells = np.empty((1, 2), object)
        cells[0, :] = [table[:5, 0], table[:9, 1]]
        records = np.empty((1, 2), [("ecg", object), ("fs", object)])
        records[0, :] = [(table[:5, 2], 100.0), (table[:7, 2], 200.0)]
        data = {"x": table, "rows": table.T.copy(), "fs": 500.0, "unit": "mV", "z": table[:3] * 1j}
        hdf5storage.savemat(str(path), {"data": data, "c": cells, "rec": records})
        for flags, expected, rate, unit in (
            (["data.x:2"], table[:, 2], 500, "mV"),
            (["data.rows:1", "--transpose"], table[:, 1], 500, "mV"),
            (["c{2}"], table[:9, 1], None, ""),
            (["rec(2).ecg"], table[:7, 2], 200, ""),
        ):
            values, facts = self.ours(path, "--channel", *flags)
            assert_array_equal(values, expected)
            self.assertEqual((facts["sample_rate_hz"], facts["unit"]), (rate, unit))

    def test_hdf5_in_any_tiles(self) -> None:
        path = self.folder / "a.h5"
        table = self.random.integers(-99, 99, (5001, 5)).astype(">i4")
        for chunks, packing in (
            (None, None),
            ((64, 5), "gzip"),
            ((7, 2), "gzip"),
            ((5001, 1), None),
        ):
            for version in ("earliest", "v110"):
                with h5py.File(path, "w", libver=(version, "v110")) as file:
                    file.create_dataset("run/x", data=table, chunks=chunks, compression=packing)
                    file["run/unit"] = "mV"
                values, facts = self.ours(path, "--channel", "run.x:3")
                assert_array_equal(values, table[:, 3])
                self.assertEqual(facts["unit"], "mV")
                assert_array_equal(self.ours(path, "--layout", "windows")[0], table)

    def test_workbook(self) -> None:
        values = self.random.normal(0, 5, 2000).round(9)
        book = openpyxl.Workbook()
        sheet = book.create_sheet("Run 2")
        for row in (["Bench 2"], [], ["Time", "CH1 (mV)"]):
            sheet.append(row)
        for i, value in enumerate(values):
            sheet.append([datetime(2024, 3, 5, 23, 59, 59) + timedelta(milliseconds=4 * i), value])
        book.save(self.folder / "a.xlsx")
        read, facts = self.ours(self.folder / "a.xlsx")
        assert_array_equal(read, values)
        self.assertEqual((facts["sample_rate_hz"], facts["unit"]), (250, "mV"))

    def test_flac(self) -> None:
        path = self.folder / "a.flac"
        tone = 0.6 * np.sin(np.arange(30_001) / 9)[:, None]
        for depth in ("PCM_S8", "PCM_16", "PCM_24"):
            for channels, noise in ((1, 0.0), (2, 1e-3), (5, 0.3)):
                sound = tone + self.random.uniform(-noise, noise, (len(tone), channels))
                soundfile.write(path, sound, 44_100, depth)
                expected = soundfile.read(path, always_2d=True)[0][:, -1]
                assert_array_equal(self.ours(path, "--channel", channels - 1)[0], expected)

    def test_wfdb_in_flac(self) -> None:
        for storage in (508, 516, 524):
            top = 2 ** (storage - 501)
            codes = [self.random.integers(1 - top, top, 10_000) for _ in range(2)]
            codes[1][17] = -top
            wfdb.wrsamp(
                "a",
                250,
                ["mV"] * 2,
                ["I", "II"],
                e_d_signal=codes,
                samps_per_frame=[2, 2],
                fmt=[str(storage)] * 2,
                adc_gain=[200] * 2,
                baseline=[3] * 2,
                write_dir=str(self.folder),
            )
            values, facts = self.ours(self.folder / "a.hea", "--channel", "II")
            assert_array_equal(values, np.where(codes[1] == -top, np.nan, (codes[1] - 3) / 200))
            self.assertEqual(facts["sample_rate_hz"], 500)

    def test_ngspice(self) -> None:
        (self.folder / "a.cir").write_text(
            "rc\nv1 in 0 1\nr1 in out 1k\nc1 out 0 1u ic=0\n.control\ntran 5u 5m uic\n"
            "write binary.raw\nwrdata text.txt v(in) v(out)\n"
            "set filetype=ascii\nwrite ascii.raw\nquit\n.endc\n.end\n"
        )
        subprocess.run(["ngspice", "-b", "a.cir"], cwd=self.folder, check=True, capture_output=True)
        for name, channel in (("binary.raw", "v(out)"), ("ascii.raw", "v(out)"), ("text.txt", 1)):
            values, _ = self.ours(self.folder / name, "--channel", channel, "--resample", 1e4)
            assert_allclose(values[:50], 1 - np.exp(-np.arange(50) / 10), rtol=0, atol=2e-4)

    def test_text(self) -> None:
        path = self.folder / "a.csv"
        table = self.random.normal(0, 5, (50, 3))
        for delimiter in (" ", ",", "\t"):
            np.savetxt(path, table, delimiter=delimiter, header=delimiter.join("abc"))
            assert_array_equal(self.ours(path, "--channel", "b")[0], table[:, 1])
        for index in (False, True):
            for separator, decimal in ((",", "."), (";", ",")):
                pd.DataFrame(table).to_csv(path, index=index, sep=separator, decimal=decimal)
                assert_array_equal(self.ours(path, "--layout", "windows")[0], table)
        times = pd.date_range("2024-03-05 23:59:59.9", periods=50, freq="4ms", tz="UTC")
        pd.DataFrame({"ecg": table[:, 0]}, index=times).to_csv(path)
        values, facts = self.ours(path)
        assert_array_equal(values, table[:, 0])
        self.assertEqual(facts["sample_rate_hz"], 250)

    def test_png(self) -> None:
        path = self.folder / "a.png"
        levels = self.random.integers(0, 2, (5, 7))
        grey = Image.fromarray((levels * 255).astype(np.uint8))
        deep = Image.fromarray((levels * 65535).astype(np.uint16))
        for image in (deep, *map(grey.convert, ("1", "L", "LA", "P", "RGB", "RGBA"))):
            image.save(path)
            assert_array_equal(self.ours(path)[0], [levels])


@unittest.skipUnless(DATA, "RAKENESS_DATA is not set")
class BothReadPublicData(Case):
    def files(self, pattern: str, *left_out: str) -> list[Path]:
        paths = sorted(Path(DATA).glob(pattern))
        self.assertTrue(paths)
        return [path for path in paths if not any(part in path.name for part in left_out)]

    def assert_channel(self, path: Path, channel: object, expected: Array, rate: Any) -> None:
        with self.subTest(file=path.name, channel=channel):
            values, facts = self.ours(path, "--channel", channel)
            assert_allclose(values, expected, rtol=1e-12, atol=1e-9)
            self.assertAlmostEqual(facts["sample_rate_hz"], rate)

    def test_wfdb(self) -> None:
        # Segments are read through their record; the Java tests cover the other two.
        for path in self.files("wfdb/**/*.hea", "binformats", "layout", "p000878", "3234460_"):
            record = wfdb.rdrecord(path.with_suffix(""), smooth_frames="no-len" in path.name)
            signals = record.e_p_signal or record.p_signal.T
            for index, signal in enumerate(signals):
                self.assert_channel(
                    path, f"#{index}", signal, record.fs * record.samps_per_frame[index]
                )

    def test_ecg_and_emg(self) -> None:
        for path in self.files("mitdb/*/*.hea") + self.files("emg/*.hea"):
            record = wfdb.rdrecord(path.with_suffix(""), sampto=3600)
            values, _ = self.ours(path, "--channel", record.n_sig - 1, "--to", 3600)
            assert_array_equal(values, record.p_signal[:, -1])

    def test_edf(self) -> None:
        for path in self.files("edf/*", "Hypnogram"):
            with pyedflib.EdfReader(str(path)) as edf:
                for index, rate in enumerate(edf.getSampleFrequencies()):
                    self.assert_channel(path, f"#{index}", edf.readSignal(index), rate)

    def test_wav(self) -> None:
        for path in self.files("wav/*", "ulaw"):
            rate, stored = scipy.io.wavfile.read(path)
            table = stored.reshape(len(stored), -1).astype(float)
            if stored.dtype.kind != "f":
                table = table / 2 ** (8 * stored.itemsize - 1) - (stored.dtype.kind == "u")
            for index, column in enumerate(table.T):
                self.assert_channel(path, index, column, rate)

    def test_mat_and_npy(self) -> None:
        for path in self.files("mat/*", "4.2c", "hdf5", "complex", "struct"):
            for name, _, _ in scipy.io.whosmat(path):
                values, _ = self.ours(path, "--channel", name, "--layout", "windows")
                assert_array_equal(values, scipy.io.loadmat(path)[name])
        for path in self.files("npy/*", "objarr", "loc-scale"):
            assert_array_equal(self.ours(path, "--layout", "windows")[0], np.load(path))
        for path in self.files("npy/*loc-scale*"):
            fields = np.load(path)
            for name in fields.dtype.names:
                assert_array_equal(self.ours(path, "--channel", name)[0], fields[name])

    def test_text(self) -> None:
        rates = {"DS1052E": 5e8, "DS1054Z-A": 2e9, "DS1054Z-ch": 2.5e7, "DS1102E": 5e5}
        rates |= {"DS1204B": 2.5e5, "DS4024": 5e5, "scope": 1e9, "rs_": 4e10, "v4": 250, "v6": 250}
        headers = {"DS1052E": 16, "rs_": 0, "v4": 6, "v6": 5}
        for path in self.files("csv/*/*"):
            key = next(key for key in rates if path.name.startswith(key))
            column = np.loadtxt(path, delimiter=",", skiprows=headers.get(key, 2), usecols=1)
            self.assert_channel(path, "#0", column, rates[key])


def main() -> None:
    classes = [ROOT / "target" / part for part in ("classes", "test-classes", "lib/*")]
    command = ["java", "-Xmx512m", "-XX:TieredStopAtLevel=1", "-Djava.awt.headless=true"]
    command += ["-cp", os.pathsep.join(map(str, classes)), "rakeness.cli.Batch"]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, encoding="utf-8") as Case.java:
        unittest.main(warnings="ignore")


if __name__ == "__main__":
    main()
