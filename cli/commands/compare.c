/* The command "compare": how far two models agree. */
#include "cli/commands/session.h"
#include "cli/request/suggest.h"
#include "outputs/text/layout.h"

static void put_vertex_in_file(const result *shown, output *out, uint32_t vertex) {
    put_vertex(shown, out, vertex);
    put_text(out, " in ");
    put_visible(out, shown->files[vertex >= shown->first_count]);
}

static void put_blame(const result *shown, output *out, const fbisim_comparison *found) {
    put_text(out, "\nTo blame:    ");
    if (found->entry) {
        put_text(out, "the entry point ");
        put_name(out, found->entry);
        put_text(out, ", at ");
    }
    put_visible(out, shown->adapter->vertex_word);
    put_char(out, ' ');
    put_vertex_in_file(shown, out, found->vertex);
    put_text(out, "\nBest match:  ");
    if (found->partner == FBISIM_NONE) {
        put_text(out, "none, as that entry point is empty in the other model\n");
        return;
    }
    put_visible(out, shown->adapter->vertex_word);
    put_char(out, ' ');
    put_vertex_in_file(shown, out, found->partner);
    put_char(out, '\n');
}

/* The two may be alike, and differ only in how far they belong to the entry point. */
static void put_next_step(const result *shown, output *out, const fbisim_comparison *found,
                          double between) {
    if (between > found->degree) {
        put_text(out, "\nThose two are alike to degree ");
        put_styled_degree(out, between);
        put_text(out, ", but the match has a lower degree of entry.\n");
        return;
    }
    const bool in_order = found->vertex < found->partner;
    put_text(out, "\nTo see why, run explain on ");
    put_vertex(shown, out, in_order ? found->vertex : found->partner);
    put_text(out, " and ");
    put_vertex(shown, out, in_order ? found->partner : found->vertex);
    put_text(out, ".\n");
}

static bool write_text(session *run, output *out, const fbisim_comparison *found) {
    const result *shown = &run->shown;
    put_text(out, "The models agree to degree ");
    put_styled_degree(out, found->degree);
    put_depth(shown, out);
    put_text(out, ": they are ");
    put_style(out, found->degree == 1 ? STYLE_GOOD : STYLE_BAD);
    put_text(out, found->degree == 1 ? "bisimilar" : "not bisimilar");
    put_style(out, STYLE_PLAIN);
    put_text(out, shown->depth != FBISIM_NONE && found->degree == 1 ? " that far.\n" : ".\n");
    if (run->asked.degree < 1) {
        put_text(out, run->answer_is_no ? "That is below the " : "That reaches the ");
        put_degree(out, run->asked.degree);
        put_text(out, " asked for.\n");
    }
    if (found->vertex == FBISIM_NONE) return true;
    put_blame(shown, out, found);
    if (found->partner == FBISIM_NONE) return true;
    double between = 0;
    const fbisim_status status = fbisim_partition_degree(shown->partition, found->vertex,
                                                         found->partner, &between, &run->error);
    put_next_step(shown, out, found, between);
    return succeeded(status, &run->error);
}

static void put_json_blame(const result *shown, output *out, const fbisim_comparison *found) {
    put_text(out, "{\"entry\": ");
    put_json_string_or_null(out, found->entry);
    put_format(out, ", \"model\": %d, \"vertex\": ", found->vertex >= shown->first_count);
    put_json_vertex(shown, out, found->vertex);
    put_text(out, ", \"partner\": ");
    if (found->partner == FBISIM_NONE) {
        put_text(out, "null");
    } else {
        put_json_vertex(shown, out, found->partner);
    }
    put_char(out, '}');
}

static void write_json(const result *shown, output *out, const fbisim_comparison *found) {
    put_text(out, "{\"degree\": ");
    put_degree(out, found->degree);
    put_format(out, ", \"bisimilar\": %s", found->degree == 1 ? "true" : "false");
    if (found->vertex != FBISIM_NONE) {
        put_text(out, ", \"blame\": ");
        put_json_blame(shown, out, found);
    }
    put_text(out, "}\n");
}

/* Prints a suggestion if an entry point was mistyped, and else the library's error. */
static bool fail_on_entries(const session *run, fbisim_status status) {
    for (size_t i = 0; i < run->asked.entry_count; i++) {
        suggestion nearest = suggestion_for(run->asked.entries[i]);
        for (size_t model = 0; model < 2; model++) {
            const fbisim_graph *graph = run->shown.graphs[model];
            consider_list(&nearest, graph,
                          graph->features & FBISIM_SWAPPED ? FBISIM_LABELS : FBISIM_ENTRIES);
            consider_list(&nearest, graph, FBISIM_INDIVIDUALS);
        }
        if (nearest.best[0] && strcmp(nearest.best, nearest.typed) != 0) {
            return fail("neither model has an entry point '%s'; did you mean '%s'?", nearest.typed,
                        nearest.best);
        }
    }
    return succeeded(status, &run->error);
}

static bool run_compare(session *run) {
    const request *asked = &run->asked;
    const bool picks = asked->entry_count || asked->given[OPTION_NO_ENTRIES];
    fbisim_comparison found;
    const fbisim_status status = fbisim_partition_compare(
        run->shown.partition, asked->entries, picks ? asked->entry_count : FBISIM_ALL_ENTRIES,
        &found, &run->error);
    if (status != FBISIM_OK) return fail_on_entries(run, status);
    run->answer_is_no = found.degree < asked->degree;
    output *out = session_start_writing(run);
    if (asked->format->kind == FORMAT_TEXT) return write_text(run, out, &found);
    write_json(&run->shown, out, &found);
    return true;
}

const command compare_command = {
    .name = "compare",
    .usage = "FILE FILE2",
    .summary = "how far two models agree",
    .description = "Finds how far two models agree on their entry points (initial states, the "
                   "actual world, named individuals), matched by name, and what is to blame below "
                   "degree 1. Models without entry points are compared on all their vertices.",
    .example = "compare --at 0.8 first.json second.json",
    .at_help = "exit with 1 if they agree to less than D (default 1)",
    .least_files = 2,
    .most_files = 2,
    .refines = true,
    .options = TAKES(ENTRY) | TAKES(NO_ENTRIES),
    .formats = FORMAT_TEXT | FORMAT_JSON,
    .run = run_compare,
};
