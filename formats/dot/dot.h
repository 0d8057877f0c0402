/* Graphviz's DOT, as AALpy and LearnLib write learned models, and as fbisim writes a reduced one.
 * scan.c and parse.c know the language, and give a dot_graph. learned.c and own.c know what its
 * nodes and edges mean. */
#ifndef FORMATS_DOT_DOT_H
#define FORMATS_DOT_DOT_H

#include "formats/text/format.h"

kit_likeness kit_dot_sniff(kit_context *kit, fbisim_text head);
bool kit_dot_is_undirected(kit_context *kit, fbisim_text head);
bool kit_dot_read(kit_context *kit, kit_text *text);

/* clang-format off */
#define KIT_DOT(FORMAT) \
    FORMAT("dot", "dot gv", "Graphviz's DOT, as AALpy, LearnLib and fbisim write it", \
           FBISIM_FORMAT_READ, kit_dot_sniff, kit_dot_read, NULL)

#define KIT_DOT_OPTIONS \
    {"captions", "outputs|ignore", "whether the captions of a DOT file's states are Moore outputs"}, \
    {"degrees", "labels|weights|none", "where a DOT file has degrees: a/0.5, or weight=0.5"}
/* clang-format on */

#endif
