"""What the built files show to a linker, and the headers to a compiler."""

import re

from native import ADAPTERS, INCLUDES, LIBRARY, NativeTest, public_functions
from support import BUILD, MODELS, PROGRAM, ROOT, plain_build_only

ADAPTER_FILES = [BUILD / "lib" / "fbisim" / f"{name}.so" for name in ADAPTERS]


class Headers(NativeTest):
    def test_each_compiles_alone_as_c_and_as_cpp(self):
        strict = ["-Wall", "-Wextra", "-Wconversion", "-pedantic", "-Werror", "-fsyntax-only"]
        for header in "fbisim.h", "fbisim_adapter.h", "fbisim_kit.h":
            for language, standard in ("c", "c11"), ("c++", "c++11"), ("c++", "c++20"):
                with self.subTest(header=header, standard=standard):
                    command = ["cc", f"-std={standard}", *strict, *INCLUDES, f"-x{language}", "-"]
                    self.execute(*command, input=f"#include <{header}>\n#include <{header}>\n")

    def test_an_adapter_in_cpp_exports_its_table_unmangled(self):
        source = """
            #include <fbisim_adapter.h>
            static fbisim_status read(const fbisim_host *host, fbisim_call *call,
                                      const fbisim_request *) {
                return host->number_vertices(call, 3);
            }
            const fbisim_adapter_table fbisim_adapter_entry = {
                FBISIM_ABI_VERSION, sizeof(fbisim_adapter_table), "three", "three vertices", read};
        """
        flags = ["-shared", "-fPIC", "-fvisibility=hidden", *INCLUDES]
        self.execute("c++", *flags, "-o", "three.so", "-xc++", "-", input=source)
        summary = self.json("summary", "--adapter", "./three.so", self.write("any", "text"))
        self.assertEqual((summary["vertices"], summary["classes"]), (3, 1))


@plain_build_only
class Symbols(NativeTest):
    def test_the_shared_library_exports_the_header_and_no_more(self):
        self.assertEqual(self.symbols(LIBRARY, "-D", "--defined-only"), public_functions())

    def test_so_does_the_static_library(self):
        archive = LIBRARY.with_suffix(".a")
        self.assertEqual(self.symbols(archive, "-g", "--defined-only"), public_functions())

    def test_the_manual_names_only_functions_that_exist(self):
        page = (ROOT / "docs" / "library.md").read_text()
        self.assertLessEqual(set(re.findall(r"\b(fbisim_\w+)\(", page)), public_functions())

    def test_each_adapter_exports_one_symbol_and_takes_none_from_the_host(self):
        for path in ADAPTER_FILES:
            with self.subTest(path.name):
                exported = self.symbols(path, "-D", "--defined-only")
                self.assertEqual(exported, {"fbisim_adapter_entry"})
                self.assertNotIn("fbisim", " ".join(self.symbols(path, "-D", "--undefined-only")))

    def test_nothing_in_a_host_exits_prints_or_reads_the_locale(self):
        forbidden = {
            "exit", "_exit", "abort", "__assert_fail", "fork", "stdout", "stderr", "printf", "puts",
            "__printf_chk", "perror", "setlocale", "atof", "strcasecmp", "strncasecmp",
            "__ctype_b_loc", "__ctype_tolower_loc", "strcoll", "strtok", "cJSON_InitHooks",
        }
        self.assertEqual(self.symbols(LIBRARY, "-D", "--undefined-only") & forbidden, set())
        forbidden.add("strtod")  # the library gives it no decimal point; adapters use the library
        for path in ADAPTER_FILES:
            with self.subTest(path.name):
                self.assertEqual(self.symbols(path, "-D", "--undefined-only") & forbidden, set())

    def test_the_library_has_a_soname_and_needs_only_libc(self):
        dynamic = self.execute("readelf", "--dynamic", LIBRARY, env={"LC_ALL": "C"}).stdout
        self.assertIn("soname: [libfbisim.so.1]", dynamic)
        needed = re.findall(r"Shared library: \[(lib\w+)", dynamic)
        self.assertEqual(set(needed) - {"libdl", "libpthread"}, {"libc"})

    def test_every_binary_is_hardened(self):
        for path in PROGRAM, LIBRARY, *ADAPTER_FILES:
            with self.subTest(path.name):
                elf = self.execute("readelf", "-Whld", path, env={"LC_ALL": "C"}).stdout
                self.assertRegex(elf, r"Type: +DYN")
                self.assertRegex(elf, r"GNU_STACK.* RW ")
                self.assertIn("GNU_RELRO", elf)
                self.assertIn("BIND_NOW", elf)
                self.assertNotIn("TEXTREL", elf)
                imports = self.symbols(path, "-D", "--undefined-only")
                self.assertIn("__stack_chk_fail", imports)
                self.assertTrue([name for name in imports if name.endswith("printf_chk")])


class Examples(NativeTest):
    def test_the_reasoner_gets_the_same_answers_from_classes(self):
        """Teams differ in the trainee's skill (2 ways) and mentoring (2), and not by their size.

        That makes 2 kinds of trainee, 4 of mentor and 4 of leader, with the staff and the head.
        """
        output = self.execute(BUILD / "examples" / "reasoner").stdout
        self.assertIn("fall into 12 classes", output)
        self.assertEqual(output.count("as by evaluating everywhere"), 3)
        self.assertIn("ann 0, bob 0.8, cy 0.8, di 0.4,", output)
        self.assertIn("bob and cy are alike to degree 1.", output)
        self.assertIn("bob and di are alike to degree 0.4.", output)

    def test_and_so_it_does_in_zadehs_logic(self):
        output = self.execute(BUILD / "examples" / "reasoner", "zadeh").stdout
        self.assertEqual(output.count("as by evaluating everywhere"), 3)

    def test_a_host_refines_its_own_graph(self):
        self.assertEqual(
            self.execute(BUILD / "examples" / "graph").stdout,
            "alike to degree 0: { Alder Birch Cedar Moor Cove Dunes }\n"
            "alike to degree 0.6: { Alder Birch Cedar } { Moor } { Cove Dunes }\n"
            "alike to degree 1: { Alder Birch } { Cedar } { Moor } { Cove Dunes }\n",
        )

    def test_the_tutorial_adapter_is_short(self):
        self.assertLess((ROOT / "examples/adapter/foodweb.c").read_text().count("\n"), 50)

    def test_every_example_model_keeps_its_adapter_to_the_rules(self):
        listed = {adapter["name"] for adapter in self.json("adapters")["adapters"]}
        self.assertEqual(listed, set(ADAPTERS))
        checked = set()
        for model in MODELS.glob("*.json"):
            with self.subTest(model.name):
                kind = re.search(r'"kind": "(\w+)"', model.read_text())[1]
                self.fbisim("check-adapter", BUILD / "lib" / "fbisim" / f"{kind}.so", model)
                checked.add(kind)
        self.assertEqual(checked, listed)
