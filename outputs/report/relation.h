/* Z itself for the report, where the tree does not tell it. relation.js reads what this writes. */
#ifndef OUTPUTS_REPORT_RELATION_H
#define OUTPUTS_REPORT_RELATION_H

#include "outputs/result.h"

/* Writes the member "relation" of the page's data, unless Z is the tree. The partition's blocks
 * must have been asked for, so that no query needs memory. */
void put_relation(const result *shown, output *out);

#endif
