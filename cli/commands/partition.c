/* The command "partition": the tree of blocks, in any format. */
#include "cli/commands/pairs.h"
#include "cli/commands/session.h"

static bool run_partition(session *run) {
    result *shown = &run->shown;
    if (shown->matrix) return write_matrix(run, 0);
    const fbisim_status status = fbisim_partition_blocks(
        shown->partition, &shown->blocks, &shown->block_count, &shown->order, &run->error);
    if (!succeeded(status, &run->error) || !session_survey(run)) return false;
    return run->asked.format->write_tree(shown, session_start_writing(run)) || fail_for_memory();
}

const command partition_command = {
    .name = "partition",
    .usage = "FILE",
    .summary = "the tree of blocks (the default command)",
    .description =
        "Prints the fuzzy partition: a tree of blocks, each with a degree. Z(X, Y) is the "
        "degree of the smallest block that holds both X and Y, so the leaves, at degree "
        "1, are the classes of bisimilar vertices. On standard output the text folds a "
        "large tree. Under --logic lukasiewicz or product, Z is no tree, and this is its complete "
        "linkage: any two in a block are alike to at least the block's degree.",
    .example = "partition model.json -o report.html",
    .least_files = 1,
    .most_files = 1,
    .refines = true,
    .options = TAKES(ALL) | TAKES(MATRIX),
    .formats = FORMAT_TEXT | FORMAT_JSON | FORMAT_TABLE | FORMAT_TREE,
    .run = run_partition,
};
