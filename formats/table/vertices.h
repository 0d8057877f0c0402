/* A table of vertices is read in two steps, because what a column means depends on all of its
 * cells: first the cells are collected, and then they become labels and captions. */
#ifndef FORMATS_TABLE_VERTICES_H
#define FORMATS_TABLE_VERTICES_H

#include "formats/table/cells.h"

typedef enum table_column_kind {
    TABLE_IGNORED,
    TABLE_CAPTIONS,
    TABLE_LABEL_SET, /* the domain's own label, such as "final" */
    TABLE_ENTRY_SET, /* and its entry point */
    TABLE_FUZZY,     /* so far, every cell is a degree or missing */
    TABLE_CRISP
} table_column_kind;

typedef struct table_vertex_column {
    table_column_kind kind;
    kit_bytes name;
    size_t filled;
    bool has_degree;
    uint32_t set;
} table_vertex_column;

typedef struct table_vertex_cell {
    uint32_t vertex, column;
    size_t start, length; /* in `bytes` */
    uint64_t line;
} table_vertex_cell;

typedef struct table_vertices {
    kit_context *kit;
    table_vertex_column *columns;
    size_t width;
    KIT_ARRAY(table_vertex_cell) cells; /* those that are not empty */
    kit_bytes bytes;
} table_vertices;

bool table_label_vertices(table_vertices *table);

#endif
