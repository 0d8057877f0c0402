"""What is built from what. Sources are found by their folders."""

import shlex
from dataclasses import dataclass
from pathlib import Path

from tools import project, variants
from tools.actions import ACTIONS
from tools.manifest import Manifest, literal
from tools.project import find

# An adapter keeps only those that it uses.
KIT_LIBRARIES = "-lcjson -lexpat -lminizip -lserd-0 -lutf8proc -lz"
# What the command's own answers are worded with, like the library's. It keeps no state and is no
# part of the ABI. Every writer of a tree or a picture, and the report, is in the library alone.
WORDING = "outputs/*.c", "outputs/text/*.c", "outputs/words/*.c", "outputs/model/*.c"
EXAMPLE_PROGRAMS = ["graph", "reasoner"]
USE_SHARED_LIBRARY = "'-Wl,-rpath,$$ORIGIN/../lib'"
# Linker flags that one test program alone needs, by its name.
TEST_LINK_FLAGS: dict[str, str] = {
    "test_failures": "-Wl,--wrap=mmap,--wrap=pthread_create",
}


@dataclass(frozen=True)
class Settings:
    variant: variants.Variant
    compiler: str = ""
    cflags: str = ""
    ldflags: str = ""

    def arguments(self) -> list[str]:
        """What makes configure.py choose these settings again."""
        given = {"cc": self.compiler, "cflags": self.cflags, "ldflags": self.ldflags}
        options = [f"--{name}={value}" for name, value in given.items() if value]
        return ["--regenerate", f"--variant={self.variant.name}", *options]


class Targets:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.variant = settings.variant
        self.manifest = Manifest()
        self.manifest.comment("Written by configure.py. Change that, or tools/, and not this file.")
        self.add_rules()
        self.library_objects = self.compile(find("core/**/*.c", "plugins/**/*.c"))
        wording = self.compile(find(*WORDING))
        self.library_objects += wording + self.compile_writers()
        self.wording = self.archive("$builddir/obj/wording.a", wording)
        # Tests link this one object, in which the internal functions can still be called.
        self.whole_library = self.manifest.build(
            "$builddir/obj/whole.o", "merge", self.library_objects
        )
        self.library = self.add_shared_library()
        kit_objects = self.compile(find("adapters/kit/**/*.c", "formats/**/*.c"))
        self.kit = self.archive("$builddir/obj/kit.a", kit_objects)
        products = [self.library, self.add_static_library(), self.add_adapters()]
        self.manifest.build("all", "phony", products + self.add_command())
        tested = [self.add_examples(), *self.add_tests(), self.add_fuzzers()]
        self.manifest.build("all-tests", "phony", ["all", *tested])
        self.add_actions()
        self.add_regeneration()
        self.manifest.default("all")

    def add_rules(self) -> None:
        variant, variable, rule = self.variant, self.manifest.variable, self.manifest.rule
        variable("ninja_required_version", "1.10")
        variable("builddir", variant.folder)
        compiler = self.settings.compiler or variant.compiler
        variable("cc", literal(compiler))
        variable("instrumentation", variant.instrumentation)
        variable("warnings", variants.warnings(compiler))
        variable("own_cflags", literal(self.settings.cflags))
        variable("cflags", f"{variants.LANGUAGE} {variants.CODE} {variant.optimisation}")
        variable("ldflags", f"{variants.LINKING} {literal(self.settings.ldflags)}")
        link = "$cc $ldflags $instrumentation -o $out $in $libraries"
        # A sanitizer's functions are in the program, so a shared object cannot resolve them.
        resolved = "" if variant.instrumentation else " -Wl,-z,defs"
        self.manifest.comment("Rules")
        rule(
            "compile",
            "$cc -MMD -MF $out.d $cflags $warnings $instrumentation $own_cflags -c $in -o $out",
            "CC $in",
            depfile="$out.d",
            deps="gcc",
        )
        rule("program", f"{link} -pie", "LINK $out")
        rule("shared", f"{link} -shared{resolved}", "LINK $out")
        rule("archive", "rm -f $out && ar rcsD $out $in", "AR $out")
        rule("merge", "ld -r -o $out $in", "MERGE $out")
        rule("localize", "objcopy --localize-hidden $in $out", "LOCALIZE $out")
        rule("symlink", "ln -sf $target $out", "LN $out")
        rule("embed", "python3 -m tools.embed $in $out", "EMBED $in")
        rule("generate", "$in $what > $out.part && mv $out.part $out", "GENERATE $out")
        rule("action", "FBISIM_BUILD=$builddir $action", "$out", pool="console")
        self.manifest.comment("The library")

    def compile(self, sources: list[str]) -> list[str]:
        build = self.manifest.build
        return [build(f"$builddir/obj/{source[:-2]}.o", "compile", [source]) for source in sources]

    def compile_writers(self) -> list[str]:
        sources = sorted(set(find("outputs/**/*.c")) - set(find(*WORDING)))
        build, objects = self.manifest.build, self.compile(sources)
        for page in find("outputs/**/*.html", "outputs/**/*.css", "outputs/**/*.js"):
            source = build(f"$builddir/obj/{page}.c", "embed", [page], ["tools/embed.py"])
            objects.append(build(f"$builddir/obj/{page}.o", "compile", [source]))
        return objects

    def archive(self, path: str, objects: list[str]) -> str:
        return self.manifest.build(path, "archive", objects)

    def add_shared_library(self) -> str:
        build, file = self.manifest.build, f"libfbisim.so.{project.version()}"
        flags = f"-ldl -Wl,-soname,{project.soname()},--exclude-libs,ALL"
        path = build(f"$builddir/lib/{file}", "shared", self.library_objects, libraries=flags)
        for link in project.soname(), "libfbisim.so":
            path = build(f"$builddir/lib/{link}", "symlink", [path], target=Path(path).name)
        return path

    def add_static_library(self) -> str:
        # As one object, its internal symbols can be made local, and cannot clash with a host's.
        merged = self.manifest.build("$builddir/obj/fbisim.o", "localize", [self.whole_library])
        return self.archive("$builddir/lib/libfbisim.a", [merged])

    def add_adapters(self) -> str:
        self.manifest.comment("The adapters")
        adapters = [
            self.manifest.build(
                f"$builddir/lib/fbisim/{name}.so",
                "shared",
                [*self.compile(find(f"adapters/{name}/*.c")), self.kit],
                libraries=f"{KIT_LIBRARIES} -Wl,--exclude-libs,ALL",
            )
            for name in project.adapters()
        ]
        return self.manifest.build("all-adapters", "phony", adapters)

    def add_command(self) -> list[str]:
        self.manifest.comment("The command, with its man page and completions")
        build, generator_sources = self.manifest.build, find("cli/help/generate/*.c")
        objects = self.compile([s for s in find("cli/**/*.c") if s not in generator_sources])
        objects.append(self.wording)
        command = self.link_with_library("$builddir/bin/fbisim-run", objects)
        if not generator_sources:
            return [command]
        tables = [path for path in objects if not path.endswith("/cli/main.o")]
        inputs = self.compile(generator_sources) + tables
        generator = self.link_with_library("$builddir/obj/generate", inputs)
        return [command] + [
            build(f"$builddir/{path}", "generate", [generator], what=what)
            for what, path in project.GENERATED.items()
        ]

    def link_with_library(self, path: str, objects: list[str]) -> str:
        inputs = [*objects, self.library]
        return self.manifest.build(path, "program", inputs, libraries=USE_SHARED_LIBRARY)

    def add_examples(self) -> str:
        self.manifest.comment("The examples")
        outputs = [
            self.link_with_library(
                f"$builddir/examples/{name}", self.compile(find(f"examples/{name}/*.c"))
            )
            for name in EXAMPLE_PROGRAMS
        ]
        outputs += [self.add_outside_adapter(s, "examples") for s in find("examples/adapter/*.c")]
        return self.manifest.build("all-examples", "phony", outputs)

    def add_outside_adapter(self, source: str, folder: str) -> str:
        path = f"$builddir/{folder}/{Path(source).stem}.so"
        inputs = [*self.compile([source]), self.kit]
        libraries = f"{KIT_LIBRARIES} -Wl,--exclude-libs,ALL"
        return self.manifest.build(path, "shared", inputs, libraries=libraries)

    def add_tests(self) -> list[str]:
        self.manifest.comment("The tests")
        support = self.archive("$builddir/obj/support.a", self.compile(find("tests/support/*.c")))
        outputs = []
        for source in find("tests/unit/**/test_*.c"):
            name = Path(source).stem
            inputs = [*self.compile([source]), self.whole_library, support, self.kit]
            flags = f"-lcunit {KIT_LIBRARIES} -ldl -lm {TEST_LINK_FLAGS.get(name, '')}".rstrip()
            outputs.append(
                self.manifest.build(f"$builddir/tests/{name}", "program", inputs, libraries=flags)
            )
        for source in find("tests/adapters/*.c"):
            outputs.append(self.add_outside_adapter(source, "tests/adapters"))
        programs = [
            self.manifest.build(
                f"$builddir/bench/{Path(source).stem}",
                "program",
                [*self.compile([source]), self.library],
                libraries=f"-lm {USE_SHARED_LIBRARY}",
            )
            for source in find("tests/bench/*.c")
        ]
        return [*outputs, self.manifest.build("bench-programs", "phony", programs)]

    def add_fuzzers(self) -> str:
        """Without libFuzzer, a target gets a main function that replays the files it is given."""
        self.manifest.comment("The fuzz targets")
        fuzzing = self.variant.name == "fuzz"
        harness = self.compile(["tests/fuzz/harness.c"] + ["tests/fuzz/replay.c"] * (not fuzzing))
        programs = [
            self.manifest.build(
                f"$builddir/tests/{Path(source).stem}",
                "program",
                [*self.compile([source]), *harness, self.whole_library],
                ["all-adapters"],
                libraries="-ldl" + " -fsanitize=fuzzer" * fuzzing,
            )
            for source in find("tests/fuzz/fuzz_*.c")
        ]
        return self.manifest.build("fuzzers", "phony", programs)

    def add_actions(self) -> None:
        self.manifest.comment("Actions, which take arguments from TEST_ARGS, BENCH_ARGS and so on")
        for name, action in ACTIONS.items():
            command = f"{action.command} $${name.upper()}_ARGS"
            self.manifest.build(name, "action", also=action.targets, action=command)

    def add_regeneration(self) -> None:
        self.manifest.comment("A folder's time changes when a file is added to it or removed")
        command = literal(shlex.join(["python3", "configure.py", *self.settings.arguments()]))
        self.manifest.rule("configure", command, "CONFIGURE $out", generator="1", restat="1")
        folders = [name for name in project.folders(*project.SOURCE_FOLDERS)
                   if holds_sources(name)]
        inputs = ["configure.py", *find("tools/*.py"), project.PUBLIC_HEADERS[0]]
        inputs += [f"{folder}/" for folder in folders]
        self.manifest.build(self.variant.manifest, "configure", also=inputs)
        for path in inputs:
            self.manifest.build(path, "phony")


def holds_sources(folder: str) -> bool:
    return bool(find(f"{folder}/**/*.c")) and not folder.startswith("tests/compatibility")
