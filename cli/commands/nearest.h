/* What the two forms of the command "nearest" share. */
#ifndef CLI_COMMANDS_NEAREST_H
#define CLI_COMMANDS_NEAREST_H

#include "cli/commands/session.h"

/* A row of `top` matches, and its ties, for each of `count` vertices. */
typedef struct match_table {
    uint32_t count;
    size_t top;
    fbisim_match *matches;
    uint32_t *ties;
} match_table;

/* "nearest": [["b", 0.5]], "ties": 0 for one row. */
void put_json_matches(const result *shown, output *out, const match_table *found, uint32_t row,
                      bool as_lines);
/* The table of --each, from vertex 0 on, in the format that was asked for. */
void write_each(session *run, output *out, const match_table *found);

#endif
