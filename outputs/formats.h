/* The output formats. A new format of the tree is one file and one line of EACH_FORMAT. */
#ifndef OUTPUTS_FORMATS_H
#define OUTPUTS_FORMATS_H

#include "outputs/result.h"

/* A command lists the kinds that it can be written in. */
enum {
    FORMAT_TEXT = 1,
    FORMAT_JSON = 2,
    FORMAT_TABLE = 4,
    FORMAT_TREE = 8,  /* shows the tree of blocks and nothing else */
    FORMAT_MODEL = 16 /* one of the adapter's own, so not in the table */
};

typedef struct format {
    const char *name;
    const char *extensions; /* without dots, parted by spaces */
    const char *help;
    uint32_t kind;
    char separator;  /* of a table */
    bool for_people; /* it needs result_survey */
} format;

/* The members of a format, with its tree_writer in fourth place. Only the library has the writers,
 * and the command reaches them through fbisim_partition_write_with. */
/* clang-format off */
#define EACH_FORMAT(FORMAT) \
    FORMAT("text", "txt", "for a person (the default)", write_tree_text, FORMAT_TEXT, 0, true) \
    FORMAT("json", "json", "for a program, whole and exact", write_tree_json, FORMAT_JSON) \
    FORMAT("csv", "csv", "a table with commas", write_tree_csv, FORMAT_TABLE, ',') \
    FORMAT("tsv", "tsv tab", "a table with tabs", write_tree_tsv, FORMAT_TABLE, '\t') \
    FORMAT("html", "html htm", "an interactive report in one page", write_html, FORMAT_TREE, 0, \
           true) \
    FORMAT("svg", "svg", "the tree as a dendrogram, for a paper", write_svg, FORMAT_TREE, 0, true) \
    FORMAT("dot", "dot gv", "the tree for Graphviz", write_tree_dot, FORMAT_TREE) \
    FORMAT("newick", "newick nwk tre", "the tree with branch lengths", write_newick, FORMAT_TREE) \
    FORMAT("linkage", "linkage", "SciPy's linkage matrix of 1 - Z", write_linkage, FORMAT_TREE) \
    FORMAT("braces", "braces", "nested sets, as in {{a,b}_1,{c}_1}_0.3", write_braces, FORMAT_TREE)
/* clang-format on */

/* Ends with an item whose name is NULL. */
extern const format format_table[];
/* The one format of a model that no adapter writes: fbisim_model_draw does. */
extern const fbisim_format model_dot_format;

const format *find_format(const char *name);
/* Both ignore case, and accept NULL for any argument. */
const format *format_of_path(const char *path);
bool has_extension(const char *path, const char *extensions);

#endif
