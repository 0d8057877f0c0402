/* A hash table of names. */
#include "core/base/names.h"

#include <string.h>

#include "core/base/hash.h"
#include "core/base/machine.h"
#include "core/base/memory.h"

enum { BATCH = 64 };

static uint64_t load(const char *bytes, size_t length) {
    uint64_t word = 0;
    memcpy(&word, bytes, length);
    return word;
}

/* Both factors of every product hold secret bits, so no input can force one to zero. */
static uint32_t hash_name(const name_list *list, const char *name, size_t length) {
    uint64_t state = list->seed[1] + length * HASH_MULTIPLIER;
    for (; length > 16; name += 16, length -= 16)
        state = hash_mix(load(name, 8) ^ list->seed[0], load(name + 8, 8) ^ state);
    uint64_t head = 0;
    uint64_t tail = 0;
    if (length >= 8) {
        head = load(name, 8);
        tail = load(name + length - 8, 8);
    } else if (length >= 4) {
        head = load(name, 4);
        tail = load(name + length - 4, 4);
    } else if (length > 0) {
        head = load(name, 1) << 8 | load(name + length / 2, 1);
        tail = load(name + length - 1, 1);
    }
    return (uint32_t)hash_mix(hash_mix(head ^ list->seed[0], tail ^ state), HASH_MULTIPLIER);
}

static uint32_t slot_number(uint64_t slot) {
    return (uint32_t)slot - 1; /* FBISIM_NONE for an empty slot */
}

/* The slot that holds the name, or the empty one where it belongs. */
static size_t locate(const name_list *list, const char *name, size_t length, uint32_t hash) {
    size_t mask = list->slot_count - 1;
    for (size_t index = hash & mask;; index = (index + 1) & mask) {
        uint64_t slot = list->slots[index];
        if (slot == 0) return index;
        if (slot >> 32 != hash) continue;
        const uint64_t *start = list->starts + slot_number(slot);
        if (start[1] - start[0] == length + 1 &&
            (length == 0 || memcmp(list->text + start[0], name, length) == 0))
            return index;
    }
}

/* Keeps the table at most two thirds full, even with `extra` more names. */
static bool reserve_slots(job *job, name_list *list, size_t extra) {
    size_t slot_count = list->slot_count ? list->slot_count : 16;
    while (slot_count * 2 < (list->count + extra) * 3)
        slot_count *= 2;
    if (slot_count == list->slot_count) return true;
    uint64_t *slots = ALLOCATE(job, slot_count, uint64_t);
    if (!slots) return false;
    if (!list->slots) machine_seed(list->seed);
    for (size_t old = 0; list->slots && old < list->slot_count; old++) {
        if (list->slots[old] == 0) continue;
        size_t index = (list->slots[old] >> 32) & (slot_count - 1);
        while (slots[index])
            index = (index + 1) & (slot_count - 1);
        slots[index] = list->slots[old];
    }
    memory_release(list->slots);
    list->slots = slots;
    list->slot_count = slot_count;
    return true;
}

static bool is_utf8(const unsigned char *bytes, size_t length) {
    static const uint32_t least_code[] = {0, 0x80, 0x800, 0x10000};
    for (size_t index = 0; index < length;) {
        uint32_t code = bytes[index++];
        if (code < 0x80) continue;
        size_t more = code >= 0xF0 ? 3 : 1 + (code >= 0xE0);
        if (code < 0xC0 || code > 0xF4 || more > length - index) return false;
        code &= 0x3FU >> more;
        for (size_t end = index + more; index < end; index++) {
            if ((bytes[index] & 0xC0U) != 0x80) return false;
            code = code << 6 | (bytes[index] & 0x3FU);
        }
        if (code < least_code[more] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000))
            return false;
    }
    return true;
}

static bool append(job *job, name_list *list, const char *name, size_t length) {
    if (length > FBISIM_MAX_NAME_BYTES)
        return JOB_FAIL(job, FBISIM_TOO_LARGE, "a name of %zu bytes is longer than the limit of %u",
                        length, FBISIM_MAX_NAME_BYTES);
    if (length > 0 && memchr(name, '\0', length))
        return JOB_FAIL(job, FBISIM_BAD_INPUT, "a name cannot hold the character NUL");
    if (!is_utf8((const unsigned char *)name, length))
        return JOB_FAIL(job, FBISIM_BAD_INPUT, "a name is not valid UTF-8");
    if (list->count == FBISIM_MAX_VERTICES)
        return JOB_FAIL(job, FBISIM_TOO_LARGE, "more than %u names", FBISIM_MAX_VERTICES);
    size_t start = list->count ? list->starts[list->count] : 0;
    if (!RESERVE(job, list->starts, list->start_capacity, (size_t)list->count + 2) ||
        !RESERVE(job, list->text, list->text_capacity, start + length + 1))
        return false;
    if (length > 0) memcpy(list->text + start, name, length);
    list->text[start + length] = '\0';
    list->starts[list->count] = start;
    list->starts[++list->count] = start + length + 1;
    return true;
}

/* A look-up is three dependent cache misses: the slot, the offset and the text. Taking a batch
 * through each in turn lets the misses overlap. */
static void prefetch_batch(const name_list *list, const uint32_t *hashes, size_t count) {
    size_t mask = list->slot_count - 1;
    uint32_t likely[BATCH];
    size_t found = 0;
    for (size_t item = 0; item < count; item++) {
        size_t index = hashes[item] & mask;
        while (list->slots[index] && list->slots[index] >> 32 != hashes[item])
            index = (index + 1) & mask;
        if (list->slots[index] == 0) continue;
        likely[found] = slot_number(list->slots[index]);
        __builtin_prefetch(list->starts + likely[found++]);
    }
    for (size_t item = 0; item < found; item++)
        __builtin_prefetch(list->text + list->starts[likely[item]]);
}

static bool add_batch(job *job, name_list *list, const fbisim_text *names, size_t count,
                      uint32_t *numbers) {
    if (!reserve_slots(job, list, count)) return false;
    uint32_t hashes[BATCH];
    for (size_t item = 0; item < count; item++) {
        hashes[item] = hash_name(list, names[item].bytes, names[item].length);
        __builtin_prefetch(list->slots + (hashes[item] & (list->slot_count - 1)));
    }
    if (count > 2 && list->count >= job->options.tuning.large_size / 4)
        prefetch_batch(list, hashes, count);
    for (size_t item = 0; item < count; item++) {
        size_t index = locate(list, names[item].bytes, names[item].length, hashes[item]);
        if (list->slots[index] == 0) {
            if (!append(job, list, names[item].bytes, names[item].length)) return false;
            list->slots[index] = (uint64_t)hashes[item] << 32 | list->count;
        }
        numbers[item] = slot_number(list->slots[index]);
    }
    return true;
}

bool names_add(job *job, name_list *list, const fbisim_text *names, size_t count,
               uint32_t *numbers) {
    for (size_t item = 0; list->numbered && item < count; item++) {
        numbers[item] = names_find(list, names[item].bytes, names[item].length);
        if (numbers[item] == FBISIM_NONE)
            return JOB_FAIL(job, FBISIM_BAD_INPUT,
                            "there is no vertex \"%.*s\": they are numbered from 0 to %u",
                            (int)(names[item].length < 200 ? names[item].length : 200),
                            names[item].bytes, list->count - 1);
    }
    for (size_t done = 0; !list->numbered && done < count; done += BATCH) {
        size_t size = count - done < BATCH ? count - done : BATCH;
        if (!add_batch(job, list, names + done, size, numbers + done)) return false;
    }
    return true;
}

uint32_t names_add_one(job *job, name_list *list, const char *name) {
    fbisim_text text = {name, strlen(name)};
    uint32_t number = FBISIM_NONE;
    return names_add(job, list, &text, 1, &number) ? number : FBISIM_NONE;
}

/* Only the plain spelling counts: "007" is not "7". */
static uint32_t find_numbered(uint32_t count, const char *name, size_t length) {
    if (length == 0 || length > 10 || (length > 1 && name[0] == '0')) return FBISIM_NONE;
    uint64_t number = 0;
    for (size_t index = 0; index < length; index++) {
        if (name[index] < '0' || name[index] > '9') return FBISIM_NONE;
        number = number * 10 + (uint64_t)(name[index] - '0');
    }
    return number < count ? (uint32_t)number : FBISIM_NONE;
}

uint32_t names_find(const name_list *list, const char *name, size_t length) {
    if (list->numbered) return find_numbered(list->count, name, length);
    if (list->count == 0) return FBISIM_NONE;
    return slot_number(list->slots[locate(list, name, length, hash_name(list, name, length))]);
}

const char *names_get(const name_list *list, uint32_t number, char buffer[FBISIM_NUMBER_BYTES]) {
    if (number >= list->count) return NULL;
    if (!list->numbered) return list->text + list->starts[number];
    fbisim_print_number(number, buffer);
    return buffer;
}

void names_free(name_list *list) {
    memory_release(list->text);
    memory_release(list->starts);
    memory_release(list->slots);
    *list = (name_list){0};
}
