/* "reduce --keep-axioms": a smaller knowledge base that a reasoner answers alike. */
#include "cli/commands/keep_axioms.h"

#include "cli/commands/map.h"
#include "outputs/text/layout.h"

#include <unistd.h>

typedef struct delivery {
    session *run;
    output *out; /* NULL until the first bytes come */
    bool is_terminal;
    visible_document screen;
} delivery;

/* The result holds in every logic, and no degree is changed, so those two flags ask nothing more.
 */
static bool check_flags(const request *asked) {
    for (option_id id = 0; id < option_count(); id++) {
        const char *name = option_at(id).name;
        const bool asks_more =
            id == OPTION_AT || id == OPTION_PRUNE || id == OPTION_DETERMINISTIC ||
            (id >= OPTION_QUESTION && strcmp(name, "logic") != 0 && strcmp(name, "crisp") != 0);
        if (asks_more && asked->given[id])
            return fail("--keep-axioms takes no --%s: its result is exact, and the axioms decide "
                        "what counts",
                        name);
    }
    return true;
}

/* Names are written exactly, so that they read back, and a terminal would obey them. */
static int deliver(void *context, const void *bytes, size_t length) {
    delivery *own = context;
    if (!own->out) {
        own->out = session_start_writing(own->run);
        own->is_terminal = isatty(own->run->answer.descriptor);
        own->screen.out = own->out;
    }
    if (own->is_terminal)
        put_visible_piece(&own->screen, bytes, length);
    else
        put_bytes(own->out, bytes, length);
    return own->out->failure;
}

static bool write_stand_ins(session *run, const fbisim_kept *kept) {
    static const fbisim_graph empty = {0};
    if (!run->asked.given[OPTION_MAP]) return true;
    if (kept->individuals)
        result_set_models(&run->shown, kept->individuals, NULL);
    else
        run->shown.graphs[0] = &empty;
    return destination_flush(&run->answer) &&
           write_vertex_map(run, (vertex_map){kept->stand_ins, run->shown.graphs[0]});
}

static void put_base_size(output *out, uint64_t individuals, uint64_t assertions) {
    put_counted(out, individuals, "individual", "individuals");
    put_text(out, " and ");
    put_counted(out, assertions, "assertion", "assertions");
}

static void report(const fbisim_kept *kept) {
    const fbisim_findings *findings = kept->findings;
    output *out = console();
    put_text(out, "Reduced ");
    put_base_size(out, kept->individuals_before, findings->assertions_before);
    put_text(out, " to ");
    put_base_size(out, kept->individuals_after, findings->assertions_after);
    put_text(out, *findings->not_horn ? ".\nThe axioms are not Horn: " : ".\nThe axioms are Horn");
    put_visible(out, findings->not_horn);
    put_text(out, ".\n");
    if (*findings->kept_apart) {
        put_text(out, "What kept most individuals apart: ");
        put_visible(out, findings->kept_apart);
        put_text(out, ".\n");
    }
    flush_output(out);
}

bool reduce_keeping_axioms(session *run) {
    const request *asked = &run->asked;
    if (!check_flags(asked)) return false;
    const fbisim_input input = {.name = asked->files[0]};
    const fbisim_keeping keeping = {FBISIM_ABI_VERSION,          sizeof keeping,
                                    asked->axiom_files,          asked->axiom_file_count,
                                    asked->given[OPTION_FORMAT], asked->given[OPTION_OUTPUT]};
    delivery result = {.run = run};
    fbisim_kept *kept = NULL;
    const fbisim_status status = fbisim_reduce_keeping_axioms(
        run->adapters.named, &input, &keeping, deliver, &result, run->options, &kept, &run->error);
    if (result.is_terminal) end_visible_document(&result.screen);
    /* A failed write is reported when the output is flushed. */
    if (result.out && result.out->failure) return true;
    const bool done =
        succeeded(status, &run->error) && write_stand_ins(run, kept) && session_commit(run);
    if (done && !asked->given[OPTION_QUIET] && !run->answer.stream.failure) {
        if (result.screen.altered)
            print_note("control characters are spelt out on a terminal; use -o FILE for the exact "
                       "text");
        report(kept);
    }
    fbisim_kept_free(kept);
    return done;
}
