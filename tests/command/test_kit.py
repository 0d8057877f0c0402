"""Adapters from outside the tree that are built on the kit."""

import gzip
import json
import re
import shlex

from native import INCLUDES, SANITIZER, NativeTest, code_blocks
from support import BUILD, ROOT

FOODWEB = BUILD / "examples" / "foodweb.so"
MEADOW = (ROOT / "examples/adapter/meadow.web").read_text()
LIBRARIES = re.search(r'KIT_LIBRARIES = "(.*?)"', (ROOT / "tools/targets.py").read_text())[1]
INSTRUMENTATION = (SANITIZER | {"coverage": ["--coverage"]}).get(BUILD.name, [])
# It makes a vertex "LINE.INDEX=FIELD" of each field, or builds what its lines say.
PROBE = r"""
#include <fbisim_kit.h>
#include <stdio.h>
#include <string.h>

static void list_fields(fbisim_kit *kit, char separator) {
    const char *fields[8];
    for (size_t count; (count = fbisim_kit_fields(kit, separator, '#', fields, 8));)
        for (size_t i = 0; i < count; i++) {
            char name[99];
            int line = (int)fbisim_kit_line_number(kit);
            snprintf(name, sizeof name, "%d.%zu=%s", line, i, fields[i]);
            fbisim_kit_add_vertex(kit, name);
        }
}

static void read_file(fbisim_kit *kit) {
    const char *separator = fbisim_kit_option(kit, "separator"), *f[4];
    if (separator) return list_fields(kit, *separator);
    fbisim_kit_note(kit, "%s: %s", fbisim_kit_format(kit), fbisim_kit_line(kit));
    while (fbisim_kit_fields(kit, ' ', 0, f, 4)) {
        uint32_t list = (uint32_t)fbisim_kit_number(kit, f[0]);
        fbisim_kit_add_member(kit, list, f[1], f[2], fbisim_kit_number(kit, f[3]));
    }
    fbisim_call *call;
    const fbisim_host *host = fbisim_kit_host(kit, &call);
    uint32_t set, label;
    host->add_auxiliary_vertices(call, 1, &set);
    host->add_names(call, FBISIM_EDGE_LABELS, &(fbisim_text){"go", 2}, 1, &label);
    host->add_edges(call, (fbisim_edge[]){{0, label, set, 1}, {set, 0, 1, 0.5}}, 2);
}

const fbisim_kit_hooks fbisim_kit_adapter = {read_file};
static const fbisim_format formats[] = {
    FBISIM_KIT_JSON, {"own", NULL, "-", FBISIM_FORMAT_READ}, {0}};
static const fbisim_option options[] = {{"separator", "CHARACTER", "-"}, {0}};
const fbisim_adapter_table fbisim_adapter_entry = {
    FBISIM_ABI_VERSION, sizeof(fbisim_adapter_table), "probe", "a test", fbisim_kit_read,
    .formats = formats, .options = options, .extension = fbisim_kit_extension};
"""


class Tutorial(NativeTest):
    def run_on(self, command, content, *arguments):
        return self.json(command, "--adapter", FOODWEB, self.write("a.web", content), *arguments)

    def test_any_way_of_saving_gives_the_same_result(self):
        data = MEADOW.split("\n", 1)[1]  # a byte-order mark then stands before a name
        expected = self.run_on("relation", data)
        for content in [
            data.encode("utf-8-sig"),
            gzip.compress(data.replace("\n", "\r\n").encode("utf-16")),
            data.replace("\n", "\r").rstrip(),
        ]:
            self.assertEqual(self.run_on("relation", content), expected)

    def test_the_options_of_every_adapter_apply(self):
        plants = self.write("v.csv", "id,plant\ngrass,1\nclover,0\n")
        options = "--scale", "10", "--round", "1", "--vertices", plants, "-o", "small.json"
        web = self.write("a.web", "deer grass 6.4\ndeer clover 3.6\n")
        self.fbisim("reduce", "--adapter", FOODWEB, web, *options)
        model = json.loads((self.folder / "small.json").read_text())
        self.assertEqual([edge[3] for edge in model["edges"]], [0.6, 0.4])
        self.assertEqual(model["labels"], {"plant": ["grass"]})

    def test_the_last_of_a_repeated_option_counts(self):
        model = self.run_on("reduce", "a b 0.26", "--round", "0", "--round", "1")
        self.assertEqual(model["edges"], [["a", "eats", "b", 0.3]])

    def test_errors_give_the_line(self):
        for line, cause in [
            ("a b", "expected PREDATOR"),
            ("a b 0,5", 'found "0,5"'),
            ("a b 1.2", "1.2 is above 1"),
            ('"a b 1', "field 1 starts with a quote"),
            ('a "b"c 1', "field 2 starts with a quote"),
        ]:
            message = self.error("--adapter", FOODWEB, self.write("a.web", f"x y 1\n\n{line}\n"))
            self.assertRegex(message, f"a.web:3: .*{cause}")

    def test_the_json_form_reads_back_and_names_its_adapter(self):
        model = json.loads(code_blocks("adapters.md", "json")[0])
        env = {"FBISIM_ADAPTER_PATH": FOODWEB.parent}
        self.assertEqual(self.json("reduce", self.write("m.json", model), env=env), model)
        self.fbisim("check-adapter", FOODWEB, "m.json")

    def test_it_leaves_the_files_of_other_adapters_alone(self):
        model = self.write("a.json", {"actions": ["a"], "transitions": [["s", "a", "t"]]})
        self.assertIn("2 states", self.text(model, env={"FBISIM_ADAPTER_PATH": FOODWEB.parent}))


class Functions(NativeTest):
    def build(self, source=PROBE):
        self.execute("cc", "-shared", "-fPIC", *INCLUDES, *INSTRUMENTATION, "-o", "probe.so",
                     self.write("probe.c", source), BUILD / "obj/kit.a", *shlex.split(LIBRARIES))

    def test_fields(self):
        self.build()
        for separator, line, fields in [
            (" ", " fox \t vole 0.3 ", ["fox", "vole", "0.3"]),
            (",", "red fox , vole,,0.3,", ["red fox", "vole", "", "0.3", ""]),
            (" ", '"red fox" "5"" vole" "" x"', ["red fox", '5" vole', "", 'x"']),
            (" ", "C# F# # two notes", ["C#", "F#"]),
            (",", ' "a,b" ,#c, d # e', ["a,b", "#c", "d"]),
            ("\t", "\ta b\t\tc", ["", "a b", "", "c"]),
        ]:
            file = self.write("f", f"# comment\n \t\n{line}")
            result = self.json("eval", "--adapter", "./probe.so", file, "1",
                               "--separator", separator)
            self.assertEqual(list(result["values"]), [f"3.{i}={f}" for i, f in enumerate(fields)])

    def test_every_part_of_a_model_is_written_and_read_back(self):
        self.build()
        file = self.write("f", "a title\n2 p s 0.5\n3 start t 0.25\n4 ann t 1\n")
        result = self.fbisim("reduce", "--adapter", "./probe.so", file)
        self.assertIn("f:1: own: a title", result.stderr)
        self.assertEqual(json.loads(result.stdout), {
            "kind": "probe", "vertices": ["s", "t"], "edge_labels": ["go"],
            "entries": {"start": {"t": 0.25}}, "individuals": {"ann": "t"},
            "labels": {"p": {"s": 0.5}}, "edges_to_sets": [["s", "go", {"t": 0.5}]],
        })
        self.write("m.json", result.stdout)
        self.assertEqual(self.text("reduce", "--adapter", "./probe.so", "m.json"), result.stdout)

    def test_a_table_without_the_json_format_is_at_fault(self):
        self.build(PROBE.replace("FBISIM_KIT_JSON, ", ""))
        message = self.error("--adapter", "./probe.so", self.write("f", "x"))
        self.assertIn("FBISIM_KIT_JSON", message)
