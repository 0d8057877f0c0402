/* The command "compare": how far two models agree. */
#include "cli/commands/compare_words.h"
#include "cli/commands/offer.h"
#include "cli/request/suggest.h"
#include "outputs/text/layout.h"
#include "outputs/words/degrees.h"
#include "outputs/words/question.h"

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
static void put_entry_blame(const result *shown, output *out, double between, double overall) {
    char text[DEGREE_TEXT_BYTES];
    print_with_weight(shown, between, overall, 1, text);
    put_text(out, is_simulation(shown) ? "\nThe match can do what the other does to degree "
                                       : "\nThose two are alike to degree ");
    put_degree_text(out, text);
    put_text(out, ", but the match has a lower degree of entry.\n");
}

static void put_next_step(const session *run, output *out, uint32_t x, uint32_t y) {
    const result *shown = &run->shown;
    char buffers[2][FBISIM_NUMBER_BYTES];
    const char *const vertices[] = {vertex_name(shown, x, buffers[0]),
                                    vertex_name(shown, y, buffers[1]), NULL};
    offer_command(run, out,
                  &(command_offer){.opening = "To see why, run:",
                                   .name = "explain",
                                   .use = FBISIM_TO_EXPLAIN,
                                   .operands = vertices});
}

static void put_verdict(const session *run, output *out, double degree) {
    const result *shown = &run->shown;
    const double wanted = run->asked.degree;
    char text[DEGREE_TEXT_BYTES];
    print_with_weight(shown, degree, wanted < degree ? wanted : 0, wanted > degree ? wanted : 1,
                      text);
    put_question(shown, out);
    if (is_simulation(shown)) {
        put_visible(out, shown->files[1]);
        put_text(out, " can do what ");
        put_visible(out, shown->files[0]);
        put_text(out, " does to degree ");
    } else {
        put_text(out, "The models agree to degree ");
    }
    put_degree_text(out, text);
    put_depth(shown, out);
    put_text(out, is_simulation(shown) ? ": the second " : ": they are ");
    put_style(out, degree == 1 ? STYLE_GOOD : STYLE_BAD);
    if (is_simulation(shown)) {
        put_text(out, degree == 1 ? "simulates the first" : "does not simulate the first");
    } else if (shown->question.flags & FBISIM_MATCHING) {
        put_text(out, degree == 1 ? "matched in full" : "not matched in full");
    } else {
        put_text(out, degree == 1 ? "bisimilar" : "not bisimilar");
    }
    put_style(out, STYLE_PLAIN);
    put_text(out, shown->question.depth != FBISIM_NONE && degree == 1 ? " that far.\n" : ".\n");
    put_wanted(run, out);
}

static bool write_text(session *run, output *out, const fbisim_comparison *found) {
    const result *shown = &run->shown;
    put_verdict(run, out, found->degree);
    if (found->vertex == FBISIM_NONE) return true;
    put_blame(shown, out, found);
    if (found->partner == FBISIM_NONE) return true;
    double between = 0;
    /* A matrix for two models has its rows in the first. */
    const uint32_t x = found->vertex < found->partner ? found->vertex : found->partner;
    const uint32_t y = found->vertex < found->partner ? found->partner : found->vertex;
    const fbisim_status status =
        fbisim_partition_degree(shown->partition, x, y, &between, &run->error);
    if (between > found->degree) put_entry_blame(shown, out, between, found->degree);
    /* Where degrees are multiplied or added, both the entry and the pair lower the answer. */
    const bool is_arithmetic =
        shown->question.logic == FBISIM_LUKASIEWICZ || shown->question.logic == FBISIM_PRODUCT;
    if (between <= found->degree || (is_arithmetic && between < 1)) put_next_step(run, out, x, y);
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
    put_json_opening(shown, out);
    put_text(out, "\"degree\": ");
    put_degree(out, found->degree);
    const bool holds = found->degree == 1;
    put_format(out, ", \"holds\": %s, \"bisimilar\": %s", holds ? "true" : "false",
               holds && !is_simulation(shown) ? "true" : "false");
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
    if (asked->given[OPTION_WORDS]) return run_compare_words(run);
    const bool picks = asked->entry_count || asked->given[OPTION_NO_ENTRIES];
    fbisim_comparison found;
    const fbisim_status status = fbisim_partition_compare_at(
        run->shown.partition, asked->entries, picks ? asked->entry_count : FBISIM_ALL_ENTRIES,
        asked->degree, &found, &run->error);
    if (status != FBISIM_OK) return fail_on_entries(run, status);
    run->answer_is_no = found.degree < asked->degree;
    output *out = session_start_writing(run);
    if (asked->format->kind == FORMAT_JSON) {
        write_json(&run->shown, out, &found);
        return true;
    }
    if (!write_text(run, out, &found)) return false;
    if (found.degree < 1) offer_words(run, out);
    return true;
}

const command compare_command = {
    .name = "compare",
    .usage = "FILE FILE2",
    .summary = "how far two models agree",
    .description = "Finds how far two models agree on their entry points (initial states, the "
                   "actual world, named individuals), matched by name, and what is to blame below "
                   "degree 1. Models without entry points are compared on all their vertices. With "
                   "--simulation, it finds how far FILE2 can do what FILE does. Either can be "
                   "below 1 for automata with the same words. With --words, "
                   "it finds how far FILE2 accepts the words of FILE, or both the same.",
    .example = "compare --at 0.8 first.json second.json",
    .at_help = "exit with 1 if they agree to less than D (default 1)",
    .least_files = 2,
    .most_files = 2,
    .refines = true,
    .options = TAKES(ENTRY) | TAKES(NO_ENTRIES) | TAKES(WORDS),
    .formats = FORMAT_TEXT | FORMAT_JSON,
    .run = run_compare,
};
