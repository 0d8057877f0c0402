#!/usr/bin/env python3
"""Prints the classes of every individual of an ontology, by running Konclude on its reduction.

    examples/ontology/realize.py examples/ontology/school.ttl

It needs fbisim-run and Konclude on the PATH. An ontology that imports another is refused.
"""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

OWL = "{http://www.w3.org/2002/07/owl#}"


def local_name(iri: str) -> str:
    return re.split("[#/]" if re.search("[#/]", iri) else ":", iri)[-1]


def realize(ontology: Path, answer: Path) -> dict[str, set[str]]:
    """The IRIs of the named classes of each individual, by its IRI."""
    run = subprocess.run(["Konclude", "realization", "-w", "2", "-i", ontology, "-o", answer],
                         capture_output=True, text=True, check=False)
    if run.returncode or "{error}" in run.stdout or not answer.exists():
        sys.exit(f"Konclude gave no answer:\n{run.stdout}{run.stderr}")
    classes: dict[str, set[str]] = {}
    for named, individual in ElementTree.parse(answer).iterfind(f"{OWL}ClassAssertion"):
        found = classes.setdefault(individual.get("IRI", ""), set())
        found |= {named.get("IRI", "")} - {f"{OWL[1:-1]}Thing"}
    return classes


def main(path: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        run = subprocess.run(["fbisim-run", "reduce", "--keep-axioms", "--map", folder / "map.json",
                              "--", path], stdout=subprocess.PIPE, check=False)
        if run.returncode:
            sys.exit(run.returncode)
        small = folder / ("small.owl.xml" if run.stdout.startswith(b"<?xml") else "small.ttl")
        small.write_bytes(run.stdout)
        stand_ins = json.loads((folder / "map.json").read_bytes())["map"]
        answer = realize(small, folder / "answer.xml")
    # The map has an individual's local name, or its whole IRI where that name is not unique.
    by_name = {iri if iri in stand_ins else local_name(iri): found for iri, found in answer.items()}
    for individual, stand_in in sorted(stand_ins.items()):
        print(f"{individual}:", *sorted(map(local_name, by_name.get(stand_in, ()))))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
