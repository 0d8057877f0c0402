/* The SVG's axis of degrees, which runs from the root on the left to degree 1 on the right. */
#ifndef OUTPUTS_REPORT_AXIS_H
#define OUTPUTS_REPORT_AXIS_H

#include "outputs/trees/outline.h"

enum { AXIS_LEFT = 62, AXIS_RIGHT = 362, AXIS_MOST_DEGREES = 2 * OUTLINE_ROWS + 2 };

typedef struct axis {
    double degrees[AXIS_MOST_DEGREES]; /* 0, 1 and those that are drawn, rising */
    uint32_t count;
    bool even; /* whether they are spaced evenly, because to scale they would crowd */
} axis;

void choose_axis(const result *shown, const outline *drawn, axis *chosen);
double axis_place(const axis *along, double degree);
/* The height of the titles and numbers above the axis's line. */
double axis_height(const result *shown);
/* Draws it at the top, with grid lines down to `bottom`. */
void put_axis(const result *shown, const axis *along, double bottom, output *out);

#endif
