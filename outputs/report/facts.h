/* The report's data on what was read and asked, as opposed to that on the answer. */
#ifndef OUTPUTS_REPORT_FACTS_H
#define OUTPUTS_REPORT_FACTS_H

#include "outputs/result.h"

/* Writes the first members of the data's object, with no comma after the last. */
void put_facts(const result *shown, output *out);

/* The comma before every item of a list but the first. */
static inline void put_separator(output *out, size_t index) {
    if (index) put_char(out, ',');
}

#endif
