/* Z as a table: pair by pair, or as a matrix. */
#ifndef CLI_COMMANDS_PAIRS_H
#define CLI_COMMANDS_PAIRS_H

#include "cli/commands/session.h"

/* X runs over the first model, and Y from this vertex to the last. */
static inline uint32_t first_partner(const result *shown) {
    return shown->model_count == 2 ? shown->first_count : 0;
}

void put_pair_header(output *out, char separator);
void put_pair_row(const result *shown, output *out, uint32_t x, fbisim_match y, char separator);
/* Degrees below `least` are written as 0. Prints its own error. */
bool write_matrix(session *run, double least);

#endif
