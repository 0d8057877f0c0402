/* An adapter for food webs. Each line is "PREDATOR PREY SHARE", and '#' starts a comment.
 *     cc -shared -fPIC -o foodweb.so foodweb.c $(pkg-config --cflags --libs fbisim-kit) */
#include <fbisim_kit.h>

static void read_web(fbisim_kit *kit) {
    const char *fields[3];
    for (size_t count = 0; (count = fbisim_kit_fields(kit, ' ', '#', fields, 3)) > 0;) {
        if (count != 3) fbisim_kit_fail(kit, "expected PREDATOR PREY SHARE");
        fbisim_kit_add_edge(kit, fields[0], "eats", fields[1], fbisim_kit_number(kit, fields[2]));
    }
}

static uint32_t features(fbisim_kit *kit) {
    return fbisim_kit_option(kit, "diet-only") ? FBISIM_FORWARD : FBISIM_FORWARD | FBISIM_BACKWARD;
}

const fbisim_kit_hooks fbisim_kit_adapter = {.read = read_web, .features = features};

static const fbisim_format formats[] = {
    FBISIM_KIT_JSON, {"web", "web", "lines of PREDATOR PREY SHARE", FBISIM_FORMAT_READ}, {NULL}};
static const fbisim_option options[] = {
    {"diet-only", NULL, "compare what species eat, and not what eats them"},
    FBISIM_KIT_OPTIONS,
    {NULL}};

const fbisim_adapter_table fbisim_adapter_entry = {
    .version = FBISIM_ABI_VERSION,
    .size = sizeof(fbisim_adapter_table),
    .name = "foodweb",
    .summary = "food webs: which species play the same part",
    .read = fbisim_kit_read,
    .vertex_word = "species",
    .vertices_word = "species",
    .edge_word = "link",
    .edges_word = "links",
    .formats = formats,
    .options = options,
    .extension = fbisim_kit_extension,
};
