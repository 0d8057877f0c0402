/* The text of an explanation under matching: a table of who was paired with whom, at what cost. */
#ifndef CLI_COMMANDS_COSTS_H
#define CLI_COMMANDS_COSTS_H

#include "outputs/result.h"
#include "outputs/text/output.h"

/* `ends` are the two vertices that were asked about. */
void put_costs(const result *shown, output *out, const uint32_t ends[2],
               const fbisim_explanation *found);

#endif
