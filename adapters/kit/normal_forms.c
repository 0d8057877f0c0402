/* Finds names that are one to a reader and two to us, as when macOS saved é as e and an accent. */
#include "adapters/kit/entry.h"
#include "formats/base/sink.h"

#include <utf8proc.h>

/* The composed forms of the names that are not composed, each after the number of its list. */
enum { COMPOSED_NAMES = FBISIM_SCRATCH + 1 };

typedef KIT_ARRAY(utf8proc_int32_t) code_points;

/* Every character below U+0300 is composed already, and combines with none before it. */
static bool is_plainly_composed(const char *name) {
    while (*name && (unsigned char)*name < 0xCC)
        name++;
    return !*name;
}

/* The name in NFC, in `buffer`, which has a byte to spare before it. */
static fbisim_text compose(kit_context *kit, fbisim_text name, code_points *buffer) {
    const utf8proc_option_t options = UTF8PROC_STABLE | UTF8PROC_COMPOSE;
    for (utf8proc_ssize_t count = 0; count >= 0 && KIT_RESERVE(kit, buffer, (size_t)count + 2);) {
        utf8proc_ssize_t room = (utf8proc_ssize_t)buffer->capacity - 2;
        count = utf8proc_decompose((const utf8proc_uint8_t *)name.bytes,
                                   (utf8proc_ssize_t)name.length, buffer->items + 1, room, options);
        if (count < 0 || count > room) continue;
        count = utf8proc_reencode(buffer->items + 1, count, options);
        if (count >= 0) return (fbisim_text){(const char *)(buffer->items + 1), (size_t)count};
    }
    return name;
}

static bool has_twin(kit_context *kit, uint32_t list, fbisim_text name, code_points *buffer) {
    fbisim_text composed = compose(kit, name, buffer);
    if (kit_same(composed, name) || composed.length >= FBISIM_MAX_NAME_BYTES) return false;
    if (kit_find(kit, list, composed) != FBISIM_NONE) return true;
    ((char *)(buffer->items + 1))[-1] = (char)('0' + list);
    uint32_t known = kit_count(kit, COMPOSED_NAMES);
    return kit_name(kit, COMPOSED_NAMES, (fbisim_text){composed.bytes - 1, composed.length + 1},
                    0) < known;
}

static void note_list(kit_context *kit, uint32_t list, code_points *buffer) {
    for (uint32_t i = 0, count = kit_count(kit, list); i < count && kit_tick(kit, 1); i++) {
        char digits[FBISIM_NUMBER_BYTES];
        const char *name = kit->host->name(kit->call, list, i, digits);
        if (name == digits) return; /* then all are numbers */
        if (is_plainly_composed(name) || !has_twin(kit, list, kit_string(name), buffer)) continue;
        kit_note(kit, 0,
                 "\"%s\" is spelt in two Unicode normal forms, which look alike and are two names; "
                 "if they are one, convert the text to NFC",
                 kit_show(kit_string(name)).text);
        return;
    }
}

void kit_note_normal_forms(kit_context *kit) {
    code_points buffer = {0};
    for (uint32_t list = FBISIM_VERTICES; list <= FBISIM_LABELS; list++)
        note_list(kit, list, &buffer);
    kit_release(kit, buffer.items);
}
