/* Sets the names at the end of a row of the SVG, in lines that fit. Widths are in points. */
#ifndef OUTPUTS_REPORT_LABEL_H
#define OUTPUTS_REPORT_LABEL_H

#include "outputs/report/outline.h"

enum { LABEL_FONT = 10, LABEL_LINE = 12, LABEL_ROOM = 290, LABEL_MOST_LINES = 12 };

#define FOLDED_COLOUR "#1f64a8"

typedef struct label_extent {
    uint32_t lines;
    double width;
} label_extent;

/* An estimate that errs on the wide side, for Helvetica and its kin, of what put_markup shows. */
double text_width(const char *text);

/* The space that the row's label takes if it may have `most_lines`. A folded row has one. */
label_extent measure_label(const result *shown, const outline *drawn, const outline_row *row,
                           uint32_t most_lines);
/* Writes a <text> for each of those lines, the first with its top at `top`. */
void put_label(const result *shown, const outline *drawn, const outline_row *row,
               uint32_t most_lines, double left, double top, output *out);

#endif
