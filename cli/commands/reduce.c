/* The command "reduce": a smaller model, and the map onto it. */
#include "cli/commands/keep_axioms.h"
#include "cli/commands/map.h"
#include "cli/request/suggest.h"
#include "outputs/text/layout.h"
#include "outputs/words/question.h"

#include <unistd.h>

typedef struct reduction {
    const fbisim_format *format; /* NULL until it is known */
    fbisim_model *model;
    uint32_t *map;
    uint64_t edge_counts[2]; /* before and after, as people count them */
    visible_document screen; /* used if the model goes to a terminal */
} reduction;

/* The adapter's formats and then dot. Start from NULL. */
static const fbisim_format *next_format(const result *shown, const fbisim_format *previous) {
    if (previous == &model_dot_format) return NULL;
    const fbisim_format *next = previous ? previous + 1 : shown->adapter->formats;
    return next->name ? next : &model_dot_format;
}

static bool choose_format(session *run, reduction *reduced) {
    const result *shown = &run->shown;
    const char *name = run->asked.given[OPTION_FORMAT];
    const char *path = run->asked.given[OPTION_OUTPUT];
    const format *of_result = name ? find_format(name) : format_of_path(path);
    const char *unwritable =
        of_result && (name || of_result->kind != FORMAT_TEXT) ? of_result->name : NULL;
    suggestion nearest = suggestion_for(name ? name : "");
    listing choices = {0};
    for (const fbisim_format *each = NULL; (each = next_format(shown, each));) {
        const bool wanted =
            name ? strcmp(each->name, name) == 0 : has_extension(path, each->extensions);
        if (!(each->flags & FBISIM_FORMAT_WRITE)) {
            if (wanted) unwritable = each->name;
            continue;
        }
        if (wanted) {
            reduced->format = each;
            return true;
        }
        consider(&nearest, each->name);
        list_item(&choices, each->name);
    }
    if (!name && !unwritable && !catalogue_find_format(&run->adapters, path, &unwritable)) {
        return false;
    }
    if (unwritable) {
        return fail("the adapter %s cannot write a model as %s; with --format, choose one of %s",
                    shown->adapter->name, unwritable, choices.text);
    }
    const char *usual = fbisim_model_default_format(shown->models[0]);
    if (!name && usual && strcmp(usual, model_dot_format.name) == 0)
        reduced->format = &model_dot_format;
    return !name || fail_as_unknown("format", &nearest, &choices);
}

static int show_bytes(void *context, const void *bytes, size_t length) {
    visible_document *screen = context;
    put_visible_piece(screen, bytes, length);
    return screen->out->failure;
}

/* An adapter writes names exactly, so that they read back, and a terminal would obey them. */
static fbisim_status write_by_adapter(session *run, reduction *reduced, output *out) {
    const char *name = reduced->format ? reduced->format->name : NULL;
    if (!out || !isatty(run->answer.descriptor)) {
        return fbisim_model_write(reduced->model, name, pass_to_output, out, run->options,
                                  &reduced->format, &run->error);
    }
    reduced->screen.out = out;
    const fbisim_status status =
        fbisim_model_write(reduced->model, name, show_bytes, &reduced->screen, run->options,
                           &reduced->format, &run->error);
    end_visible_document(&reduced->screen);
    return status;
}

static fbisim_status draw(session *run, const reduction *reduced, output *out) {
    phrase caption = {0};
    phrase_add(&caption, "Reduced under ");
    name_question(&run->shown, &caption);
    return out ? fbisim_model_draw(reduced->model, caption.text, run->options, pass_to_output, out,
                                   &run->error)
               : FBISIM_OK;
}

static bool write_model(session *run, reduction *reduced, output *out) {
    const fbisim_status status = reduced->format == &model_dot_format
                                     ? draw(run, reduced, out)
                                     : write_by_adapter(run, reduced, out);
    /* A failed write is reported when the output is flushed. */
    return (out && out->failure) || succeeded(status, &run->error);
}

static bool write_map(session *run, const reduction *reduced) {
    const bool numbered = reduced->format->flags & FBISIM_FORMAT_NUMBERED;
    return write_vertex_map(
        run, (vertex_map){reduced->map, numbered ? NULL : fbisim_model_graph(reduced->model)});
}

/* What cannot be taken back is written last. The map depends on the model's format, so where the
 * model must wait for the map, a rehearsal finds that format, and any refusal. */
static bool write_both(session *run, reduction *reduced) {
    output *out = session_start_writing(run);
    if (!reduced->map) return write_model(run, reduced, out);
    if (run->answer.staged) {
        return write_model(run, reduced, out) && destination_flush(&run->answer) &&
               write_map(run, reduced);
    }
    if (!write_model(run, reduced, NULL) || !write_map(run, reduced)) return false;
    run->ignores_notes = true;
    return write_model(run, reduced, out);
}

static bool count_edges(const session *run, reduction *reduced) {
    return run->asked.given[OPTION_QUIET] ||
           (count_edges_for_people(run->models[0], run->shown.memory, &reduced->edge_counts[0]) &&
            count_edges_for_people(reduced->model, run->shown.memory, &reduced->edge_counts[1])) ||
           fail_for_allowance(run);
}

static void report_sizes(const result *shown, const reduction *reduced) {
    const fbisim_graph *graph = fbisim_model_graph(reduced->model);
    output *out = console();
    put_text(out, "Reduced ");
    put_size(shown, out, shown->vertex_count, reduced->edge_counts[0]);
    put_text(out, " to ");
    put_size(shown, out, graph->count(graph->context, FBISIM_VERTICES), reduced->edge_counts[1]);
    put_text(out, ".\n");
    flush_output(out);
}

static bool reduce(session *run, reduction *reduced) {
    const request *asked = &run->asked;
    if (asked->given[OPTION_DETERMINISTIC]) {
        run->shown.words = "equal";
        return succeeded(
            fbisim_determinize(run->models[0], run->options, &reduced->model, &run->error),
            &run->error);
    }
    if (asked->given[OPTION_MAP]) {
        reduced->map = allocate(run->shown.memory, run->shown.vertex_count, sizeof *reduced->map);
        if (!reduced->map) return fail_for_allowance(run);
    }
    const uint32_t flags = asked->given[OPTION_PRUNE] ? FBISIM_PRUNE : 0;
    return succeeded(fbisim_reduce(run->shown.models[0], asked->degree, flags, run->options,
                                   &reduced->model, reduced->map, &run->error),
                     &run->error);
}

static bool run_reduce(session *run) {
    if (run->asked.given[OPTION_KEEP_AXIOMS]) return reduce_keeping_axioms(run);
    reduction reduced = {0};
    const bool done = choose_format(run, &reduced) && reduce(run, &reduced) &&
                      count_edges(run, &reduced) && write_both(run, &reduced) &&
                      session_commit(run);
    if (done && !run->asked.given[OPTION_QUIET] && !run->answer.stream.failure) {
        if (reduced.screen.altered) {
            print_note("control characters are spelt out on a terminal; use -o FILE for the exact "
                       "model");
        }
        report_sizes(&run->shown, &reduced);
    }
    fbisim_model_free(reduced.model);
    fbisim_free(reduced.map);
    return done;
}

const command reduce_command = {
    .name = "reduce",
    .usage = "FILE",
    .summary = "a smaller model of the same kind",
    .description =
        "Merges each class of Z >= D into one vertex, named after its first member. Under the same "
        "question, the result agrees with the model to degree D at least; --direction alternate "
        "keeps only the words. It is written in the format that --format or the extension of -o "
        "names: dot, or one that the adapter writes. With neither, it is written in the input's "
        "format where that can hold it. The sizes before and after go to standard error. With "
        "--crisp, formulas that neither count nor need a further feature keep their values in "
        "every logic, and --simulation often makes it smaller. It holds no axioms: an ontology "
        "that goes to a reasoner needs --keep-axioms.",
    .example = "reduce model.json -o small.json --map map.csv",
    .at_help = "merge the vertices with Z >= D (default 1)",
    .least_files = 1,
    .most_files = 1,
    .options = TAKES(DETERMINISTIC) | TAKES(PRUNE) | TAKES(MAP) | TAKES(KEEP_AXIOMS) |
               TAKES(AXIOMS) | TAKES_QUESTION,
    .formats = FORMAT_MODEL,
    .run = run_reduce,
};
