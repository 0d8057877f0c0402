"""The ways to build the project, each in a folder of its own."""

from dataclasses import dataclass

WARNINGS = (
    "-Wall -Wextra -Wconversion -Wformat=2 -Wundef -Wvla -Wwrite-strings -Wpointer-arith "
    "-Wstrict-prototypes -Wmissing-prototypes -Wno-missing-field-initializers"
)
LANGUAGE = "-std=c11 -D_GNU_SOURCE -I. -Iinclude"
CODE = (
    "-g -fPIC -fvisibility=hidden -fno-semantic-interposition -ffp-contract=off "
    "-ffunction-sections -fdata-sections -pthread"
)
LINKING = "-pthread -Wl,--as-needed,--gc-sections,-z,relro,-z,now,-z,noexecstack"
RELEASE = (
    "-O2 -DNDEBUG -D_FORTIFY_SOURCE=2 -fstack-protector-strong -fstack-clash-protection "
    '-Werror=format-security -Wdate-time "-ffile-prefix-map=$$PWD=."'
)
CHECKED = "-O1 -fno-omit-frame-pointer"
ADDRESS = "-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all"


def warnings(compiler: str) -> str:
    """gcc's plain -Wshadow would also object to a variable that is named after its type."""
    return f"{WARNINGS} {'-Wshadow' if 'clang' in compiler else '-Wshadow=local'}"


@dataclass(frozen=True)
class Variant:
    name: str
    help: str
    optimisation: str = RELEASE
    instrumentation: str = ""  # given to both the compiler and the linker
    compiler: str = "cc"

    @property
    def folder(self) -> str:
        return "build" if self.name == "default" else f"build/{self.name}"

    @property
    def manifest(self) -> str:
        return "build.ninja" if self.name == "default" else f"{self.folder}/build.ninja"


VARIANTS = {
    variant.name: variant
    for variant in [
        Variant("default", "optimised and hardened"),
        Variant("custom", "the same, with your own --cc, --cflags or --ldflags"),
        Variant("gcc", "the same by gcc, with warnings as errors", f"{RELEASE} -Werror", "", "gcc"),
        Variant("clang", "likewise by clang", f"{RELEASE} -Werror", "", "clang"),
        Variant("address", "address and undefined-behaviour sanitizers", CHECKED, ADDRESS, "gcc"),
        Variant("thread", "ThreadSanitizer", CHECKED, "-fsanitize=thread", "gcc"),
        Variant(
            "fuzz", "libFuzzer targets", CHECKED, f"{ADDRESS} -fsanitize=fuzzer-no-link", "clang"
        ),
        Variant(
            "coverage", "gcov counters", "-O0 -DNDEBUG", "--coverage -fprofile-update=atomic", "gcc"
        ),
    ]
}
