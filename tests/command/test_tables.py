"""Tables, BA and fuzzyDL as files: saved again in other ways, large, in pairs, and reduced."""

import codecs
import gzip
import random

from support import FIXTURES, CommandTest

SAMPLES = {
    "table/gephi.csv": "social",
    "table/spreadsheet.csv": "social",
    "table/triples.tsv": "falc",
    "table/out.konect": "social",
    "table/networkx.edgelist": "kripke",
    "matrix/named.csv": "flts",
    "ba/lock.ba": "automaton",
    "fuzzydl/cafes.fdl": "falc",
}
SAVINGS = {
    "UTF-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16LE": lambda text: codecs.BOM_UTF16_LE + text.encode("utf-16-le"),
    "UTF-16BE": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "no last line end": lambda text: text.rstrip("\n"),
    "blank lines": lambda text: text.replace("\n", "\n\n"),
    "padding": lambda text: "".join(f"  {line}  \n" for line in text.splitlines()),
    "gzip": lambda text: gzip.compress(text.encode()),
}
EQUIVALENCE = ",a,b,c\na,1,0.8,0.3\nb,0.8,1,0.3\nc,0.3,0.3,1\n"


class TableTest(CommandTest):
    def counts(self, *arguments):
        summary = self.json("summary", *arguments)
        return summary["vertices"], summary["edges"]

    def test_a_sample_saved_again_gives_the_same_partition(self):
        for sample, adapter in SAMPLES.items():
            path = FIXTURES / sample
            expected = self.json("--adapter", adapter, path)["blocks"]
            for saving, save in SAVINGS.items():
                with self.subTest(sample=sample, saving=saving):
                    copy = self.write("no-extension", save(path.read_text(encoding="utf-8")))
                    self.assertEqual(self.json("--adapter", adapter, copy)["blocks"], expected)

    def test_a_name_and_a_decimal_comma_outlast_the_encoding(self):
        for encoding in ("utf-16", "cp1252"):
            self.write("in.csv", "Source;Target;Weight\nZoë;b;0,5\nc;b;1\n".encode(encoding))
            degree = self.text("degree", "--adapter", "flts", "in.csv", "Zoë", "c")
            self.assertEqual(degree, "0.5\n")

    def test_one_model_in_every_layout_gives_the_same_relation(self):
        chance = random.Random(5)
        names = [f"v{i}" for i in range(8)]
        degrees = {(x, chance.choice(names)): chance.choice([0.25, 0.5, 1]) for x in names * 2}
        edges = [(x, y, degree) for (x, y), degree in degrees.items()]
        matrix = [["", *names]] + [[x, *(degrees.get((x, y), 0) for y in names)] for x in names]

        def relation(content):
            pairs = self.json("relation", "--adapter", "falc", self.write("in", content))["pairs"]
            return sorted(pairs)

        expected = relation({"roles": {"r": edges}})
        self.assertGreater(len({degree for _, _, degree in expected}), 1)
        for separator in ",;\t| ":
            for rows in (edges, [("SOURCE", "Target", "weight"), *edges], matrix):
                text = "".join(separator.join(map(str, row)) + "\n" for row in rows)
                self.assertEqual(relation(text), expected, text)
        assertions = "".join(f"(related {x} {y} r {degree})" for x, y, degree in edges)
        self.assertEqual(relation(assertions), expected)

    def test_a_row_far_past_the_head_is_checked(self):
        rows = "".join(f'"v\n{i}",,v{i + 1},0.5\n' for i in range(40000))
        self.assertEqual(self.counts("--adapter", "flts", self.write("in", rows)), (80000, 40000))
        for last, cause in [
            ("a,,b,1,1", "5 cells"),
            ("a,r,b,1", "column 2"),
            ("a,,b,high", '"high"'),
            ('a,,"b,1', "quote"),
        ]:
            self.write("in", rows + last)
            self.assertRegex(self.error("--adapter", "flts", "in"), f"in:80001: .*{cause}")

    def test_a_matrix_larger_than_the_head(self):
        size = 600
        rows = [["", *range(size)]]
        rows += [[x, *(int(y == x + 1) for y in range(size))] for x in range(size)]
        lines = [",".join(map(str, row)) + "\n" for row in rows]
        self.write("in", "".join(lines))
        self.assertEqual(self.counts("--adapter", "social", "in"), (size, size - 1))
        self.write("in", "".join(lines[:-1]))
        self.assertIn('"599" is missing', self.error("--adapter", "social", "in"))

    def test_numbered_rows_of_a_large_matrix_must_stay_in_order(self):
        size = 600
        lines = ["".join(f",V{y + 1}" for y in range(size)) + "\n"]
        lines += [f"{x + 1}{',0' * size}\n" for x in range(size)]
        self.write("in", "".join(lines))
        self.assertEqual(self.counts("--adapter", "flts", "in"), (size, 0))
        self.write("in", "".join([*lines[:-2], lines[-1], lines[-2]]))
        self.assertIn('in:600: the row "600"', self.error("--adapter", "flts", "in"))

    def test_limits(self):
        for adapter, content, cause in [
            ("falc", "(instance a " + "(" * 10**6, "10000 deep"),
            ("flts", "a" + ",b" * 10**6, "1000000 cells"),
            ("flts", "a" + ",b" * 5000, "4096 columns"),
            ("flts", 'a,b\n"' + "c,d\n" * 10**6, "in:2: a quote"),
        ]:
            self.assertIn(cause, self.error("--adapter", adapter, self.write("in", content)))
        self.write("in", "(instance a " + "(not " * 9999 + "A" + ")" * 10000)
        self.assertEqual(self.counts("in"), (1, 0))

    def test_two_models_take_their_vertices_in_order(self):
        self.write("a.csv", "from,to\np,q\n")
        self.write("b.csv", "from,to\nr,s\n")
        self.write("a-states.csv", "id,initial,final\np,1,0\nq,0,0.5\n")
        self.write("b-states.csv", "id,initial,final\nr,1,0\ns,0,0.75\n")
        call = ["compare", "--adapter", "automaton", "a.csv", "b.csv", "--vertices", "a-states.csv"]
        self.assertIn("once for each model", self.error(*call))
        self.assertEqual(self.json(*call, "--vertices", "b-states.csv", status=1)["degree"], 0.5)

    def test_an_equivalence_is_taken_as_it_is(self):
        call = ["degree", "--adapter", "flts", "--equivalence", "in"]
        self.write("in", EQUIVALENCE)
        self.assertEqual([self.text(*call, "a", x) for x in "bc"], ["0.8\n", "0.3\n"])
        self.write("in", "1 0.8\n0.8 1\n")
        self.assertEqual(self.text(*call, "1", "2"), "0.8\n")
        self.write("in", EQUIVALENCE.replace("1,0.3", "1,0.5").replace("0.3,1", "0.5,1"))
        self.assertIn("transitive", self.error(*call, "a", "b"))

    def test_a_reduction_reads_back_and_compares_at_1(self):
        counts = self.write("counts.csv", "from,to,weight\nh,a,3\nh,b,3\nh,c,7\nc,d,11\n")
        for source, options, output, vertices in [
            (counts, ["--adapter", "social"], "out.csv", 4),
            (counts, ["--adapter", "social"], "out.tsv", 4),
            (FIXTURES / "ba/lock.ba", [], "out.ba", 2),
            (FIXTURES / "fuzzydl/cafes.fdl", [], "out.fdl", 3),
        ]:
            self.fbisim("reduce", *options, source, "-o", output)
            self.assertEqual(self.counts(*options, output)[0], vertices)
            self.assertEqual(self.json("compare", *options, source, output)["degree"], 1)

    def test_a_reduction_compares_at_1_with_an_original_that_needs_options(self):
        self.write("people.csv", "id,senior\na,0.5\n")
        ties = "a,b,4\nb,c,2\nc,c,3\n"
        for table, options, for_reduction, output in [
            ("a,x,b,0.5\nb,y,c,1\n", "--columns source,label,target,degree", "", "out.csv"),
            ("7,a,b,x,4\n8,b,c,y,2\n", "--columns -,source,target,-,degree", "", "out.tsv"),
            (ties, "--scale 10", "--scale none", "out.graphml"),
            (ties, "--undirected --repeats sum", "--repeats max", "out.csv"),
            (ties, "--vertices people.csv", "--vertices none", "out.json"),
        ]:
            with self.subTest(options):
                call = ["--adapter", "social", *options.split(), self.write("in.csv", table)]
                self.fbisim("reduce", *call, "-o", output)
                result = self.json("compare", *call, *for_reduction.split(), output)
                self.assertEqual(result["degree"], 1)

    def test_columns_given_twice_hold_against_any_header(self):
        self.write("one.csv", "source,target,label,weight\na,b,x,0.5\n")
        self.write("two.csv", "b,a,x,0.5\n")
        layouts = ["--columns=target,source,label,degree", "--columns=source,target,label,degree"]
        call = ["degree", "--adapter", "flts", *layouts, "one.csv", "two.csv", "b", "b"]
        self.assertEqual(self.text(*call), "1\n")

    def test_a_name_that_starts_like_a_byte_order_mark_is_written_whole(self):
        self.write("in.json", {"kind": "social", "ties": [["a", "\ufeffb"], ["\ufeffb", "c"]]})
        self.fbisim("reduce", "in.json", "-o", "out.csv")
        self.assertEqual(self.counts("--adapter", "social", "out.csv"), (3, 2))

    def test_a_table_of_vertices_as_pandas_and_r_write_one_column(self):
        self.write("in.csv", "a,c\nb,c\n")
        call = ["degree", "--adapter", "flts", "--vertices", "v.csv", "in.csv", "a", "b"]
        for header in (",p", '"","p"', "Title\n\n,0", ",Title\nid,p"):
            self.write("v.csv", header + "\na,0.5\nb,0.7\n")
            self.assertEqual(self.text(*call), "0.5\n", header)
        self.write("v.csv", "id,p\na,0.5\nb,0.7\na,0.6\n")
        result = self.fbisim(*call)
        self.assertEqual(result.stdout, "0.6\n")
        self.assertIn('v.csv:4: "a" has several rows', result.stderr)

    def test_the_ends_are_found_among_names_that_look_alike(self):
        for table in ("source,subject,object\nwiki,a,b\nbook,b,c\n",
                      "source,tail,head\nwiki,a,b\nbook,b,c\n",
                      "subject,sender,to\nhello,a,b\nbye,b,c\n",
                      "target,head,tail\nx,a,b\ny,b,c\n",
                      "source,dst,subject\na,b,hello\nb,c,bye\n",
                      "source_name,source_id,target_id,target_name\nAl,a,b,Al\nAl,b,c,Cy\n",
                      "parent,child\na,b\nb,c\n"):
            self.write("in.csv", table)
            model = self.json("reduce", "--adapter", "social", "in.csv")
            self.assertEqual(model["ties"], {"edge": [["a", "b"], ["b", "c"]]}, table)

    def test_a_small_square_with_an_empty_diagonal_is_a_matrix(self):
        self.write("in.csv", "1,2,3\n0,7,8\n9,0,4\n5,6,0\n")
        self.assertEqual(self.counts("--adapter", "social", "in.csv"), (3, 6))
        self.write("in.csv", "1,2,3\n0,7,8\n9,0,4\n5,6,1\n")
        self.assertEqual(self.counts("--adapter", "social", "in.csv"), (7, 4))

    def test_times_before_the_ends_are_not_taken_for_sources(self):
        for times in (1385982020, 1385982040), ("2020-01-01", "2020-01-02"):
            self.write("in.txt", "{} 1 2\n{} 2 3\n".format(*times))
            call = ["--adapter", "social", "in.txt"]
            self.assertRegex(self.error(*call), "may hold times.*--columns")
            self.assertEqual(self.counts(*call, "--columns", "-,source,target"), (3, 2))
        self.write("ratings.txt", "100000001 1 5\n100000002 7 1\n100000002 8 2\n")
        self.assertEqual(self.counts("--adapter", "social", "ratings.txt"), (5, 3))

    def test_merged_individuals_are_written_as_json(self):
        self.write("in.fdl", "(instance a C)(instance b C)")
        self.assertIn("second name", self.error("reduce", "in.fdl", "-o", "out.fdl"))
        self.assertFalse((self.folder / "out.fdl").exists())
        self.write("out", self.text("reduce", "in.fdl"))
        self.assertEqual(self.counts("out"), (1, 0))
        self.assertEqual(self.json("compare", "in.fdl", "out")["degree"], 1)

    def test_a_backward_reduction_of_ba_needs_finite_words(self):
        call = ["reduce", FIXTURES / "ba/lock.ba", "--direction", "backward"]
        self.assertIn("--finite-words", self.error(*call))
        self.assertIn("->", self.text(*call, "--finite-words"))
