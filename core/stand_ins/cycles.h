/* Finds classes that must be taken apart for the rest of a quotient to be a forest. */
#ifndef FBISIM_CORE_STAND_INS_CYCLES_H
#define FBISIM_CORE_STAND_INS_CYCLES_H

#include "core/stand_ins/colouring.h"

/* The colours are those of a bisimulation, both ways, of the edges whose labels have a direction.
 * They are numbered in the order of their first vertices. Take the quotient without its classes of
 * one member, and ignore direction, so that a loop is a cycle and so are two edges between one
 * pair. This pins the members of some classes, after which the others form no cycle. With `drastic`
 * they have no edge between them at all. O(m + n). */
bool break_cycles(colouring *colouring, const uint32_t *directions, bool drastic);

#endif
