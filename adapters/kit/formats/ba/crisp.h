/* What the writers of formats for crisp automata share. */
#ifndef KIT_FORMATS_BA_CRISP_H
#define KIT_FORMATS_BA_CRISP_H

#include "adapters/kit/output.h"

typedef struct kit_automaton_totals {
    uint64_t initial, final, transitions;
} kit_automaton_totals;

/* Refuses a degree below 1, and any set but the initial and the final states. */
bool kit_check_crisp_automaton(kit_output *output, kit_automaton_totals *total);

#endif
