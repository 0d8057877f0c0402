"""The section that times the Python package on arrays, beside the command on the same model."""

import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import tables
from session import FBISIM, Session
from timing import Command, Timing
from workloads import Workload

ROOT = Path(__file__).resolve().parents[2]
TARGET = 1.2
PACKAGE = "Python"
# Prints the classes, and the seconds from arrays in memory to the result.
SCRIPT = """
import sys, time, warnings
sys.path.insert(0, sys.argv[1])
import fbisim, numpy
warnings.simplefilter("ignore")
columns = dict(numpy.load(sys.argv[1] + "/edges.npz"))
start = time.perf_counter()
model = fbisim.from_arrays(adapter="flts", vertices=range(int(sys.argv[2])), **columns)
classes = fbisim.similarity(model).levels[-1][1]
print(classes, time.perf_counter() - start)
"""
CONVERT = """
import io, sys, numpy, pandas
text = open(sys.argv[1], "rb").read().translate(None, b"() ")
rows = pandas.read_csv(io.BytesIO(text), header=None, skiprows=1, float_precision="round_trip")
columns = dict(sources=rows[0], edge_labels=rows[1].factorize()[0], targets=rows[2])
numpy.savez(sys.argv[2], **columns, **({"degrees": rows[3]} if 3 in rows else {}))
"""


def _unpack_package(folder: str) -> None:
    build = f"from tools import wheel; wheel.build_wheel({folder!r})"
    subprocess.run([sys.executable, "-c", build], cwd=ROOT, check=True, stdout=subprocess.DEVNULL)
    with zipfile.ZipFile(next(Path(folder).glob("*.whl"))) as wheel:
        wheel.extractall(folder)


def python(session: Session) -> None:
    """the Python package on NumPy arrays"""
    tables.heading(f"Python: scatter at {session.size:,} vertices",
                   "`from_arrays` and `similarity`, beside `summary` on the .aut file: seconds.")
    tables.header("workload", PACKAGE, FBISIM, f"ratio (≤ {TARGET:g})")
    with tempfile.TemporaryDirectory(dir=session.programs) as folder:
        _unpack_package(folder)
        for title, fuzzy in ("crisp", False), ("fuzzy", True):
            file = Workload("scatter", session.size, fuzzy=fuzzy).file(session.programs)
            subprocess.run([sys.executable, "-c", CONVERT, file, f"{folder}/edges.npz"], check=True)
            script = Command([sys.executable, "-c", SCRIPT, folder, str(session.size)])
            timings = session.time(file.name,
                                   {PACKAGE: script, FBISIM: session.fbisim("summary", file)})
            if timings[PACKAGE].failure:
                continue
            classes, seconds = timings[PACKAGE].output.split()
            if int(classes) != session.count(file).classes:
                session.fault(f"on {file.name}, the package and the command differ in classes")
            own = Timing(float(seconds))
            tables.row(title, tables.seconds(own), tables.seconds(timings[FBISIM]),
                       tables.at_most(tables.ratio(own, timings[FBISIM]), TARGET))
