/* The command "reduce": a smaller model, and the map onto it. */
#include "cli/commands/session.h"
#include "cli/request/suggest.h"
#include "outputs/model/model_dot.h"
#include "outputs/text/layout.h"
#include "outputs/words/question.h"

#include <stdio.h>
#include <stdlib.h>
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

static bool choose_format(session *run, reduction *job) {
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
            job->format = each;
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
    /* The adapter would fall back on its own first format, as it reads DOT and cannot write it. */
    if (!name && shown->input_format && strcmp(shown->input_format, model_dot_format.name) == 0)
        job->format = &model_dot_format;
    return !name || fail_as_unknown("format", &nearest, &choices);
}

/* With a NULL context the bytes go nowhere. */
static int take_bytes(void *context, const void *bytes, size_t length) {
    output *out = context;
    if (!out) return 0;
    put_bytes(out, bytes, length);
    return out->failure;
}

static int show_bytes(void *context, const void *bytes, size_t length) {
    visible_document *screen = context;
    put_visible_piece(screen, bytes, length);
    return screen->out->failure;
}

/* An adapter writes names exactly, so that they read back, and a terminal would obey them. */
static fbisim_status write_by_adapter(session *run, reduction *job, output *out) {
    const char *name = job->format ? job->format->name : NULL;
    if (!out || !isatty(run->answer.descriptor)) {
        return fbisim_model_write(job->model, name, take_bytes, out, run->options, &job->format,
                                  &run->error);
    }
    job->screen.out = out;
    const fbisim_status status = fbisim_model_write(job->model, name, show_bytes, &job->screen,
                                                    run->options, &job->format, &run->error);
    end_visible_document(&job->screen);
    return status;
}

static bool write_model(session *run, reduction *job, output *out) {
    if (job->format == &model_dot_format) {
        phrase caption = {0};
        phrase_add(&caption, "Reduced under ");
        name_question(&run->shown, &caption);
        return !out || write_model_dot(fbisim_model_graph(job->model), caption.text, out) ||
               fail_for_memory();
    }
    const fbisim_status status = write_by_adapter(run, job, out);
    /* A failed write is reported when the output is flushed. */
    return (out && out->failure) || succeeded(status, &run->error);
}

/* NULL if the vertex was dropped. */
static const char *new_name(const reduction *job, uint32_t vertex,
                            char buffer[FBISIM_NUMBER_BYTES]) {
    const fbisim_graph *graph = fbisim_model_graph(job->model);
    if (job->map[vertex] == FBISIM_NONE) return NULL;
    if (job->format->flags & FBISIM_FORMAT_NUMBERED) {
        (void)snprintf(buffer, FBISIM_NUMBER_BYTES, "%u", job->map[vertex]);
        return buffer;
    }
    return graph->name(graph->context, FBISIM_VERTICES, job->map[vertex], buffer);
}

static void write_json_map(const result *shown, output *out, const reduction *job) {
    char buffer[FBISIM_NUMBER_BYTES];
    put_json_opening(shown, out);
    put_text(out, "\"map\": {");
    for (uint32_t vertex = 0; vertex < shown->vertex_count && !out->failure; vertex++) {
        put_text(out, vertex ? ",\n  " : "\n  ");
        put_json_vertex(shown, out, vertex);
        put_text(out, ": ");
        put_json_string_or_null(out, new_name(job, vertex, buffer));
    }
    put_text(out, "\n}}\n");
}

static void write_table_map(const result *shown, output *out, const reduction *job,
                            char separator) {
    char buffer[FBISIM_NUMBER_BYTES];
    put_format(out, "vertex%creduced\n", separator);
    for (uint32_t vertex = 0; vertex < shown->vertex_count && !out->failure; vertex++) {
        const char *name = new_name(job, vertex, buffer);
        put_vertex_cell(shown, out, vertex, separator);
        put_char(out, separator);
        if (name) put_cell(out, name, separator);
        put_char(out, '\n');
    }
}

static bool write_map(session *run, const reduction *job) {
    const format *chosen = format_of_path(run->asked.given[OPTION_MAP]);
    if (chosen && chosen->kind == FORMAT_TABLE) {
        write_table_map(&run->shown, &run->map.stream, job, chosen->separator);
    } else {
        write_json_map(&run->shown, &run->map.stream, job);
    }
    return destination_flush(&run->map);
}

/* What cannot be taken back is written last. The map depends on the model's format, so where the
 * model must wait for the map, a rehearsal finds that format, and any refusal. */
static bool write_both(session *run, reduction *job) {
    output *out = session_start_writing(run);
    if (!job->map) return write_model(run, job, out);
    if (run->answer.staged) {
        return write_model(run, job, out) && destination_flush(&run->answer) && write_map(run, job);
    }
    if (!write_model(run, job, NULL) || !write_map(run, job)) return false;
    run->ignores_notes = true;
    return write_model(run, job, out);
}

static bool count_edges(const session *run, reduction *job) {
    return run->asked.given[OPTION_QUIET] ||
           (count_edges_for_people(run->models[0], &job->edge_counts[0]) &&
            count_edges_for_people(job->model, &job->edge_counts[1])) ||
           fail_for_memory();
}

static void report_sizes(const result *shown, const reduction *job) {
    const fbisim_graph *graph = fbisim_model_graph(job->model);
    output *out = console();
    put_text(out, "Reduced ");
    put_size(shown, out, shown->vertex_count, job->edge_counts[0]);
    put_text(out, " to ");
    put_size(shown, out, graph->count(graph->context, FBISIM_VERTICES), job->edge_counts[1]);
    put_text(out, ".\n");
    flush_output(out);
}

static bool reduce(session *run, reduction *job) {
    const request *asked = &run->asked;
    if (asked->given[OPTION_MAP]) {
        job->map = calloc(run->shown.vertex_count, sizeof *job->map);
        if (!job->map) return fail_for_memory();
    }
    const uint32_t flags = asked->given[OPTION_PRUNE] ? FBISIM_PRUNE : 0;
    return succeeded(fbisim_reduce(run->shown.models[0], asked->degree, flags, run->options,
                                   &job->model, job->map, &run->error),
                     &run->error);
}

static bool run_reduce(session *run) {
    reduction job = {0};
    const bool done = choose_format(run, &job) && reduce(run, &job) && count_edges(run, &job) &&
                      write_both(run, &job) && session_commit(run);
    if (done && !run->asked.given[OPTION_QUIET] && !run->answer.stream.failure) {
        if (job.screen.altered) {
            print_note("control characters are spelt out on a terminal; use -o FILE for the exact "
                       "model");
        }
        report_sizes(&run->shown, &job);
    }
    fbisim_model_free(job.model);
    free(job.map);
    return done;
}

const command reduce_command = {
    .name = "reduce",
    .usage = "FILE",
    .summary = "a smaller model of the same kind",
    .description =
        "Merges each class of Z >= D into one vertex, named after its first member. The result "
        "agrees with the model to degree D at least. It is written in the format that --format or "
        "the extension of -o names: dot, or one that the adapter writes. With neither, it is "
        "written in the input's format where that can hold it. The sizes before and after go to "
        "standard error. With --crisp the result is safe in every logic, and --simulation often "
        "makes it smaller.",
    .example = "reduce model.json -o small.json --map map.csv",
    .at_help = "merge the vertices with Z >= D (default 1)",
    .least_files = 1,
    .most_files = 1,
    .options = TAKES(PRUNE) | TAKES(MAP) | TAKES_QUESTION,
    .formats = FORMAT_MODEL,
    .run = run_reduce,
};
