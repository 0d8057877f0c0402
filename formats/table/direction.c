/* Notes the signs that a table which was read one way holds mutual ties. */
#include "formats/table/direction.h"

#include "formats/text/format.h"

enum {
    FEWEST_TIES = 3, /* fewer say nothing */
    REMEMBERED_TIES = 10000,
    SLOT_BITS = 15,
    SLOTS = 1 << SLOT_BITS,
    LONGEST_PROBE = 32 /* bounds the time that names chosen to collide can take */
};

static bool takes_undirected(const kit_context *kit) {
    for (const fbisim_option *option = kit->domain->options; option->name; option++)
        if (strcmp(option->name, "undirected") == 0) return true;
    return false;
}

kit_spelt table_undirected_advice(const kit_context *kit) {
    return kit_spell(kit, takes_undirected(kit) ? "if the ties are mutual, give {--undirected}"
                                                : "the social adapter takes {--undirected}");
}

bool table_watch_returns(kit_context *kit, table_returns *returns) {
    if (takes_undirected(kit) && !kit_option(kit, "undirected") &&
        !(kit->features & FBISIM_EQUIVALENCE))
        returns->slots = kit_allocate(kit, SLOTS, sizeof *returns->slots);
    return kit_ok(kit);
}

/* Fowler, Noll and Vo's hash. */
static uint64_t hash_name(fbisim_text name) {
    uint64_t hash = 0xCBF29CE484222325U;
    for (size_t i = 0; i < name.length; i++)
        hash = (hash ^ (unsigned char)name.bytes[i]) * 0x100000001B3U;
    return hash;
}

static uint64_t hash_tie(uint64_t source, uint64_t target) {
    const uint64_t golden_ratio = 0x9E3779B97F4A7C15U;
    return (((source ^ source >> 32) * golden_ratio + target) * golden_ratio) | 1;
}

/* The slot that holds `tie`, or else one for it. */
static uint64_t *find_slot(uint64_t *slots, uint64_t tie) {
    size_t index = tie >> (64 - SLOT_BITS);
    for (size_t step = 0; step < LONGEST_PROBE && slots[index] && slots[index] != tie; step++)
        index = (index + 1) % SLOTS;
    return &slots[index];
}

void table_see_tie(kit_context *kit, table_returns *returns, fbisim_text source,
                   fbisim_text target) {
    uint64_t one = hash_name(source);
    uint64_t other = hash_name(target);
    if (one == other) return;
    uint64_t forth = hash_tie(one, other);
    uint64_t back = hash_tie(other, one);
    if (returns->count++ < REMEMBERED_TIES) *find_slot(returns->slots, forth) = forth;
    if (*find_slot(returns->slots, back) != back) return;
    kit_release(kit, returns->slots);
    returns->slots = NULL;
}

void table_close_returns(kit_context *kit, table_returns *returns) {
    if (returns->slots && returns->count >= FEWEST_TIES)
        kit_note(kit, 0, "each tie was read one way, and none%s is returned; %s",
                 returns->count > REMEMBERED_TIES ? " of the first 10,000" : "",
                 table_undirected_advice(kit).text);
    kit_release(kit, returns->slots);
    returns->slots = NULL;
}

/* Stems, without the first letter, whose case varies. */
static bool speaks_of_direction(fbisim_text cell) {
    static const char *const stems[] = {
        "irected",  "irigid",   "irigé",   "irige",   "irecionad", "ireccionad", "iretto",
        "iretta",   "rienté",   "riente",  "rientat", "rientad",   "rientov",    "ericht",
        "kierowan", "iktad",    "ettet",   "uunna",   "rányít",    "önlü",       "önsüz",
        "риентир",  "аправлен", "рієнтов", "有向",    "无向",      "無向",       "방향"};
    char lower[sizeof(kit_shown)];
    if (cell.length > sizeof lower) return false;
    for (size_t i = 0; i < cell.length; i++)
        lower[i] = kit_lower(cell.bytes[i]);
    for (size_t i = 0; i < KIT_COUNT(stems); i++)
        if (memmem(lower, cell.length, stems[i], strlen(stems[i]))) return true;
    return false;
}

void table_note_direction_words(const table_head *head, const table_layout *layout) {
    const size_t column = layout->columns[TABLE_LABEL];
    const table_row *example = NULL;
    for (size_t i = head->first; i < head->rows.count; i++) {
        fbisim_text cell = table_cell(&head->rows.items[i], column);
        if (cell.length && !speaks_of_direction(cell)) return;
        if (cell.length && !example) example = &head->rows.items[i];
    }
    /* A header that says "label", as reduce writes it, leaves no doubt. */
    if (!example || kit_is(table_column_name(layout, column), "label")) return;
    kit_guess(
        head->kit, example->line,
        "\"%s\" looks like a direction, but was read as the name of a relation; only Directed "
        "and Undirected under the header Type give a direction; %s",
        kit_show(example->cells[column]).text, table_undirected_advice(head->kit).text);
}
