/* Holds an edge table to what its comments declare. */
#include "formats/table/declarations.h"

#include "formats/base/sink.h"
#include "formats/table/direction.h"
#include "formats/text/format.h"

#include <inttypes.h>

/* Each costs a name, and a few bytes can declare any number of them. */
enum { MOST_VERTICES_WITHOUT_EDGES = 10000000 };

#define REMOVALS "keep only the edges that exist at one time, under the line \"%% asym unweighted\""

bool table_check_kind(const table_declarations *declared) {
    return !declared->dialect.dynamic ||
           kit_fail_as(declared->kit, FBISIM_UNSUPPORTED, declared->dialect.konect_line,
                       "the rows of a dynamic KONECT file add and remove edges over time, which is "
                       "not read; " REMOVALS);
}

static uint64_t declared_on(const table_dialect *dialect, size_t side) {
    const uint64_t *counts = dialect->declared_vertices;
    if (dialect->konect == TABLE_KONECT_BIPARTITE) return counts[side];
    return counts[0] > counts[1] ? counts[0] : counts[1];
}

bool table_konect_row(table_declarations *declared, const fbisim_text ends[2], double weight,
                      uint64_t line) {
    if (weight < 0 && declared->dialect.never_negative)
        return kit_fail(declared->kit, line,
                        "this kind of KONECT file has no negative weights, so this row seems to "
                        "remove an edge, as in a dynamic file; " REMOVALS);
    for (size_t side = 0; side < 2; side++) {
        uint64_t number = 0;
        declared->stray_name |= !kit_unsigned(ends[side], &number) || ends[side].bytes[0] == '0' ||
                                number > declared_on(&declared->dialect, side);
    }
    return true;
}

static bool add_declared_vertices(table_declarations *declared) {
    kit_context *kit = declared->kit;
    const table_dialect *dialect = &declared->dialect;
    const uint64_t counts[2] = {declared_on(dialect, 0), dialect->konect == TABLE_KONECT_BIPARTITE
                                                             ? declared_on(dialect, 1)
                                                             : 0};
    const uint64_t known = kit_count(kit, FBISIM_VERTICES);
    uint64_t all = 0;
    if (__builtin_add_overflow(counts[0], counts[1], &all)) all = UINT64_MAX;
    /* Which side a number without a row is on, only a bipartite file says. */
    if (declared->modes.labelled && dialect->konect != TABLE_KONECT_BIPARTITE) return kit_ok(kit);
    if (all <= known) return kit_ok(kit);
    if (declared->stray_name) {
        kit_note(kit, 0,
                 "the file declares %" PRIu64 " %s but does not number them from 1, so only the "
                 "%" PRIu64 " in its rows were read",
                 all, kit->domain->vertices_word, known);
        return kit_ok(kit);
    }
    if (all - known > MOST_VERTICES_WITHOUT_EDGES)
        return kit_fail_as(
            kit, FBISIM_TOO_LARGE, dialect->konect_line + 1,
            "the file declares more than %d %s that are in no row, which is the limit",
            MOST_VERTICES_WITHOUT_EDGES, kit->domain->vertices_word);
    for (size_t side = 0; side < 2; side++) {
        for (uint64_t number = 1; number <= counts[side]; number++) {
            char digits[FBISIM_NUMBER_BYTES];
            fbisim_text name = {digits, kit_print_unsigned(number, digits)};
            if (!table_name_side(&declared->modes, side, &name, 0) || !kit_add_vertex(kit, name, 0))
                return false;
        }
    }
    return true;
}

bool table_finish_declarations(table_declarations *declared, uint64_t last_line) {
    kit_context *kit = declared->kit;
    const table_dialect *dialect = &declared->dialect;
    if (declared->rows < dialect->declared_rows)
        return kit_fail(kit, last_line,
                        "the file declares %" PRIu64 " edges and has %" PRIu64
                        "; it may be cut off",
                        dialect->declared_rows, declared->rows);
    if (declared->rows < dialect->snap_rows)
        kit_note(kit, last_line,
                 "a comment counts %" PRIu64 " edges, and the file has %" PRIu64
                 "; it may be cut off",
                 dialect->snap_rows, declared->rows);
    if (dialect->konect == TABLE_KONECT_UNDIRECTED)
        kit_note(kit, 0, "the file says \"sym\", so each edge goes both ways");
    if (dialect->konect == TABLE_KONECT_BIPARTITE)
        kit_note(kit, 0, "the file says \"bip\", so edges lead from L1, L2, ... to R1, R2, ...");
    if (dialect->undirected_line && !kit_option(kit, "undirected"))
        kit_guess(kit, dialect->undirected_line,
                  "a comment calls the graph undirected, but each row was read one way; %s",
                  table_undirected_advice(kit).text);
    return dialect->konect == TABLE_NOT_KONECT || add_declared_vertices(declared);
}
