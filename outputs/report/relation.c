/* Writes a matrix over the classes or a sample of the vertices, and each class's best matches. */
#include "outputs/report/relation.h"

#include "outputs/trees/tree.h"
#include "outputs/words/question.h"

enum {
    MOST_ROWS_OF_Z = 426, /* as many as the page's heat map has cells */
    MATCHES = 11,         /* the page lists ten, and may have to drop the vertex itself */
    MOST_WORK_FOR_MATCHES = 2000000000 /* classes times vertices */
};

/* The places in tree order that stand for the others. Returns how many. */
static uint32_t choose_places(const result *shown, uint32_t classes, uint32_t *places) {
    uint32_t count = 0;
    if (classes > MOST_ROWS_OF_Z) {
        for (; count < MOST_ROWS_OF_Z; count++)
            places[count] = (uint32_t)((uint64_t)count * shown->vertex_count / MOST_ROWS_OF_Z);
        return count;
    }
    for (size_t i = 0; i < shown->block_count; i++) {
        if (is_leaf(&shown->blocks[i])) places[count++] = shown->blocks[i].start;
    }
    return count;
}

/* Asking a matrix for a degree or for the nearest allocates nothing, and so cannot fail. */
static void put_matches(const result *shown, output *out) {
    const char *separator = ",\n\"matches\":[[";
    for (size_t i = 0; i < shown->block_count && !out->failure; i++) {
        if (!is_leaf(&shown->blocks[i])) continue;
        fbisim_match matches[MATCHES];
        size_t count = 0;
        (void)fbisim_partition_nearest(shown->partition, shown->order[shown->blocks[i].start],
                                       MATCHES, matches, &count, NULL);
        put_text(out, separator);
        separator = "],[";
        for (size_t rank = 0; rank < count; rank++) {
            put_format(out, "%s[%u,", rank ? "," : "", matches[rank].vertex);
            put_degree(out, matches[rank].degree);
            put_char(out, ']');
        }
    }
    put_text(out, "]]");
}

void put_relation(const result *shown, output *out) {
    if (!is_one_way(shown) && !is_linkage(shown)) return;
    const uint32_t classes = shown->levels[shown->level_count - 1].classes;
    uint32_t places[MOST_ROWS_OF_Z];
    const uint32_t count = choose_places(shown, classes, places);
    put_format(out, ",\n\"relation\":{\"sampled\":%s,\"places\":[",
               count < classes ? "true" : "false");
    for (uint32_t i = 0; i < count; i++)
        put_format(out, "%s%u", i ? "," : "", places[i]);
    put_text(out, "],\n\"values\":[");
    for (uint32_t row = 0; row < count && !out->failure; row++) {
        for (uint32_t column = 0; column < count; column++) {
            double degree = 0;
            (void)fbisim_partition_degree(shown->partition, shown->order[places[row]],
                                          shown->order[places[column]], &degree, NULL);
            if (row || column) put_char(out, ',');
            put_degree(out, degree);
        }
    }
    put_char(out, ']');
    if ((uint64_t)classes * shown->vertex_count <= MOST_WORK_FOR_MATCHES) put_matches(shown, out);
    put_char(out, '}');
}
