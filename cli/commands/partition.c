/* The command "partition": the tree of blocks, in any format. */
#include "cli/commands/pairs.h"
#include "cli/commands/session.h"

static bool run_partition(session *run) {
    const result *shown = &run->shown;
    const format *chosen = run->asked.format;
    if (shown->matrix) return write_matrix(run, 0);
    /* The library surveys the model for itself, where the format needs that. */
    if (!chosen->for_people && !session_survey(run)) return false;
    const char **named = allocate(shown->memory, shown->named_trait_count + 1, sizeof *named);
    if (!named) return fail_for_allowance(run);
    for (size_t i = 0; i < shown->named_trait_count; i++)
        named[i] = shown->named_traits[i].name;
    output *out = session_start_writing(run);
    const fbisim_writing writing = {.version = FBISIM_ABI_VERSION,
                                    .size = sizeof writing,
                                    .format = chosen->name,
                                    .title = shown->files[0],
                                    .flags = (shown->whole ? 0 : FBISIM_BRIEF) |
                                             (out->colour ? FBISIM_COLOUR : 0),
                                    .width = out->width,
                                    .notes = (const char *const *)shown->notes,
                                    .note_count = shown->note_count,
                                    .named = named};
    const fbisim_status status = fbisim_partition_write_with(
        shown->partition, &writing, run->options, pass_to_output, out, &run->error);
    fbisim_free(named);
    /* A failed write is reported when the output is flushed. */
    return out->failure || succeeded(status, &run->error);
}

const command partition_command = {
    .name = "partition",
    .usage = "FILE",
    .summary = "the tree of blocks (the default command)",
    .description =
        "Prints the fuzzy partition: a tree of blocks, each with a degree. Z(X, Y) is the "
        "degree of the smallest block that holds both X and Y, so the leaves, at degree "
        "1, are the classes of bisimilar vertices. On standard output the text folds a "
        "large tree. Under --simulation it is the tree of the lesser of Z(X, Y) and Z(Y, X). Under "
        "--matching, --logic lukasiewicz or product, Z is no tree, and this is its complete "
        "linkage: any two in a block are alike to at least the block's degree.",
    .example = "partition model.json -o report.html",
    .least_files = 1,
    .most_files = 1,
    .refines = true,
    .options = TAKES(ALL) | TAKES(MATRIX),
    .formats = FORMAT_TEXT | FORMAT_JSON | FORMAT_TABLE | FORMAT_TREE,
    .run = run_partition,
};
