/* The output formats. A new format of the tree is one file and one line of format_table. */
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
    tree_writer *write_tree;
    uint32_t kind;
    char separator;  /* of a table */
    bool for_people; /* it needs result_survey */
} format;

/* Ends with an item whose name is NULL. */
extern const format format_table[];

const format *find_format(const char *name);
/* Both ignore case, and accept NULL for any argument. */
const format *format_of_path(const char *path);
bool has_extension(const char *path, const char *extensions);

#endif
