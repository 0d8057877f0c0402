/* Sets the names at the end of a row of the SVG, in lines that fit. Widths are in points. */
#ifndef OUTPUTS_REPORT_LABEL_H
#define OUTPUTS_REPORT_LABEL_H

#include "outputs/trees/outline.h"

enum {
    LABEL_FONT = 10,
    LABEL_LINE = 12,
    LABEL_ROOM = 290,
    LABEL_MOST_LINES = 12,
    CAPTION_FONT = 9
};

#define FOLDED_COLOUR "#1f64a8"

typedef struct label_extent {
    uint32_t lines;
    double width;
    bool is_whole; /* it has every name */
} label_extent;

/* An estimate that errs on the wide side, for Helvetica and its kin, of what put_markup shows. */
double text_width(const char *text);

/* The space that the row's label takes if it may have `most_lines`. */
label_extent measure_label(const result *shown, const outline *drawn, const outline_row *row,
                           uint32_t most_lines);
/* Writes a <text> for each of those lines, the first with its top at `top`. */
void put_label(const result *shown, const outline *drawn, const outline_row *row,
               uint32_t most_lines, double left, double top, output *out);

typedef struct paragraph {
    double left, width;
    double bottom; /* of the last line so far */
} paragraph;

/* Breaks a caption into lines, and moves `bottom` past them. With `out` NULL it only measures. */
void set_paragraph(const char *text, paragraph *place, output *out);

#endif
