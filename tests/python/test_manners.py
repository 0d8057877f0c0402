"""Errors, notes, progress, interrupts, and uses that must not crash."""

import copy
import doctest
import gc
import os
import re
import signal
import threading
import warnings

import fbisim
import numpy
from package_support import MODELS, ROOT, PackageTest


def chain(size):
    return fbisim.from_arrays(numpy.arange(size - 1), numpy.arange(1, size), adapter="flts")


class Manners(PackageTest):
    def test_errors_have_their_classes_and_no_flags(self):
        model = chain(3)
        bad = self.folder / "bad.csv"
        bad.write_text("source,target,weight\na,b,0.5\nb,c,7\n")
        for kind, said, action in [
            (FileNotFoundError, "absent.csv", lambda: fbisim.read("absent.csv", "social")),
            (fbisim.NotFoundError, "nothing", lambda: fbisim.read(bad, "nothing")),
            (fbisim.InputError, r"bad\.csv:3.*scale", lambda: fbisim.read(bad, "flts")),
            (fbisim.ArgumentError, "colour", lambda: fbisim.read(bad, "flts", colour=1)),
            (KeyError, "no state 7", lambda: fbisim.similarity(model).degree(0, 7)),
            (ValueError, "counting.*simulation",
             lambda: fbisim.similarity(model, counting=True, simulation=True)),
            (ValueError, "discount", lambda: fbisim.similarity(model, discount=float("nan"))),
            (ValueError, "depth", lambda: fbisim.similarity(model, depth=-1)),
            (ValueError, "logic", lambda: fbisim.similarity(model, logic="fuzzy")),
            (MemoryError, "max_memory", lambda: fbisim.similarity(chain(9999), max_memory=9999)),
            (ValueError, "1.2", lambda: fbisim.from_edges([(0, 1, 1.2)], "flts")),
            (ValueError, "columns", lambda: fbisim.from_edges([(0, "r", "b")])),
            (ValueError, "length", lambda: fbisim.from_arrays([0, 1], [1, 0], [1])),
            (ValueError, "missing", lambda: fbisim.from_arrays([0, 1], [1, None])),
            (ValueError, "not in vertices", lambda: fbisim.from_arrays(
                numpy.array([0]), numpy.array([5]), vertices=range(2))),
            (ValueError, "square", lambda: fbisim.from_matrix([[1, 0]])),
            (ValueError, "no actors", lambda: fbisim.from_edges([])),
            (ValueError, "NUL", lambda: fbisim.evaluate(model, "1\0 and 0")),
            (ValueError, "no format", lambda: model.write(self.folder / "model.png")),
            (TypeError, "Model", lambda: fbisim.similarity(None)),
            (TypeError, "Model", lambda: fbisim.Model()),
            (TypeError, "direction", lambda: fbisim.compare(model, model, direction="backward")),
        ]:
            with self.subTest(said), self.assertRaisesRegex(kind, said) as caught:
                action()
            self.assertNotIn("--", str(caught.exception))

    def test_a_failed_write_leaves_the_old_file(self):
        path = self.folder / "model.ba"
        path.write_text("old")
        with self.assertRaises(fbisim.UnsupportedError):
            fbisim.read(MODELS / "automaton.json").write(path)
        self.assertEqual((path.read_text(), os.listdir(self.folder)), ("old", ["model.ba"]))

    def test_progress_is_reported_and_its_exception_comes_through(self):
        model, phases = chain(10), []
        fbisim.similarity(model, progress=lambda phase, done: phases.append(phase))
        self.assertIn("refining", phases)
        with self.assertRaises(ZeroDivisionError):
            fbisim.similarity(model, progress=lambda phase, done: 1 / 0)

    def test_ctrl_c_stops_a_call_while_other_threads_run(self):
        model, begun, phases = chain(1500), threading.Event(), []

        def interrupt():
            begun.wait()
            os.kill(os.getpid(), signal.SIGINT)

        def report(phase, done):
            phases.append(phase)
            begun.set()

        previous = signal.signal(signal.SIGINT, signal.default_int_handler)
        self.addCleanup(signal.signal, signal.SIGINT, previous)
        threading.Thread(target=interrupt).start()
        with self.assertRaises(KeyboardInterrupt):
            while True:
                fbisim.similarity(model, logic="product", progress=report)
        self.assertIs(signal.getsignal(signal.SIGINT), signal.default_int_handler)

    def test_a_result_outlives_its_model_and_its_copies(self):
        result = copy.deepcopy(copy.copy(fbisim.similarity(chain(5), discount=0.5)))
        gc.collect()
        self.assertEqual(result.matrix()[0].tolist(), [1, 0.875, 0.75, 0.5, 0])

    def test_importing_needs_no_other_package(self):
        self.assertEqual(self.python(
            "import sys, fbisim\n"
            "result = fbisim.similarity(fbisim.from_edges([(1, 2)]))\n"
            "print(result.classes(), {'numpy', 'pandas', 'scipy', 'networkx'} & set(sys.modules))"
        ), "[[1], [2]] set()\n")

    def test_everything_public_is_documented(self):
        for name in fbisim.__all__:
            self.assertTrue(getattr(fbisim, name).__doc__, name)
        for kind in fbisim.Model, fbisim.Result:
            for name in (name for name in vars(kind) if not name.startswith("_")):
                self.assertTrue(getattr(kind, name).__doc__, name)
        self.assertEqual(doctest.testmod(fbisim).failed, 0)

    def test_the_manual_shows_what_happens(self):
        (self.folder / "examples").symlink_to(ROOT / "examples")
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        warnings.simplefilter("ignore", fbisim.Note)
        for page in ROOT / "docs" / "python.md", ROOT / "README.md":
            blocks = re.findall(r"^```py\w*\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)
            self.assertTrue(blocks and all(block.startswith(">>> ") for block in blocks), page)
            examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page.name, "", 0)
            self.assertEqual(doctest.DocTestRunner().run(examples).failed, 0)
