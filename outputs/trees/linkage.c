/* SciPy's linkage matrix. Clusters 0 to n - 1 are the vertices, and row i joins two clusters into
 * cluster n + i. Rows come in order of rising distance, which SciPy's cuts rely on. */
#include "outputs/trees/tree.h"
#include "outputs/words/degrees.h"
#include "outputs/words/question.h"

typedef struct cluster {
    uint32_t number, size;
} cluster;

typedef struct linker {
    const result *shown;
    merger_visitor *visit;
    void *context;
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
    grown->size += added.size;
    rows->visit(rows->context, &(merger){.first = in_order ? grown->number : added.number,
                                         .second = in_order ? added.number : grown->number,
                                         .size = grown->size,
                                         .distance = 1 - degree});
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

/* Until a block is linked, its item of `numbers` is the next block of its level. */
static void link_all(linker *rows, uint32_t *first_of_level) {
    const result *shown = rows->shown;
    memset(first_of_level, 0xff, shown->level_count * sizeof *first_of_level);
    for (uint32_t block = (uint32_t)shown->block_count; block--;) {
        const fbisim_block *each = &shown->blocks[block];
        const size_t level = is_leaf(each) ? shown->level_count - 1 : level_of(shown, each->degree);
        rows->numbers[block] = first_of_level[level];
        first_of_level[level] = block;
    }
    for (size_t level = shown->level_count; level--;) {
        for (uint32_t block = first_of_level[level]; block != FBISIM_NONE;) {
            const uint32_t next = rows->numbers[block];
            link_block(rows, block);
            block = next;
        }
    }
}

bool visit_mergers(const result *shown, merger_visitor *visit, void *context) {
    linker rows = {.shown = shown,
                   .visit = visit,
                   .context = context,
                   .ends = subtree_ends(shown),
                   .numbers = allocate(shown->memory, shown->block_count, sizeof *rows.numbers),
                   .next_number = shown->vertex_count};
    uint32_t *first_of_level = allocate(shown->memory, shown->level_count, sizeof *first_of_level);
    const bool has_memory = rows.ends && rows.numbers && first_of_level;
    if (has_memory) link_all(&rows, first_of_level);
    fbisim_free(rows.ends);
    fbisim_free(rows.numbers);
    fbisim_free(first_of_level);
    return has_memory;
}

static void put_merger(void *context, const merger *next) {
    output *out = context;
    if (out->failure) return;
    put_count(out, next->first);
    put_char(out, ' ');
    put_count(out, next->second);
    put_char(out, ' ');
    put_degree(out, next->distance);
    put_char(out, ' ');
    put_count(out, next->size);
    put_char(out, '\n');
}

bool write_linkage(const result *shown, output *out) {
    /* This stays in the buffer, which is dropped if memory runs out. */
    if (is_linkage(shown)) put_text(out, "# " LINKAGE_WORDS "\n");
    return visit_mergers(shown, put_merger, out);
}
