/* The table of output formats, and finding one by name or extension. */
#include "outputs/formats.h"

#include "outputs/report/report.h"
#include "outputs/trees/tree.h"

#include <strings.h>

const format format_table[] = {
    {"text", "txt", "for a person (the default)", write_tree_text, FORMAT_TEXT, 0},
    {"json", "json", "for a program, whole and exact", write_tree_json, FORMAT_JSON, 0},
    {"csv", "csv", "a table with commas", write_tree_csv, FORMAT_TABLE, ','},
    {"tsv", "tsv tab", "a table with tabs", write_tree_tsv, FORMAT_TABLE, '\t'},
    {"html", "html htm", "an interactive report in one page", write_html, FORMAT_TREE, 0},
    {"svg", "svg", "the tree as a dendrogram, for a paper", write_svg, FORMAT_TREE, 0},
    {"dot", "dot gv", "the tree for Graphviz", write_tree_dot, FORMAT_TREE, 0},
    {"newick", "newick nwk tre", "the tree with branch lengths", write_newick, FORMAT_TREE, 0},
    {"linkage", "linkage", "SciPy's linkage matrix of 1 - Z", write_linkage, FORMAT_TREE, 0},
    {"braces", "braces", "nested sets, as in {{a,b}_1,{c}_1}_0.3", write_braces, FORMAT_TREE, 0},
    {NULL, NULL, NULL, NULL, 0, 0},
};

const format *find_format(const char *name) {
    for (const format *each = format_table; each->name; each++) {
        if (strcmp(each->name, name) == 0) return each;
    }
    return NULL;
}

const format *format_of_path(const char *path) {
    for (const format *each = format_table; each->name; each++) {
        if (has_extension(path, each->extensions)) return each;
    }
    return NULL;
}

bool has_extension(const char *path, const char *extensions) {
    const char *dot = path ? strrchr(path, '.') : NULL;
    if (!dot || !dot[1] || !extensions) return false;
    while (*extensions) {
        const size_t length = strcspn(extensions, " ");
        if (strlen(dot + 1) == length && strncasecmp(dot + 1, extensions, length) == 0) return true;
        extensions += length + strspn(extensions + length, " ");
    }
    return false;
}
