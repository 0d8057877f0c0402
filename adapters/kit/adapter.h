/* What an adapter tells the kit, and the entry points that the kit gives it in return. */
#ifndef KIT_ADAPTER_H
#define KIT_ADAPTER_H

#include "formats/text/format.h"

/* Each adapter defines this, and is linked with its own copy of the kit. */
extern const kit_domain kit_this_domain;

fbisim_status kit_read(const fbisim_host *host, fbisim_call *call, const fbisim_request *request);
/* The probe, memory and writer extensions. */
const void *kit_extension(const char *name);

/* The two things to apply a list of formats to: for fbisim_format[], and for kit_format[]. */
#define KIT_ABOUT(name, extensions, help, flags, sniff, read, write) \
    {name, extensions, help, flags},
#define KIT_FORMAT(name, extensions, help, flags, sniff, read, write) \
    {{name, extensions, help, flags}, sniff, read, write},

/* clang-format off */
/* The members that kit_domain and fbisim_adapter_table have in common. */
#define KIT_IDENTITY(adapter, vertex, vertices, edge, edges, option_list) \
    .name = (adapter), .vertex_word = (vertex), .vertices_word = (vertices), \
    .edge_word = (edge), .edges_word = (edges), .options = (option_list)

/* Defines the adapter's two tables, from a macro that gives KIT_IDENTITY and a list of formats.
 * The arguments after `notation_used` are further members of kit_domain. */
#define KIT_ADAPTER(IDENTITY, FORMATS, summary_line, notation_used, ...) \
    static const fbisim_format described_formats[] = {FORMATS(KIT_ABOUT){0}}; \
    static const kit_format working_formats[] = {FORMATS(KIT_FORMAT){.about = {0}}}; \
    const kit_domain kit_this_domain = {IDENTITY, .formats = working_formats, __VA_ARGS__}; \
    const fbisim_adapter_table fbisim_adapter_entry = { \
        .version = FBISIM_ABI_VERSION, .size = sizeof(fbisim_adapter_table), IDENTITY, \
        .summary = (summary_line), .read = kit_read, .formats = described_formats, \
        .extension = kit_extension, .notation = (notation_used)}
/* clang-format on */

#endif
