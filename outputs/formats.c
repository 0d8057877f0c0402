/* The table of output formats, and finding one by name or extension. */
#include "outputs/formats.h"

#include "outputs/report/report.h"
#include "outputs/trees/tree.h"

const format format_table[] = {
    {"text", "txt", "for a person (the default)", write_tree_text, FORMAT_TEXT, 0, true},
    {"json", "json", "for a program, whole and exact", write_tree_json, FORMAT_JSON, 0},
    {"csv", "csv", "a table with commas", write_tree_csv, FORMAT_TABLE, ','},
    {"tsv", "tsv tab", "a table with tabs", write_tree_tsv, FORMAT_TABLE, '\t'},
    {"html", "html htm", "an interactive report in one page", write_html, FORMAT_TREE, 0, true},
    {"svg", "svg", "the tree as a dendrogram, for a paper", write_svg, FORMAT_TREE, 0, true},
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

/* strncasecmp would depend on the locale. */
static bool same_but_for_case(const char *first, const char *second, size_t length) {
    for (size_t i = 0; i < length; i++) {
        const int lower = first[i] | ('a' - 'A');
        const bool is_letter = lower >= 'a' && lower <= 'z';
        if (is_letter ? lower != (second[i] | ('a' - 'A')) : first[i] != second[i]) return false;
    }
    return true;
}

bool has_extension(const char *path, const char *extensions) {
    const char *dot = path ? strrchr(path, '.') : NULL;
    if (!dot || !dot[1] || !extensions) return false;
    while (*extensions) {
        const size_t length = strcspn(extensions, " ");
        if (strlen(dot + 1) == length && same_but_for_case(dot + 1, extensions, length))
            return true;
        extensions += length + strspn(extensions + length, " ");
    }
    return false;
}
