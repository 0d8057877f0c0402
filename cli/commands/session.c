/* Reads and refines the models of a request, and runs its command. */
#include "cli/commands/session.h"

#include "outputs/words/question.h"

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

static void describe_request(const request *asked, result *shown) {
    shown->named_traits = asked->traits;
    shown->named_trait_count = asked->trait_count;
    shown->settings = asked->settings;
    shown->setting_count = asked->setting_count;
    const char *path = asked->given[OPTION_OUTPUT];
    shown->whole = asked->given[OPTION_ALL] || (path && strcmp(path, "-") != 0);
    shown->matrix = asked->given[OPTION_MATRIX] != NULL;
}

static bool make_options(session *run) {
    const request *asked = &run->asked;
    if (!succeeded(fbisim_options_create(&run->options, &run->error), &run->error)) return false;
    run->shown.memory = (allowance){run->options, &run->error};
    fbisim_options_set_spelling(run->options, FBISIM_SPELL_FLAGS);
    if (!ask_traits(asked, run->options)) return false;
    run->shown.question = *fbisim_options_question(run->options);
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

static bool read_models(session *run) {
    const request *asked = &run->asked;
    result *shown = &run->shown;
    fbisim_input inputs[2] = {{0}};
    for (size_t i = 0; i < asked->file_count; i++) {
        inputs[i].name = asked->files[i];
        shown->files[i] = strcmp(asked->files[i], "-") == 0 ? "standard input" : asked->files[i];
    }
    const fbisim_status status = fbisim_model_read(run->adapters.named, inputs, asked->file_count,
                                                   run->options, run->models, &run->error);
    if (!succeeded(status, &run->error)) return false;
    result_set_models(shown, run->models[0], run->models[1]);
    return true;
}

/* Names are looked up first, so that a mistyped one does not wait for the refinement. */
static bool refine(session *run) {
    result *shown = &run->shown;
    for (size_t i = 0; i < run->asked.operand_count; i++) {
        const size_t model = i < shown->model_count ? i : 0;
        if (!find_vertex(shown, model, run->asked.operands[i], &run->vertices[i])) return false;
    }
    /* With no bound on the depth, a row saves little, and the tree is wanted for advice. */
    const bool one_row = run->asked.operand_count == 1 && shown->question.depth != FBISIM_NONE;
    const fbisim_status status =
        one_row ? fbisim_refine_row(run->models[0], run->models[1], run->vertices[0], run->options,
                                    &run->partition, &run->error)
        : run->asked.operand_count == 2
            ? fbisim_refine_pair(run->models[0], run->models[1], run->vertices[0], run->vertices[1],
                                 run->options, &run->partition, &run->error)
            : fbisim_refine(run->models[0], run->models[1], run->options, &run->partition,
                            &run->error);
    if (!succeeded(status, &run->error)) return false;
    result_set_partition(shown, run->partition);
    return true;
}

bool session_run(session *run) {
    const command *chosen = run->asked.command;
    progress_start(&run->phases, !run->asked.given[OPTION_QUIET]);
    describe_request(&run->asked, &run->shown);
    if (!make_options(run) || !open_destinations(run)) return false;
    const bool reads_models = chosen->least_files && !run->asked.given[OPTION_KEEP_AXIOMS];
    if (reads_models && !read_models(run)) return false;
    if (chosen->refines && !run->asked.given[OPTION_WORDS] && !refine(run)) return false;
    if (run->lost_note) return fail_for_memory();
    if (!chosen->run(run) || !session_commit(run)) return false;
    if (run->asked.given[OPTION_TIMINGS]) progress_print_timings(&run->phases);
    return true;
}

bool session_survey(session *run) {
    const format *chosen = run->asked.format;
    if (chosen->for_people) return result_survey(&run->shown) || fail_for_allowance(run);
    if (is_linkage(&run->shown) && chosen->kind != FORMAT_JSON && !run->asked.given[OPTION_QUIET])
        print_note("this is " LINKAGE_WORDS);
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
    census_free(&shown->counted);
    fbisim_partition_free(run->partition);
    fbisim_model_free(run->models[0]);
    fbisim_model_free(run->models[1]);
    for (size_t i = 0; i < shown->note_count; i++)
        free(shown->notes[i]);
    free(shown->notes);
    fbisim_options_free(run->options);
    request_free(&run->asked);
    catalogue_free(&run->adapters);
}
