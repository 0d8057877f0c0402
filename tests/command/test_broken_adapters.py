"""Adapters that are broken on purpose, each a small change to a sound one."""

from native import FROZEN, NativeTest
from support import BUILD, ROOT, plain_build_only

SAMPLE = FROZEN / "sample.arrows"
RELEASE = "    host->release(call, file);\n"
TAKEN = "    return set_direction(host, call);\n"
WRITING = "    (void)format;\n"
SIZE = ".size = sizeof(fbisim_adapter_table)"


def before(anchor, code):
    return anchor, f"{code}\n{anchor}"


def on_reading(code):
    """Runs once the model is built."""
    return before(RELEASE, code)


def edge(source, label, target, degree):
    return f"host->add_edges(call, &(fbisim_edge){{{source}, {label}, {target}, {degree}}}, 1);"


# A word of the rule, a word of the fault, and the change.
BROKEN_RULES = [
    ("loads", "ABI version 2", (".version = FBISIM_ABI_VERSION", ".version = 2")),
    ("exports", '"has_title"', ("static bool has_title", "bool has_title")),
    ("exit", '"exit"', on_reading("exit(3);")),
    ("exit", '"abort"', on_reading("abort();")),
    ("print", '"puts"', on_reading('puts("hello");')),
    ("print", '"stderr"', on_reading('fputs("hello", stderr);')),
    ("process", '"setlocale"', on_reading('setlocale(LC_ALL, "C");')),
    ("host", '"fbisim_version"', on_reading("char *fbisim_version(void); fbisim_version();")),
    ("describes", "darts.so", ('.name = "arrows"', '.name = "darts"')),
    ("describes", "one line", ('"points and arrows"', '"two\\nlines"')),
    ("describes", "notation", ("FBISIM_MODAL_NOTATION", "9")),
    ("formats", "without dots", ('"arrows", "triples"', '".arrows", "triples"')),
    ("formats", "line of help", ('"triples"', "NULL")),
    ("options", "no dash", ('{{"backward"', '{{"--backward"')),
    ("options", "twice", ('{{"backward"', '{{"backward", NULL, "help"}, {"backward"')),
    ("extensions", "whole name", ("strcmp(name, FBISIM_WRITER_EXTENSION) == 0", "1")),
    ("extensions", "sizeof(fbisim_memory)", ("sizeof taker", "8")),
    ("extensions", "offers no fbisim.writer/1", ("return &writer", "return NULL")),
    ("reads", "no title", ('memcmp(text, "arrows"', 'memcmp(text, "ARROWS"')),
    ("reads", "without a message", on_reading("status = FBISIM_BAD_INPUT;")),
    ("same model", "edges", on_reading("static int calls;" + edge(0, 0, 0, "1.0 / ++calls"))),
    ("releases", "kept 1", (RELEASE, "")),
    ("releases", "did not hold", on_reading(RELEASE)),
    ("allocation", "allocation 2", on_reading(
        "void *more = host->resize(call, NULL, 1); if (!more) return 5; host->release(call, more);"
    )),
    ("cut short", "first 0 bytes", ('host->fail(call, FBISIM_BAD_INPUT, 1, "no title")', "1")),
    ("no extensions", "other edges", ("!tasks && i < count", "0")),
    ("probes", "empty file", (": FBISIM_CLAIM_NONE", ": FBISIM_CLAIM_CERTAIN")),
    ("from memory", "other edges", ("host->add_edges(call, &arrow, 1);", ";")),
    ("from memory", "kept 1", before(TAKEN, "host->resize(call, NULL, 1);")),
    ("read back", "another model", ("print_number(edge.degree,", "print_number(edge.degree / 2,")),
    ("read back", "cannot read", ('"arrows\\n", 7', '"errors\\n", 7')),
    ("read back", "after writing", before(
        WRITING, 'host->write(call, "a", 1); return host->fail(call, FBISIM_UNSUPPORTED, 0, "no");'
    )),
    ("global state", "static variable", on_reading("static volatile int calls; calls++;")),
]

MISBEHAVIOUR = [
    edge(0, 0, 4, 1),
    edge("FBISIM_NONE", 0, 0, 1),
    edge(0, 1, 0, 1),
    edge(0, 0, 0, "NAN"),
    edge(0, 0, 0, "INFINITY"),
    edge(0, 0, 0, 1.5),
    edge(0, 0, 0, -0.5),
    "host->add_edges(call, NULL, 1);",
    "host->add_members(call, &(fbisim_member){FBISIM_LABELS, 0, 0, 1}, 1);",
    "host->add_members(call, &(fbisim_member){99, 0, 0, 1}, 1);",
    "uint32_t number; host->add_names(call, 99, file->words, 1, &number);",
    "host->add_names(call, FBISIM_VERTICES, file->words, 1, NULL);",
    "host->number_vertices(call, 9);",
    edge(0, 0, "0x40000000", 1),
    "host->set_weights(call, 0, 2, -1);",
    "host->rearrange_vertices(call, NULL, (uint32_t[]){0, 0, 1, 2});",
    "host->rearrange_vertices(call, NULL, (uint32_t[]){0, 1, 2, 4});",
    'host->write(call, "text", 4);',
    "host->read(call, NULL, 1, NULL);",
    "host->fail(call, FBISIM_OK, 0, NULL);",
    'host->set_property(call, NULL, "value");',
]


class Checking(NativeTest):
    def faults(self, adapter, status, sample=SAMPLE):
        result = self.json("check-adapter", adapter, sample, status=status)
        return {each["rule"]: each["fault"] for each in result["rules"]}

    def test_the_sound_adapter_keeps_every_rule(self):
        faults = self.faults(self.build_arrows(), 0)
        self.assertEqual(list(faults.values()), [None] * 16)

    def test_each_broken_rule_is_the_first_to_be_named(self):
        for rule, fault, change in BROKEN_RULES:
            with self.subTest(rule=rule, fault=fault):
                faults = self.faults(self.build_arrows(change), 1)
                first = next(name for name in faults if faults[name])
                self.assertIn(rule, first)
                self.assertIn(fault, faults[first])

    def test_a_writer_must_keep_every_part_of_a_model(self):
        """Only the sample gets the part, since what is written has more than its nine words."""
        sample = self.write("sample.arrows", "arrows a end 0.5 b end 0.75 b end 0.8")
        for part, kind in [("vertex labels", 2), ("entry points", 3), ("individuals", 4)]:
            adapter = self.build_arrows(on_reading(
                "uint32_t set; if (!status && file->word_count == 9) {"
                f'host->add_names(call, {kind}, &(fbisim_text){{"x", 1}}, 1, &set);'
                f"host->add_members(call, &(fbisim_member){{{kind}, set, 0, 1}}, 1); }}"
            ))
            fault = self.faults(adapter, 1, sample)["writes models that read back"]
            self.assertIn(f"with other {part}", fault)
        renaming = ('host->write(call, " ", 1);', 'host->write(call, "_ ", 2);')
        fault = self.faults(self.build_arrows(renaming), 1)["writes models that read back"]
        self.assertIn("with other names of vertices", fault)

    @plain_build_only
    def test_a_crash_is_put_down_to_its_rule(self):
        adapter = self.build_arrows(("if (!file) return FBISIM_NO_MEMORY;", ""))
        result = self.fbisim("check-adapter", adapter, SAMPLE, status=1)
        self.assertRegex(result.stderr, "crashed.*survives any failed allocation")

    def test_a_missing_file_or_a_wrong_option_is_no_fault_of_the_adapter(self):
        adapter = self.build_arrows()
        self.assertIn("absent.so", self.error("check-adapter", "./absent.so", SAMPLE))
        self.assertIn("absent.txt", self.error("check-adapter", adapter, "absent.txt"))
        self.assertIn("sideways", self.error("check-adapter", adapter, SAMPLE, "--option=sideways"))

    def test_a_large_sample_is_read_alike_with_threads_and_without_the_extension(self):
        lines = [f'({i}, "a{i % 3}", {i * 7 % 30000})\n' for i in range(30000)]
        sample = self.write("large.aut", "des (0, 30000, 30000)\n" + "".join(lines))
        output = self.text("check-adapter", "flts", sample, "--threads", "2")
        self.assertRegex(output, "ok +works with a host that has no extensions")

    def test_the_tutorial_adapter(self):
        self.faults(BUILD / "examples/foodweb.so", 0, ROOT / "examples/adapter/meadow.web")


class Loading(NativeTest):
    def refusal(self, adapter, **options):
        return self.error("summary", "--adapter", adapter, SAMPLE, **options)

    def degree(self, adapter, **options):
        return self.text("degree", "--adapter", adapter, SAMPLE, "a", "b", **options)

    def test_a_missing_name_lists_where_it_was_sought(self):
        message = self.refusal("arrows", env={"FBISIM_ADAPTER_PATH": "/one:/two"})
        self.assertRegex(message, r"/one.*/two.*lib/fbisim")

    def test_the_working_directory_is_never_searched(self):
        self.build_arrows()
        self.assertIn("no adapter", self.refusal("arrows", env={"FBISIM_ADAPTER_PATH": ":"}))
        self.assertIn("./arrows.so", self.refusal("arrows.so"))
        self.assertEqual(self.degree("./arrows.so"), "0.5\n")

    def test_the_variable_comes_before_the_shipped_adapters(self):
        folder = self.build_arrows(file="mine/flts.so").parent
        self.assertEqual(self.degree("flts", env={"FBISIM_ADAPTER_PATH": folder}), "0.5\n")

    def test_a_model_cannot_name_an_adapter_to_load(self):
        marker = '__attribute__((constructor)) static void mark(void) { fopen("loaded", "w"); }'
        adapter = self.build_arrows(before("static bool has_title", marker))
        for kind in str(adapter), "./arrows.so", "arrows":
            self.error(self.write("model.json", {"kind": kind}))
        self.assertFalse((self.folder / "loaded").exists())
        self.degree(adapter)
        self.assertTrue((self.folder / "loaded").exists())

    def test_files_that_are_no_adapters(self):
        self.assertIn("cannot find", self.refusal("./absent.so"))
        self.assertIn("not an fbisim adapter", self.refusal(self.write("text.so", "hello")))
        self.assertIn("not an fbisim adapter", self.refusal(self.folder))

    def test_each_wrong_table_has_its_own_message(self):
        for words, change in [
            ("does not export fbisim_adapter_entry", ("fbisim_adapter_entry", "other_entry")),
            ("ABI version 7, and this fbisim has version 1",
             (".version = FBISIM_ABI_VERSION", ".version = 7")),
            ("too short", (SIZE, ".size = 16")),
            ("a read function", (".read = read_arrows", ".read = NULL")),
            ("undefined symbol: absent", on_reading("void absent(void); absent();")),
        ]:
            with self.subTest(words):
                self.assertIn(words, self.refusal(self.build_arrows(change)))

    def test_members_past_the_size_of_a_shorter_table_are_not_read(self):
        adapter = self.build_arrows((SIZE, ".size = offsetof(fbisim_adapter_table, vertex_word)"))
        self.assertEqual(self.degree(adapter), "0.5\n")
        self.assertIn("4 vertices", self.text("--adapter", adapter, SAMPLE))
        self.assertIn("write", self.error("reduce", "--adapter", adapter, SAMPLE))
        self.fbisim("check-adapter", adapter, SAMPLE)

    def test_a_longer_table_from_a_later_release_works(self):
        self.assertEqual(self.degree(self.build_arrows((SIZE, f"{SIZE} + 64"))), "0.5\n")


class Misbehaving(NativeTest):
    def test_the_host_blames_the_adapter(self):
        """Even though the adapter passes over the status, and returns success."""
        cases = "".join(f"case {i}: {{ {code} }} break;" for i, code in enumerate(MISBEHAVIOUR))
        adapter = self.build_arrows(on_reading(f'switch (atoi(getenv("CASE"))) {{ {cases} }}'))
        self.fbisim("--adapter", adapter, SAMPLE, env={"CASE": -1})
        for number, code in enumerate(MISBEHAVIOUR):
            with self.subTest(code):
                message = self.error("--adapter", adapter, SAMPLE, env={"CASE": number})
                self.assertIn("the adapter arrows is at fault", message)

    def test_a_feature_of_a_later_release_is_refused(self):
        adapter = self.build_arrows(on_reading("host->set_features(call, 1U << 31);"))
        self.assertIn("unknown to this version", self.error("--adapter", adapter, SAMPLE))

    def test_a_writer_cannot_build_or_read(self):
        for code in edge(0, 0, 0, 1), "size_t got; host->read(call, &got, 1, &got);":
            with self.subTest(code):
                adapter = self.build_arrows(before(WRITING, code))
                self.assertIn("at fault", self.error("reduce", "--adapter", adapter, SAMPLE))
