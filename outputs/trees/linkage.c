/* SciPy's linkage matrix. Clusters 0 to n - 1 are the vertices, and row i joins two clusters into
 * cluster n + i. Rows come in order of rising distance, which SciPy's cuts rely on. */
#include "outputs/trees/tree.h"
#include "outputs/words/question.h"

#include <stdlib.h>

typedef struct cluster {
    uint32_t number, size;
} cluster;

typedef struct linker {
    const result *shown;
    output *out;
    uint32_t *ends;
    uint32_t *numbers; /* the cluster that each finished block is */
    uint32_t next_number;
} linker;

/* `grown` may be empty. */
static void join(linker *rows, cluster *grown, cluster added, double degree) {
    if (!grown->size) {
        *grown = added;
        return;
    }
    const bool in_order = grown->number < added.number;
    output *out = rows->out;
    grown->size += added.size;
    put_count(out, in_order ? grown->number : added.number);
    put_char(out, ' ');
    put_count(out, in_order ? added.number : grown->number);
    put_char(out, ' ');
    put_degree(out, 1 - degree);
    put_char(out, ' ');
    put_count(out, grown->size);
    put_char(out, '\n');
    grown->number = rows->next_number++;
}

static void link_block(linker *rows, uint32_t index) {
    const fbisim_block *blocks = rows->shown->blocks;
    const fbisim_block *block = &blocks[index];
    cluster grown = {0};
    for (uint32_t i = 0; is_leaf(block) && i < block->size; i++) {
        join(rows, &grown, (cluster){rows->shown->order[block->start + i], 1}, 1);
    }
    for (uint32_t child = index + 1; child < rows->ends[index]; child = rows->ends[child]) {
        join(rows, &grown, (cluster){rows->numbers[child], blocks[child].size}, block->degree);
    }
    rows->numbers[index] = grown.number;
}

typedef struct ranked_block {
    double degree;
    uint32_t index;
} ranked_block;

static int by_falling_degree(const void *left, const void *right) {
    const ranked_block *first = left;
    const ranked_block *second = right;
    if (first->degree != second->degree) return first->degree > second->degree ? -1 : 1;
    return (first->index > second->index) - (first->index < second->index);
}

static void link_all(linker *rows, ranked_block *inner) {
    const result *shown = rows->shown;
    size_t count = 0;
    if (is_linkage(shown)) put_text(rows->out, "# " LINKAGE_WORDS "\n");
    for (uint32_t i = 0; i < shown->block_count; i++) {
        if (is_leaf(&shown->blocks[i])) {
            link_block(rows, i);
        } else {
            inner[count++] = (ranked_block){shown->blocks[i].degree, i};
        }
    }
    qsort(inner, count, sizeof *inner, by_falling_degree);
    for (size_t i = 0; i < count && !rows->out->failure; i++)
        link_block(rows, inner[i].index);
}

bool write_linkage(const result *shown, output *out) {
    linker rows = {.shown = shown,
                   .out = out,
                   .ends = subtree_ends(shown),
                   .numbers = calloc(shown->block_count, sizeof *rows.numbers),
                   .next_number = shown->vertex_count};
    ranked_block *inner = calloc(shown->block_count, sizeof *inner);
    const bool has_memory = rows.ends && rows.numbers && inner;
    if (has_memory) link_all(&rows, inner);
    free(rows.ends);
    free(rows.numbers);
    free(inner);
    return has_memory;
}
