"""Limits hold in every call, Ctrl-C is heard, and a write that is cut short leaves nothing."""

import errno
import os
import pickle
import signal
import subprocess
import sys
import threading
from unittest import mock

import fbisim
import numpy
from package_support import PackageTest


def chain(size, **options):
    return fbisim.from_arrays(numpy.arange(size - 1), numpy.arange(1, size), adapter="flts",
                              **options)


def least_memory(make):
    """What `make` gives under the lowest limit, to within a tenth, that lets it succeed."""
    limit = 10**4
    while True:
        try:
            return make(limit)
        except fbisim.LimitError:
            limit += limit // 10


class Limits(PackageTest):
    def test_a_result_keeps_to_its_memory(self):
        model = chain(5000)
        tight = least_memory(lambda limit: fbisim.similarity(model, max_memory=limit))
        for result in tight, pickle.loads(pickle.dumps(tight)):
            with self.assertRaisesRegex(fbisim.LimitError, "max_memory"):
                list(result.reduce() for _ in range(20))
            with self.assertRaisesRegex(fbisim.LimitError, "max_memory"):
                result.explain(0, 1)
            self.assertEqual(len(result.reduce(max_memory=0).model), 5000)
        free = fbisim.similarity(model)
        for action in (lambda: free.reduce(max_memory=9999),
                       lambda: free.explain(0, 1, max_memory=9999),
                       lambda: fbisim.evaluate(model, "some edge 1", max_memory=9999)):
            with self.assertRaisesRegex(fbisim.LimitError, "max_memory"):
                action()

    def test_every_later_call_is_given_the_limits(self):
        library, limits = fbisim._native.library, {"threads": 3, "max_memory": 10**8}
        threads, memory = (
            self.enterContext(mock.patch.object(library, name, wraps=getattr(library, name)))
            for name in ("fbisim_options_set_threads", "fbisim_options_set_max_memory"))
        model = chain(4, **limits)
        result = fbisim.similarity(model, **limits)
        for made in model, result, result.reduce().model, fbisim.reduce(model, **limits).model:
            made.write()
            made.write(format="dot")
        fbisim.explain(model, 0, 1, **limits)
        result.reduce(threads=3)
        self.assertEqual({call.args[1] for call in threads.call_args_list}, {3})
        self.assertEqual({call.args[1] for call in memory.call_args_list}, {10**8})

    def test_calls_on_one_result_keep_their_progress_apart(self):
        result, heard = fbisim.similarity(chain(50)), []

        def outer(phase, done):
            if not heard:
                heard.append("outer")
                thread = threading.Thread(target=result.reduce, kwargs={
                    "progress": lambda *about: heard.append("inner")})
                thread.start()
                thread.join()
                raise ZeroDivisionError

        with self.assertRaises(ZeroDivisionError):
            result.reduce(progress=outer)
        self.assertIn("inner", heard)

    def test_a_huge_range_is_refused_before_it_is_gone_through(self):
        heard, size = [], 4 * 10**8
        for vertices in range(size), range(1, size):
            for ends in ([1], [2]), numpy.array([[1], [2]]), ([], []):
                with self.assertRaisesRegex(fbisim.LimitError, "max_memory"):
                    fbisim.from_arrays(*ends, vertices=vertices, labels={"p": [1]},
                                       max_memory=2**24, progress=lambda *about: heard.append(1))
        self.assertEqual(heard, [])


class Interrupts(PackageTest):
    def interrupt(self, make, reports, during="reading"):
        """Ctrl-C comes at that report of progress in the phase, so the input must give so many."""
        heard = []

        def report(phase, done):
            heard.append(phase)
            if heard.count(during) == reports:
                signal.raise_signal(signal.SIGINT)

        previous = signal.signal(signal.SIGINT, signal.default_int_handler)
        self.addCleanup(signal.signal, signal.SIGINT, previous)
        with self.assertRaises(KeyboardInterrupt):
            make(report)
        self.assertEqual(heard[heard.index(during):], [during] * reports)

    def test_in_a_range_of_vertices(self):
        for sources, reports, phase in [([0, 1], 10, "reading"), ([0, 1], 2, "indexing"),
                                        ([0, 1], 4, "indexing"), ([1, 0], 2, "indexing")]:
            self.interrupt(lambda report: fbisim.from_arrays(
                sources, [1, 2], vertices=range(9 * 10**6), progress=report), reports, phase)

    def test_in_a_small_file_that_means_much(self):
        nodes = " ".join(map(str, range(5000)))
        for name, adapter, text in [
            ("wide.mtx", "social",
             "%%MatrixMarket matrix coordinate real general\n20000000 20000000 1\n1 2 1\n"),
            ("dense.dot", "flts",
             f"digraph {{ __start -> 0; {{{nodes}}} -> {{{nodes}}} [label=a] }}"),
        ]:
            path = self.folder / name
            path.write_text(text)
            with self.subTest(name):
                self.interrupt(lambda report: fbisim.read(path, adapter, progress=report), 10)

    def test_in_an_idle_pipe(self):
        os.mkfifo(self.folder / "unopened")
        for source in "'-'", "'/dev/stdin'", "sys.stdin", repr(str(self.folder / "unopened")):
            script = ("import fbisim, signal, sys\n"
                      "signal.signal(signal.SIGALRM, signal.default_int_handler)\n"
                      "try:\n"
                      "    signal.setitimer(signal.ITIMER_REAL, 0.2)\n"
                      f"    fbisim.read({source}, 'social')\n"
                      "except KeyboardInterrupt:\n"
                      "    sys.exit(7)\n")
            with self.subTest(source), subprocess.Popen([sys.executable, "-c", script],
                                                        stdin=subprocess.PIPE) as child:
                try:
                    self.assertEqual(child.wait(30), 7)
                finally:
                    child.kill()


class Writing(PackageTest):
    def setUp(self):
        super().setUp()
        self.path = self.folder / "model.json"
        self.path.write_text("old")
        self.path.chmod(0o640)

    def test_a_killed_write_leaves_only_the_old_file(self):
        for number in signal.SIGTERM, signal.SIGKILL:
            script = ("import fbisim, os\n"
                      "def die(write):\n"
                      "    write(bytes(10**6))\n"
                      f"    os.kill(os.getpid(), {int(number)})\n"
                      f"fbisim._files.deliver({str(self.path)!r}, die)\n")
            self.assertEqual(subprocess.run([sys.executable, "-c", script]).returncode, -number)
            self.assertEqual(os.listdir(self.folder), ["model.json"])
            self.assertEqual(self.path.read_text(), "old")

    def check_replacing(self):
        model, link, new = chain(3), self.folder / "link.json", self.folder / "new.json"
        link.symlink_to("model.json")
        self.addCleanup(os.umask, os.umask(0o022))
        model.write(link)
        model.write(new)
        self.assertEqual([(each.read_text(), each.stat().st_mode & 0o777)
                          for each in (self.path, new)],
                         [(model.write(), 0o640), (model.write(), 0o644)])
        self.assertEqual((link.is_symlink(), len(os.listdir(self.folder))), (True, 3))

    def test_links_and_permissions_stay(self):
        self.check_replacing()

    def test_a_file_system_without_nameless_files(self):
        def open_named(path, flags, *rest, real=os.open, **keywords):
            if flags & os.O_TMPFILE == os.O_TMPFILE:
                raise OSError(errno.EOPNOTSUPP, "not supported")
            return real(path, flags, *rest, **keywords)

        with mock.patch("os.open", open_named):
            self.check_replacing()

    def test_a_descriptor_is_written_where_it_stands(self):
        with self.path.open("a") as file:
            chain(2).write(f"/dev/fd/{file.fileno()}")
        self.assertEqual(self.path.read_text(), "old" + chain(2).write())

    def test_a_failure_names_the_path(self):
        with self.assertRaisesRegex(FileNotFoundError, "absent/model.json"):
            chain(2).write(self.folder / "absent" / "model.json")
        with self.assertRaises(IsADirectoryError):
            chain(2).write(self.folder)
