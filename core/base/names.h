/* A list of distinct names, numbered in the order of arrival. All zeros is an empty list. */
#ifndef FBISIM_CORE_BASE_NAMES_H
#define FBISIM_CORE_BASE_NAMES_H

#include "core/base/job.h"

typedef struct name_list {
    uint32_t count;
    bool numbered; /* the names are "0" to count - 1, and nothing below is used */
    char *text;    /* the names, each with its NUL */
    size_t text_capacity;
    uint64_t *starts; /* count + 1 offsets into `text` */
    size_t start_capacity;
    uint64_t *slots; /* open addressing: 32 bits of hash above number + 1, or 0 */
    size_t slot_count;
    uint64_t seed[2];
} name_list;

/* Finds or adds each name. A name must not point into the list itself. */
bool names_add(job *job, name_list *list, const fbisim_text *names, size_t count,
               uint32_t *numbers);
/* One NUL-terminated name. Returns FBISIM_NONE on failure. */
uint32_t names_add_one(job *job, name_list *list, const char *name);
uint32_t names_find(const name_list *list, const char *name, size_t length);
/* `buffer` is used only by a numbered list. */
const char *names_get(const name_list *list, uint32_t number, char buffer[FBISIM_NUMBER_BYTES]);
void names_free(name_list *list);

#endif
