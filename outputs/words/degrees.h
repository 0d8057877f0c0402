/* Degrees for a person: short, but never the same for two that differ. */
#ifndef OUTPUTS_WORDS_DEGREES_H
#define OUTPUTS_WORDS_DEGREES_H

#include "outputs/result.h"

enum { DEGREE_TEXT_BYTES = 2 * FBISIM_NUMBER_BYTES + 16 };

/* Three significant digits, or as many as tell `degree` from its neighbours `below` and `above`. A
 * degree that is short as it is stays exact. Returns the length. */
size_t print_rounded(double degree, double below, double above, char text[FBISIM_NUMBER_BYTES]);

/* What a degree is multiplied by to give a weight of the file, or 1 if degrees are no weights: the
 * file was not scaled, or the question computes degrees of its own. */
double weight_scale(const result *shown);
/* The weight, without the noise of dividing and multiplying. */
size_t print_weight(const result *shown, double degree, char text[FBISIM_NUMBER_BYTES]);
/* "0.0417 (weight 4)", or the rounded degree alone. */
size_t print_with_weight(const result *shown, double degree, double below, double above,
                         char text[DEGREE_TEXT_BYTES]);

/* The first level whose degree is `degree` or more. */
size_t level_of(const result *shown, double degree);
/* As print_with_weight, for one of the tree's degrees. */
size_t print_level(const result *shown, size_t level, char text[DEGREE_TEXT_BYTES]);
/* Writes that in the style of a degree, and returns the columns taken. */
size_t put_degree_text(output *out, const char *text);

#endif
