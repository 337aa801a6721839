"""The Python package. It runs in a folder that holds a stack, d.rsf, and its velocity, v.rsf."""

import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
import unittest
import warnings

import numpy as np
from scipy.sparse.linalg import lsqr

import sifaka
from sifaka import Axis, Dataset, _session

SPREAD = dict(nt=90, dt=0.006, nh=13, dh=25, h0=-150, ns=3, ds=100, s0=850)


def process(command):
    subprocess.run(command + " > out.rsf", shell=True, check=True)
    return sifaka.read("out.rsf").values


def python(code, **options):
    words = [sys.executable, "-c", code]
    return subprocess.run(words, capture_output=True, check=True, **options).stdout


def java():
    sifaka.read("v.rsf")
    return _session._server.process.pid


def shots(**words):
    beds = sifaka.read("v.rsf")
    beds[:] = np.arange(60) == 30
    return sifaka.shotmod(beds, vel="v.rsf", fpeak=15, inv=True, **SPREAD, **words)


class Arrays(unittest.TestCase):
    def test_any_layout_of_an_array_gives_the_programs_bits(self):
        data, vel = sifaka.read("d.rsf"), sifaka.read("v.rsf")
        turned = Dataset(np.asfortranarray(data.values[::-1], ">f8")[::-1], *data.axes)
        image = sifaka.migrate(turned, vel, "sspspi", amp="wkbj", exact=np.True_)
        right = process("sftasspspi vel=v.rsf exact=y < d.rsf")
        np.testing.assert_array_equal(image, right)
        self.assertEqual(image.axes[0], Axis(60, 0, 10, "Depth", "m"))
        self.assertEqual(image._repr_png_()[:4], b"\x89PNG")

    def test_random_datasets_come_back_whole(self):
        random = np.random.default_rng(1)
        for _ in range(25):
            labels = random.choice(["", "a b", "n1=7", "x\ty", "Tiefe ü"], 4)
            axes = [
                Axis(random.integers(2, 6), *random.normal(size=2) * 1e3, label, "m")
                for label in labels[: random.integers(1, 5)]
            ]
            values = random.normal(size=sifaka.blank(*axes).shape)
            data = Dataset(values * random.choice([1, 1j, 1e-20]).item(), *axes)
            sifaka.write(data, "some name.rsf")
            back = sifaka.read("some name.rsf")
            np.testing.assert_array_equal(back, data)
            np.testing.assert_allclose(
                [a[:3] for a in back.axes], [a[:3] for a in axes]
            )
            # A header can hold no control character, so a tab comes back as a space.
            self.assertEqual(
                [(a.label, a.unit) for a in back.axes],
                [(a.label.replace("\t", " "), "m") for a in axes],
            )

    def test_an_array_of_several_frames_comes_back_whole(self):
        data = Dataset(np.arange(5_000_001, dtype="f").reshape(3, -1))
        sifaka.write(data, "long.rsf")
        np.testing.assert_array_equal(sifaka.read("long.rsf"), data)

    def test_one_shot_keeps_its_place(self):
        one = sifaka.read("v.rsf")
        one = sifaka.shotmod(one, vel=2000, fpeak=15, **{**SPREAD, "ns": 1})
        self.assertEqual(one.axes[2][:2], (1, 850))

    def test_arithmetic_keeps_the_axes_and_refuses_others(self):
        vel = sifaka.read("v.rsf")
        self.assertEqual((1 / np.sqrt(vel * vel)).axes, vel.axes)
        self.assertAlmostEqual((vel / vel).rms(), 1)
        moved = Dataset(vel, vel.axes[0], vel.axes[1]._replace(o=0))
        self.assertRaisesRegex(sifaka.Error, "different axes", lambda: vel + moved)
        self.assertRaisesRegex(sifaka.Error, "last", Dataset, vel.values.T, *vel.axes)

    def test_segy_keeps_its_headers_through_an_array(self):
        shots(segy="s.sgy", sz=10)
        job = dict(vel="v.rsf", fpeak=15)
        traces, right = sifaka.read("s.sgy"), sifaka.migrate("s.sgy", **job)
        np.testing.assert_array_equal(sifaka.migrate(2 * traces, **job), 2 * right)
        sifaka.write(traces, "again.sgy")
        np.testing.assert_array_equal(sifaka.migrate("again.sgy", **job), right)
        self.assertWarnsRegex(UserWarning, "headers", sifaka.write, traces, "t.rsf")

    def test_traces_are_selected_and_delayed_by_their_headers(self):
        shots(segy="s.sgy")
        traces, job = sifaka.read("s.sgy"), dict(vel="v.rsf", fpeak=15)
        first = traces.headers["fldr"] == 1
        parts = (sifaka.migrate(traces.select(rows), **job) for rows in (first, ~first))
        whole = sifaka.migrate(
            Dataset(np.ones(traces.shape), *traces.axes) * traces, **job
        )
        self.assertLess((sum(parts) - whole).rms(), 1e-5 * whole.rms())
        traces.headers["delrt"][:] = 24
        sifaka.write(traces, "late.sgy")
        self.assertEqual(sifaka.read("late.sgy").axes[0].o, 0.024)
        np.testing.assert_array_equal(
            sifaka.migrate("late.sgy", **job), sifaka.migrate(traces, **job)
        )
        traces.axes = (traces.axes[0]._replace(o=1), traces.axes[1])
        self.assertRaisesRegex(sifaka.Error, "delrt", sifaka.migrate, traces, **job)

    def test_no_output_replaces_an_input(self):
        for call in (
            lambda: sifaka.migrate("d.rsf", "v.rsf", segy="./d.rsf"),
            lambda: sifaka.migrate("d.rsf", "v.rsf", niter=1, resid="v.rsf"),
        ):
            self.assertRaisesRegex(sifaka.Error, "also an input", call)

    def test_a_script_is_a_filter(self):
        code = "import sifaka as s; s.write(s.par('by', 1.0) * s.read())"
        with open("d.rsf", "rb") as data, open("twice.rsf", "wb") as twice:
            twice.write(python(f"import sys; sys.argv += ['by=2']; {code}", stdin=data))
        np.testing.assert_array_equal(
            sifaka.read("twice.rsf"), 2 * sifaka.read("d.rsf")
        )

    def test_flows_need_no_numpy(self):
        code = "import sys; from sifaka import *; print('numpy' in sys.modules)"
        self.assertEqual(python(code), b"False\n")

    def test_each_program_documents_its_parameters(self):
        self.assertIn("multiples : bool, default n", sifaka.shotmig.__doc__)
        self.assertIn("pade : ", sifaka.migrate.__doc__)


class Operators(unittest.TestCase):
    def test_stacks_shots_and_tapes_are_solved_for(self):
        regular = shots(segy="s.sgy")
        waves = dict(vel="v.rsf", fpeak=15, fmax=30)
        for program, data, words in (
            ("cpffd", "d.rsf", dict(vel="v.rsf", fmax=30)),
            ("shotmig", regular, waves),
            ("shotmig", "s.sgy", waves),
        ):
            A = sifaka.operator(program, data, **words)
            wanted = A @ (A.H @ A.data.values.ravel())
            found, _, _, left = lsqr(A, wanted, iter_lim=8)[:4]
            self.assertLess(left, 0.1 * np.linalg.norm(wanted))
            self.assertEqual(A.image.like(found).shape, (96, 60))

    def test_axes_that_modelling_cannot_make_are_refused(self):
        t, h, s = (data := shots()).axes
        halved = Dataset(data, t, h._replace(label="Half-offset"), s)
        with self.assertRaisesRegex(sifaka.Error, "does not model"):
            sifaka.operator("shotmig", halved, vel="v.rsf", fpeak=15, fmax=30)


class Session(unittest.TestCase):
    def test_it_survives_a_refusal(self):
        first = java()
        self.assertRaisesRegex(
            sifaka.Error, "^sfcpffd: .*vel", sifaka.migrate, "d.rsf", -5
        )
        self.assertRaisesRegex(
            sifaka.Error, "Dataset", sifaka.migrate, "d.rsf", np.ones(9)
        )
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            sifaka.migrate("d.rsf", "v.rsf", fmx=40)
        self.assertIn("fmax", str(caught[0].message))
        self.assertEqual((caught[0].filename, java()), (__file__, first))

    def test_it_survives_control_c_and_leaves_no_output(self):
        first = java()
        # A job in the background starts with the signal ignored.
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
        with self.assertRaises(KeyboardInterrupt):
            sifaka.migrate("d.rsf", "v.rsf", niter=100_000, resid="never.rsf")
        self.assertEqual((java(), os.path.exists("never.rsf")), (first, False))

    def test_it_is_started_again_if_it_dies(self):
        threading.Timer(0.5, os.kill, (java(), signal.SIGKILL)).start()
        with self.assertRaisesRegex(sifaka.Error, "signal 9"):
            sifaka.migrate("d.rsf", "v.rsf", niter=100_000)
        self.assertGreater(sifaka.migrate("d.rsf", "v.rsf").rms(), 0)

    def test_it_follows_the_working_folder(self):
        vel, home = sifaka.read("v.rsf"), os.getcwd()
        self.addCleanup(os.chdir, home)
        os.chdir(tempfile.mkdtemp(dir=home))
        sifaka.write(vel, "here.rsf")
        self.assertTrue(os.path.exists("here.rsf"))

    def test_it_ends_with_a_python_that_is_killed(self):
        code = (
            "import os, sifaka; sifaka.migrate('d.rsf', 'v.rsf');"
            "print(sifaka._session._server.process.pid, flush=True); os._exit(0)"
        )
        pid = int(python(code))
        for _ in range(300):
            if not os.path.exists(f"/proc/{pid}/exe"):
                return
            time.sleep(0.1)
        self.fail("Java is still running")

    def test_a_forked_child_has_a_process_of_its_own(self):
        first = java()
        child = os.fork()
        if child == 0:
            os._exit(int(java() == first))
        self.assertEqual((os.waitpid(child, 0)[1], java()), (0, first))


if __name__ == "__main__":
    unittest.main()
