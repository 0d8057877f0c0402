/* Reads the lists of labels in a UCINET DL file. */
#include "formats/dl/reader.h"

#include <inttypes.h>

#define DL_AMBIGUOUS (FBISIM_NONE - 1)

static fbisim_text label_at(const dl_file *file, const dl_axis *axis, size_t position) {
    return network_text(file->net, axis->labels.items[position].text);
}

/* Where the label's position is kept, or NULL on failure. UCINET ignores the case of labels. */
static uint32_t *slot_of(dl_file *file, const dl_axis *axis, fbisim_text label) {
    kit_context *kit = file->net->kit;
    file->key.count = 0;
    if (!kit_append(kit, &file->key, (fbisim_text){axis->word, 1}) ||
        !kit_append(kit, &file->key, label))
        return NULL;
    for (size_t i = 0; i < file->key.count; i++)
        file->key.items[i] = kit_lower(file->key.items[i]);
    uint32_t key = kit_name(kit, NETWORK_READER_LIST, kit_bytes_text(&file->key), file->text->line);
    if (key == file->position_of_key.count && !KIT_PUSH(kit, &file->position_of_key, FBISIM_NONE))
        return NULL;
    return kit_ok(kit) ? &file->position_of_key.items[key] : NULL;
}

bool dl_add_label(dl_file *file, dl_axis *axis, fbisim_text label) {
    dl_label kept = {.line = file->text->line};
    uint32_t *slot = slot_of(file, axis, label);
    if (!slot) return false;
    *slot = *slot == FBISIM_NONE ? (uint32_t)axis->labels.count : DL_AMBIGUOUS;
    return network_keep(file->net, label, &kept.text) &&
           KIT_PUSH(file->net->kit, &axis->labels, kept);
}

bool dl_place_label(dl_file *file, dl_axis *axis, uint64_t position, fbisim_text label) {
    if (position == axis->labels.count) return dl_add_label(file, axis, label);
    if (network_same_word(label, label_at(file, axis, position))) return true;
    return kit_fail(file->net->kit, file->text->line, "expected the %s label \"%s\", not \"%s\"",
                    axis->word, kit_show(label_at(file, axis, position)).text,
                    kit_show(label).text);
}

uint32_t dl_position(dl_file *file, dl_axis *axis, fbisim_text word) {
    kit_context *kit = file->net->kit;
    uint64_t line = file->text->line;
    uint64_t number = 0;
    if (!axis->embedded && !kit_unsigned(word, &number))
        kit_fail(kit, line, "expected a number, not \"%s\"; names need \"labels embedded\"",
                 kit_show(word).text);
    if (!axis->embedded) return network_parse_position(file->net, word, axis->size, line);
    const uint32_t *slot = slot_of(file, axis, word);
    if (!slot) return FBISIM_NONE;
    uint32_t position = *slot;
    if (position == DL_AMBIGUOUS) {
        kit_fail(kit, line, "several actors have the label \"%s\"", kit_show(word).text);
    } else if (position == FBISIM_NONE && axis->labels.count == axis->size) {
        kit_fail(kit, line, "\"%s\" is one label more than the %" PRIu64 " declared",
                 kit_show(word).text, axis->size);
    } else if (position == FBISIM_NONE) {
        position = (uint32_t)axis->labels.count;
        dl_add_label(file, axis, word);
    } else if (!file->noted_case && !kit_same(word, label_at(file, axis, position))) {
        file->noted_case = true;
        kit_note(kit, line, "\"%s\" was read as \"%s\": DL ignores case", kit_show(word).text,
                 kit_show(label_at(file, axis, position)).text);
    }
    return kit_ok(kit) ? position : FBISIM_NONE;
}

static bool columns_repeat_rows(const dl_file *file) {
    if (file->rows.labels.count == 0 || file->columns.labels.count == 0) return true;
    if (file->rows.labels.count != file->columns.labels.count) return false;
    for (size_t i = 0; i < file->rows.labels.count; i++)
        if (!network_same_word(label_at(file, &file->rows, i), label_at(file, &file->columns, i)))
            return false;
    return true;
}

/* Whether the columns are the rows in another order. If so, the ties now end at rows. */
static bool match_columns_to_rows(dl_file *file) {
    network *net = file->net;
    size_t count = file->columns.labels.count;
    uint32_t *row_of = kit_allocate(net->kit, count, sizeof *row_of);
    bool matched = row_of && count == file->columns.size;
    for (size_t i = 0; matched && i < count; i++) {
        uint32_t *slot = slot_of(file, &file->rows, label_at(file, &file->columns, i));
        matched = slot && *slot < DL_AMBIGUOUS;
        if (!matched) break;
        row_of[i] = *slot;
        *slot = DL_AMBIGUOUS; /* no second column may take this row */
    }
    for (size_t i = 0; matched && i < net->ties.count; i++)
        net->ties.items[i].target = row_of[net->ties.items[i].target];
    kit_release(net->kit, row_of);
    return matched;
}

static void settle_modes(dl_file *file) {
    if (file->two_mode || columns_repeat_rows(file)) return;
    if (file->layout == DL_FULL && match_columns_to_rows(file)) return;
    if (file->layout == DL_FULL && !file->square)
        file->two_mode = true;
    else
        kit_guess(file->net->kit, file->columns.labels.items[0].line,
                  "the column labels differ from the row labels and were not used; if they are "
                  "other actors, declare NR and NC in place of N");
}

static void add_captions(dl_file *file, const dl_axis *axis, uint64_t first_vertex) {
    network *net = file->net;
    network_value value = {.field = network_plain_field(net, NETWORK_VERTEX)};
    for (size_t i = 0; i < axis->labels.count && kit_ok(net->kit); i++) {
        value.text = axis->labels.items[i].text;
        value.line = axis->labels.items[i].line;
        value.vertex = (uint32_t)(first_vertex + i);
        net->fields[NETWORK_VERTEX].items[value.field].seen = true;
        if (value.text.length > 0 && !KIT_PUSH(net->kit, &net->values, value)) return;
    }
    if (!axis->embedded || axis->labels.count == axis->size) return;
    /* A bare number could be another actor's label. */
    net->number_prefix = "#";
    kit_note(net->kit, net->vertex_count_line,
             "the data names %zu of the %" PRIu64 " declared actors; the others have no ties, and "
             "are called \"#\" and their number",
             axis->labels.count, axis->size);
}

bool dl_make_vertices(dl_file *file) {
    network *net = file->net;
    settle_modes(file);
    net->vertex_count = file->rows.size;
    if (!file->two_mode) {
        add_captions(file, file->rows.labels.count > 0 ? &file->rows : &file->columns, 0);
        return kit_ok(net->kit);
    }
    net->vertex_count += file->columns.size;
    for (size_t i = 0; i < net->ties.count; i++)
        net->ties.items[i].target += (uint32_t)file->rows.size;
    add_captions(file, &file->rows, 0);
    add_captions(file, &file->columns, file->rows.size);
    return kit_ok(net->kit) &&
           network_set_modes(net, file->rows.size, ", with ties from rows to columns");
}
