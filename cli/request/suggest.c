/* Finds the known word that is nearest to a mistyped one. */
#include "cli/request/suggest.h"

#include "cli/io/console.h"

#include <ctype.h>
#include <stdio.h>
#include <strings.h>

enum { SHORTEST_PREFIX = 3, MOST_EDITS = 3 };

suggestion suggestion_for(const char *typed) {
    const size_t length = strlen(typed);
    const size_t edits = length < 2 ? 0 : (length + 3) / 4;
    return (suggestion){.typed = typed,
                        .typed_length = length,
                        .distance = (edits < MOST_EDITS ? edits : MOST_EDITS) + 1};
}

static size_t least(size_t first, size_t second) {
    return first < second ? first : second;
}

static bool differ(char first, char second) {
    return tolower((unsigned char)first) != tolower((unsigned char)second);
}

/* Insertions, deletions, changes and swaps of neighbours. Gives up once it reaches `bound`. */
static size_t edit_distance(const char *first, size_t first_length, const char *second,
                            size_t second_length, size_t bound) {
    size_t rows[3][LONGEST_SUGGESTION + 1];
    for (size_t j = 0; j <= second_length; j++)
        rows[0][j] = j;
    for (size_t i = 1; i <= first_length; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i - 1) % 3];
        size_t lowest = row[0] = i;
        for (size_t j = 1; j <= second_length; j++) {
            row[j] = least(least(above[j], row[j - 1]) + 1,
                           above[j - 1] + differ(first[i - 1], second[j - 1]));
            if (i > 1 && j > 1 && !differ(first[i - 1], second[j - 2]) &&
                !differ(first[i - 2], second[j - 1])) {
                row[j] = least(row[j], rows[(i - 2) % 3][j - 2] + 1);
            }
            lowest = least(lowest, row[j]);
        }
        if (lowest >= bound) return bound;
    }
    return rows[first_length % 3][second_length];
}

void consider(suggestion *nearest, const char *candidate) {
    const size_t typed_length = nearest->typed_length;
    const size_t length = strnlen(candidate, LONGEST_SUGGESTION + 1);
    if (length > LONGEST_SUGGESTION || typed_length > LONGEST_SUGGESTION) return;
    size_t distance = nearest->distance;
    if (length > typed_length && typed_length >= SHORTEST_PREFIX &&
        strncasecmp(candidate, nearest->typed, typed_length) == 0) {
        distance = 1;
    } else if (length < typed_length + distance && typed_length < length + distance) {
        distance = edit_distance(nearest->typed, typed_length, candidate, length, distance);
    }
    if (strcmp(candidate, nearest->typed) == 0) {
        distance = 0;
    } else if (distance >= nearest->distance) {
        return;
    }
    nearest->distance = distance;
    memcpy(nearest->best, candidate, length + 1);
}

void consider_list(suggestion *nearest, const fbisim_graph *graph, uint32_t list) {
    char buffer[FBISIM_NUMBER_BYTES];
    const uint32_t count = graph->count(graph->context, list);
    for (uint32_t i = 0; i < count; i++) {
        consider(nearest, graph->name(graph->context, list, i, buffer));
    }
}

void list_item(listing *list, const char *item) {
    if (list->full) return;
    const size_t room = sizeof list->text - list->length;
    list->full = strlen(item) + sizeof ", , ..." > room;
    list->length += (size_t)snprintf(list->text + list->length, room, "%s%s",
                                     list->length ? ", " : "", list->full ? "..." : item);
}

bool fail_as_unknown(const char *kind, const suggestion *nearest, const listing *choices) {
    if (nearest->best[0]) {
        return fail("unknown %s '%.200s'; did you mean '%s'?", kind, nearest->typed, nearest->best);
    }
    return fail("unknown %s '%.200s'; choose one of %s", kind, nearest->typed, choices->text);
}
