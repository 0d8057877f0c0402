/* Reads the matrices and lists of a UCINET DL file. */
#include "formats/dl/reader.h"

#include <inttypes.h>

/* UCINET stores a missing value as 1e38, and takes any from here up as one. */
#define LEAST_MISSING_VALUE 1e37

static bool start_matrix(dl_file *file, uint64_t matrix) {
    const dl_axis *matrices = &file->matrices;
    dl_label name = {{0, 0}, file->text->line};
    file->label = FBISIM_NONE;
    if (matrix < matrices->labels.count) name = matrices->labels.items[matrix];
    if (matrices->size > 1 || name.text.length > 0)
        file->label = network_numbered_relation(file->net, matrix + 1,
                                                network_text(file->net, name.text), name.line);
    return kit_ok(file->net->kit);
}

/* `value` is empty where a list gives none. */
static bool add_tie(dl_file *file, uint32_t row, uint32_t column, fbisim_text value) {
    network *net = file->net;
    network_tie tie = network_new_tie(file->text->line);
    double weight = 1;
    bool numeric = value.length == 0 || kit_number(net->kit, value, &weight);
    if (numeric ? weight >= LEAST_MISSING_VALUE : kit_is_one_of(value, "NA .")) {
        file->missing_values++;
        return true;
    }
    if (!numeric)
        return kit_fail(net->kit, tie.line, "the value \"%s\" is not a finite number such as 0.5",
                        kit_show(value).text);
    if (weight == 0) return true;
    tie.source = row;
    tie.target = column;
    tie.label = file->label;
    return network_tie_value(net, file->weight_field, &tie, value, tie.line) &&
           network_add_tie(net, &tie);
}

/* ---- Matrices, whose rows may be wrapped over lines ---- */

static bool next_in_matrix(dl_file *file, uint64_t matrix, uint64_t row, fbisim_text *word) {
    if (dl_next_word(file, word)) return true;
    return kit_fail(file->net->kit, file->text->line,
                    "the data ends in row %" PRIu64 " of %" PRIu64 ", in matrix %" PRIu64
                    " of %" PRIu64,
                    row + 1, file->rows.size, matrix + 1, file->matrices.size);
}

static bool read_row(dl_file *file, uint64_t matrix, uint32_t row) {
    uint64_t end = file->layout == DL_LOWER ? row + 1 : file->columns.size;
    fbisim_text word;
    if (file->rows.embedded &&
        !(next_in_matrix(file, matrix, row, &word) && dl_place_label(file, &file->rows, row, word)))
        return false;
    for (uint32_t column = file->layout == DL_UPPER ? row : 0; column < end; column++) {
        if (column == row && file->without_diagonal) continue;
        if (!next_in_matrix(file, matrix, row, &word)) return false;
        if (word.length == 0) word = KIT_TEXT("NA");
        if (!add_tie(file, row, column, word)) return false;
    }
    return true;
}

static bool read_matrix(dl_file *file, uint64_t matrix) {
    fbisim_text word;
    if (!start_matrix(file, matrix)) return false;
    for (uint64_t column = 0; file->columns.embedded && column < file->columns.size; column++)
        if (!next_in_matrix(file, matrix, 0, &word) ||
            !dl_place_label(file, &file->columns, column, word))
            return false;
    for (uint32_t row = 0; row < file->rows.size; row++)
        if (!read_row(file, matrix, row)) return false;
    return true;
}

static bool read_matrices(dl_file *file) {
    fbisim_text word;
    /* One cell without its diagonal is no data at all, however many matrices are declared. */
    uint64_t count = file->rows.size == 1 && file->without_diagonal ? 1 : file->matrices.size;
    file->net->mutual = file->layout != DL_FULL;
    for (uint64_t matrix = 0; matrix < count; matrix++)
        if (!read_matrix(file, matrix)) return false;
    if (!dl_next_word(file, &word)) return kit_ok(file->net->kit);
    return kit_fail(file->net->kit, file->text->line,
                    "\"%s\" is more data than the header's sizes allow", kit_show(word).text);
}

/* ---- Lists, with a line for each edge or row ---- */

static bool next_on_line(dl_file *file, fbisim_text *word) {
    bool found = network_next_word(&file->words, word) && kit_ok(file->net->kit);
    if (file->words.unclosed)
        return kit_fail(file->net->kit, file->text->line, "a quote is not closed");
    return found;
}

static uint32_t column_of(dl_file *file, fbisim_text word) {
    return dl_position(file, file->two_mode ? &file->columns : &file->rows, word);
}

static void read_edge_line(dl_file *file, fbisim_text word) {
    uint32_t row = dl_position(file, &file->rows, word);
    if (!next_on_line(file, &word)) {
        if (!file->noted_lone_actor && kit_ok(file->net->kit))
            kit_note(file->net->kit, file->text->line, "a line with one actor gives no tie");
        file->noted_lone_actor = true;
        return;
    }
    uint32_t column = column_of(file, word);
    if (!next_on_line(file, &word)) word = KIT_TEXT("");
    if (add_tie(file, row, column, word) && next_on_line(file, &word))
        kit_fail(file->net->kit, file->text->line,
                 "\"%s\" follows the value; an edge list has two ends and a value on a line",
                 kit_show(word).text);
}

/* Answers how many neighbours the rest of the line gave. */
static uint64_t read_neighbours(dl_file *file, uint32_t row) {
    fbisim_text word;
    uint64_t count = 0;
    for (; next_on_line(file, &word); count++)
        add_tie(file, row, column_of(file, word), KIT_TEXT(""));
    return count;
}

static void read_counted_line(dl_file *file, uint64_t row, fbisim_text word) {
    uint64_t line = file->text->line;
    uint64_t count = 0;
    if (row == file->rows.size)
        kit_fail(file->net->kit, line, "more rows than the %" PRIu64 " declared", row);
    else if (network_parse_count(file->net, word, line, &count) &&
             read_neighbours(file, (uint32_t)row) != count)
        kit_fail(file->net->kit, line, "this row should list %" PRIu64 " neighbours", count);
}

/* Reads up to a line with "!" or "|", and tells whether there was one. */
static bool read_list(dl_file *file) {
    fbisim_text word;
    uint64_t row = 0;
    bool more = false;
    for (; dl_next_word(file, &word); row++) {
        more = !file->words.quoted && (kit_is(word, "!") || kit_is(word, "|"));
        if (more) break;
        if (file->layout == DL_EDGES)
            read_edge_line(file, word);
        else if (file->layout == DL_NODES)
            read_neighbours(file, dl_position(file, &file->rows, word));
        else
            read_counted_line(file, row, word);
    }
    if (file->layout == DL_COUNTED_NODES && row < file->rows.size)
        return kit_fail(file->net->kit, file->text->line,
                        "the data ends after %" PRIu64 " of %" PRIu64 " rows", row,
                        file->rows.size);
    return more;
}

static bool read_lists(dl_file *file) {
    kit_context *kit = file->net->kit;
    fbisim_text word;
    uint64_t matrix = 0;
    bool more = true;
    if (!file->two_mode) file->rows.embedded |= file->columns.embedded;
    for (; more && matrix < file->matrices.size; matrix++)
        more = start_matrix(file, matrix) && read_list(file);
    if (matrix < file->matrices.size)
        return kit_fail(kit, file->text->line,
                        "the data has %" PRIu64 " of %" PRIu64
                        " lists; a line with \"!\" parts each from the next",
                        matrix, file->matrices.size);
    if (more && dl_next_word(file, &word))
        return kit_fail(kit, file->text->line, "more lists than NM=%" PRIu64 " allows", matrix);
    return kit_ok(kit);
}

bool dl_read_data(dl_file *file) {
    if (!(file->layout < DL_EDGES ? read_matrices(file) : read_lists(file))) return false;
    if (file->missing_values > 0)
        kit_note(file->net->kit, 0, "%" PRIu64 " missing value%s read as no tie",
                 file->missing_values, kit_plural(file->missing_values));
    return true;
}
