"""The command leaves its trees to the library, and nothing hangs on an adapter's words."""

from native import INCLUDES, LIBRARY, NativeTest
from support import PROGRAM

MUTUAL_PAIR = """
    #include <fbisim_adapter.h>
    static fbisim_status read(const fbisim_host *host, fbisim_call *call,
                              const fbisim_request *request) {
        const fbisim_edge edges[] = {{0, 0, 1, 1}, {1, 0, 0, 1}};
        const fbisim_text label = {"knows", 5};
        uint32_t number;
        host->number_vertices(call, 2);
        host->add_names(call, FBISIM_EDGE_LABELS, &label, 1, &number);
        if (NETWORK) host->set_property(call, "network", "yes");
        return host->add_edges(call, edges, 2);
    }
    const fbisim_adapter_table fbisim_adapter_entry = {
        FBISIM_ABI_VERSION, sizeof(fbisim_adapter_table), "pair", "two who know each other", read,
        "actor", "actors", WORD, WORD "s"};
"""


class Outputs(NativeTest):
    def test_the_report_is_in_the_library_alone(self):
        self.assertIn(b"addEventListener", LIBRARY.read_bytes())
        self.assertNotIn(b"addEventListener", PROGRAM.read_bytes())

    def test_a_summary_marks_the_silent_labels(self):
        self.write("steps.aut", 'des (0,2,3)\n(0,"send(1)",1)\n(1,"a",2)\n')
        text = self.text("summary", "steps.aut", "--visible", "a")
        self.assertRegex(text, r"\nsend\(1\) +1  \(silent\)\na +1\n")

    def test_a_property_and_no_word_makes_a_mutual_tie_count_once(self):
        for word, network, size in ("tie", 0, "2 ties"), ("bond", 1, "1 bond"):
            flags = ["-shared", "-fPIC", *INCLUDES, f'-DWORD="{word}"', f"-DNETWORK={network}"]
            self.execute("cc", *flags, "-o", "pair.so", "-xc", "-", input=MUTUAL_PAIR)
            text = self.text("--adapter", "./pair.so", self.write("any", "text"))
            self.assertIn(f"2 actors and {size},", text)
