/* Reads and refines the models of a request, and runs its command. */
#include "cli/commands/session.h"

#include <stdlib.h>
#include <unistd.h>

static void keep_note(void *context, const char *message) {
    session *run = context;
    result *shown = &run->shown;
    if (run->ignores_notes) return;
    if (!run->asked.given[OPTION_QUIET]) print_note(message);
    char **notes = reallocarray(shown->notes, shown->note_count + 1, sizeof *notes);
    if (notes) shown->notes = notes;
    char *copy = notes ? strdup(message) : NULL;
    if (copy) {
        notes[shown->note_count++] = copy;
    } else {
        run->lost_note = true;
    }
}

static bool set_question(session *run) {
    const request *asked = &run->asked;
    fbisim_options_set_depth(run->options, asked->depth);
    fbisim_options_set_logic(run->options, asked->logic);
    fbisim_options_set_discount(run->options, asked->discount);
    fbisim_options_set_question(run->options,
                                (asked->given[OPTION_CRISP] ? FBISIM_CRISP : 0) |
                                    (asked->given[OPTION_COUNTING] ? FBISIM_COUNTING : 0) |
                                    (asked->given[OPTION_SIMULATION] ? FBISIM_SIMULATION : 0) |
                                    (asked->given[OPTION_SHARES] ? FBISIM_SHARES : 0));
    for (size_t i = 0; i < asked->label_count; i++) {
        const bool only = asked->labels[i].name == option_table[OPTION_ONLY].name;
        const fbisim_status status = (only ? fbisim_options_add_only : fbisim_options_add_without)(
            run->options, asked->labels[i].value, &run->error);
        if (!succeeded(status, &run->error)) return false;
    }
    return true;
}

static bool make_options(session *run) {
    const request *asked = &run->asked;
    if (!succeeded(fbisim_options_create(&run->options, &run->error), &run->error)) return false;
    fbisim_options_set_spelling(run->options, FBISIM_SPELL_FLAGS);
    if (!set_question(run)) return false;
    fbisim_options_set_threads(run->options, asked->threads);
    fbisim_options_set_max_memory(run->options, asked->max_memory);
    fbisim_options_on_note(run->options, keep_note, run);
    if (run->phases.shows_bar || asked->given[OPTION_TIMINGS]) {
        fbisim_options_on_progress(run->options, progress_report, &run->phases);
    }
    for (size_t i = 0; i < asked->setting_count; i++) {
        const setting own = asked->settings[i];
        const fbisim_status status =
            fbisim_options_add(run->options, own.name, own.value, &run->error);
        if (!succeeded(status, &run->error)) return false;
    }
    return true;
}

/* Done before the work, so that a path that cannot be written is found out at once. */
static bool open_destinations(session *run) {
    const char *map = run->asked.given[OPTION_MAP];
    if (!destination_open(&run->answer, run->asked.given[OPTION_OUTPUT])) return false;
    if (!map) return true;
    if (!destination_open(&run->map, map)) return false;
    return !destinations_collide(&run->answer, &run->map) ||
           fail_at(run->map.path, "the model and the map cannot go to the same file; give each "
                                  "its own with -o and --map");
}

static void describe_request(session *run) {
    request *asked = &run->asked;
    result *shown = &run->shown;
    shown->settings = asked->settings;
    shown->setting_count = asked->setting_count;
    if (asked->given[OPTION_DEPTH]) {
        asked->settings[shown->setting_count++] =
            (setting){option_table[OPTION_DEPTH].name, asked->given[OPTION_DEPTH]};
    }
    shown->depth = asked->depth;
    shown->whole = asked->given[OPTION_ALL] != NULL;
    shown->matrix = asked->given[OPTION_MATRIX] != NULL;
}

static void describe_models(result *shown) {
    for (size_t i = 0; i < shown->model_count; i++) {
        const fbisim_graph *graph = fbisim_model_graph(shown->models[i]);
        shown->graphs[i] = graph;
        shown->vertex_count += graph->count(graph->context, FBISIM_VERTICES);
        shown->edge_count += fbisim_model_edge_count(shown->models[i]);
        if (i == 0) shown->first_count = shown->vertex_count;
    }
    const fbisim_graph *first = fbisim_model_graph(shown->models[0]);
    const char *divisor = first->property(first->context, "divisor");
    if (!divisor || !fbisim_parse_number(divisor, strlen(divisor), &shown->divisor)) {
        shown->divisor = 1;
    }
    shown->input_format = first->property(first->context, "format");
    shown->adapter = fbisim_adapter_describe(fbisim_model_adapter(shown->models[0]));
}

static bool read_models(session *run) {
    const request *asked = &run->asked;
    result *shown = &run->shown;
    fbisim_input inputs[2] = {{0}};
    shown->model_count = asked->file_count;
    for (size_t i = 0; i < asked->file_count; i++) {
        inputs[i].name = asked->files[i];
        shown->files[i] = strcmp(asked->files[i], "-") == 0 ? "standard input" : asked->files[i];
    }
    const fbisim_status status = fbisim_model_read(run->adapters.named, inputs, asked->file_count,
                                                   run->options, shown->models, &run->error);
    if (!succeeded(status, &run->error)) return false;
    describe_request(run);
    describe_models(shown);
    return true;
}

/* Names are looked up first, so that a mistyped one does not wait for the refinement. */
static bool refine(session *run) {
    result *shown = &run->shown;
    for (size_t i = 0; i < run->asked.command->operand_count; i++) {
        const size_t model = i < shown->model_count ? i : 0;
        if (!find_vertex(shown, model, run->asked.operands[i], &run->vertices[i])) return false;
    }
    const fbisim_status status = fbisim_refine(shown->models[0], shown->models[1], run->options,
                                               &shown->partition, &run->error);
    if (!succeeded(status, &run->error)) return false;
    shown->levels = fbisim_partition_levels(shown->partition, &shown->level_count);
    return true;
}

bool session_run(session *run) {
    const command *chosen = run->asked.command;
    progress_start(&run->phases, !run->asked.given[OPTION_QUIET]);
    if (!open_destinations(run) || !make_options(run)) return false;
    if (chosen->least_files && !read_models(run)) return false;
    if (chosen->refines && !refine(run)) return false;
    if (run->lost_note) return fail_for_memory();
    if (!chosen->run(run) || !session_commit(run)) return false;
    if (run->asked.given[OPTION_TIMINGS]) progress_print_timings(&run->phases);
    return true;
}

output *session_start_writing(session *run) {
    /* Whatever does not go to a file may reach the terminal, and land on top of the bar. */
    if (!run->answer.staged || (run->map.path && !run->map.staged)) progress_end_bar(&run->phases);
    progress_report(&run->phases, "writing", -1);
    return &run->answer.stream;
}

bool session_commit(session *run) {
    if (run->committed) return true;
    run->committed = true;
    wipe_progress_bar();
    return destinations_commit(&run->answer, &run->map);
}

void session_free(session *run) {
    result *shown = &run->shown;
    destination_close(&run->answer);
    destination_close(&run->map);
    fbisim_partition_free(shown->partition);
    fbisim_model_free(shown->models[0]);
    fbisim_model_free(shown->models[1]);
    for (size_t i = 0; i < shown->note_count; i++)
        free(shown->notes[i]);
    free(shown->notes);
    fbisim_options_free(run->options);
    request_free(&run->asked);
    catalogue_free(&run->adapters);
}
