/* The state of reading one JSON model. Members come in any order, so whatever depends on another
 * member is noted when it is met, and settled after the last one. */
#ifndef FORMATS_JSON_MODEL_READER_H
#define FORMATS_JSON_MODEL_READER_H

#include "formats/base/sink.h"
#include "formats/json/model.h"
#include "formats/json/stream.h"

/* For each name of a list: the line of its first use, or 0 once the file's own list has it. */
typedef KIT_ARRAY(uint64_t) kit_roster;

/* A matrix's entry, between positions in the list of vertices. */
typedef struct kit_matrix_cell {
    fbisim_edge edge;
    uint64_t line;
} kit_matrix_cell;

/* An item of an array that starts with a number: a vector if the transitions turn out to be
 * matrices, and otherwise a list of names. */
typedef struct kit_undecided_item {
    kit_json_role role;
    kit_json_kind kind;
    size_t start, length; /* in `undecided_text` */
    uint64_t line;
} kit_undecided_item;

typedef struct kit_model_reader {
    kit_context *kit;
    kit_json *json;
    const char *const *members;
    uint64_t member_lines[KIT_ROLE_COUNT]; /* 0 for a member not met yet */
    kit_roster vertices, edge_labels;
    bool listing, mutual, has_matrices;
    KIT_ARRAY(uint32_t) order;   /* the vertices as listed */
    uint64_t first_integer_line; /* of a vertex listed as an integer */
    KIT_ARRAY(uint64_t) aliases; /* each individual's line, or 0 if its element has its name */
    size_t matrix_size;          /* 0 until known */
    KIT_ARRAY(kit_matrix_cell) cells;
    KIT_ARRAY(kit_undecided_item) undecided;
    kit_bytes undecided_text;
} kit_model_reader;

/* ---- values.c ---- */

/* Fails unless `value` is a string or an integer. `what` is "state", "label" or the like. */
bool kit_model_check_name(kit_model_reader *reader, const kit_json_value *value, const char *what,
                          uint64_t line);
bool kit_model_degree(kit_model_reader *reader, const kit_json_value *value, uint64_t line,
                      double *degree);
/* Refuses a member's name, and suggests one of `known`, in which NULLs are passed over. */
bool kit_model_refuse_member(kit_context *kit, fbisim_text name, const char *owner,
                             const char *const *known, size_t count, uint64_t line);
/* The name of the member that has `role`, in quotes. */
kit_shown kit_model_quoted(const kit_model_reader *reader, kit_json_role role);
bool kit_roster_use(kit_context *kit, kit_roster *roster, uint32_t number, uint64_t line);
/* As kit_name, for an edge label in use. */
uint32_t kit_model_edge_label(kit_model_reader *reader, fbisim_text name, uint64_t line);

/* ---- sets.c ---- */

bool kit_model_read_own_set(kit_model_reader *reader, kit_json_role role);
bool kit_model_read_sets(kit_model_reader *reader, kit_json_role role);
bool kit_model_read_individuals(kit_model_reader *reader);
bool kit_model_check_individuals(kit_model_reader *reader);
/* Takes the undecided items as names, or as vectors over the listed vertices. */
bool kit_model_settle_names(kit_model_reader *reader);
bool kit_model_settle_vectors(kit_model_reader *reader);

/* ---- edges.c ---- */

bool kit_model_read_transitions(kit_model_reader *reader);
bool kit_model_read_relations(kit_model_reader *reader);
/* Adds the matrices' edges, once the vertices are listed. */
bool kit_model_settle_matrices(kit_model_reader *reader);

/* ---- set_transitions.c ---- */

bool kit_model_read_set_transitions(kit_model_reader *reader);

#endif
