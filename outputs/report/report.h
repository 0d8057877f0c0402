/* The two formats that draw the tree. */
#ifndef OUTPUTS_REPORT_REPORT_H
#define OUTPUTS_REPORT_REPORT_H

#include "outputs/result.h"

/* One interactive page that needs no network. */
tree_writer write_html;
/* The dendrogram alone, folded to fit a printed page. */
tree_writer write_svg;

#endif
