/* What the writers of formats for crisp automata share. */
#ifndef FORMATS_BA_CRISP_H
#define FORMATS_BA_CRISP_H

#include "formats/base/output.h"

typedef struct kit_automaton_totals {
    uint64_t initial, final, transitions;
} kit_automaton_totals;

/* Refuses a degree below 1, and any set but the initial and the final states. */
bool kit_check_crisp_automaton(kit_output *output, kit_automaton_totals *total);

#endif
