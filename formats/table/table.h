/* Edge tables, matrices and tables of vertices, as spreadsheets and scripts save them. */
#ifndef FORMATS_TABLE_TABLE_H
#define FORMATS_TABLE_TABLE_H

#include "formats/text/format.h"

kit_likeness kit_csv_sniff(kit_context *kit, fbisim_text head);
kit_likeness kit_tsv_sniff(kit_context *kit, fbisim_text head);
/* Reads an edge table or a matrix with names, whatever parts its cells, or a sheet. */
bool kit_table_read(kit_context *kit, kit_text *text);
bool kit_matrix_read(kit_context *kit, kit_text *text);
bool kit_csv_write(kit_context *kit, kit_output *output);
bool kit_tsv_write(kit_context *kit, kit_output *output);

/* Adds what --vertices gives, if anything, to a model that has been read in any format. */
bool kit_read_vertices(kit_context *kit);

/* clang-format off */
#define KIT_TABLES(FORMAT) \
    FORMAT("csv", "csv", "an edge table or a matrix, parted by commas, semicolons, bars or spaces", \
           FBISIM_FORMAT_READ | FBISIM_FORMAT_WRITE, kit_csv_sniff, kit_table_read, kit_csv_write) \
    FORMAT("tsv", "tsv tab", "the same, parted by tabs", \
           FBISIM_FORMAT_READ | FBISIM_FORMAT_WRITE, kit_tsv_sniff, kit_table_read, kit_tsv_write) \
    FORMAT("xlsx", "xlsx xlsm", "the same, as a sheet of a workbook", \
           FBISIM_FORMAT_READ, NULL, kit_table_read, NULL) \
    FORMAT("matrix", "", "a matrix, even one without names", \
           FBISIM_FORMAT_READ, NULL, kit_matrix_read, NULL)

#define KIT_TABLE_OPTIONS \
    {"columns", "LIST", "what a table's columns hold, as source,label,target,degree (- skips one)"}, \
    {"header", "yes|no", "whether a table's first row names its columns"}, \
    {"comments", "yes|no", "whether a table's rows that start with # or % are comments (yes)"}, \
    {"two-mode", NULL, "a table's sources and targets are two kinds: name them L... and R..."}, \
    {"vertices", "FILE", "a table of vertices and their labels; give it, or none, for each model"}, \
    {"sheet", "NAME", "the sheet of a workbook to read, by its name or its number"}, \
    {"vertices-sheet", "NAME", "the same for the workbook that --vertices gives"}, \
    {"equivalence", NULL, "take a matrix as a fuzzy equivalence, not as a graph to refine"}
/* clang-format on */

#endif
