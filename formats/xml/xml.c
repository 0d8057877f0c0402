/* Feeds decoded text to expat, within the limits on XML. */
#include "formats/xml/xml.h"

#include "formats/text/decoder.h"
#include "formats/xml/declared.h"

#include <expat.h>

enum { CHUNK_BYTES = 1 << 16 };

typedef struct xml_reader {
    kit_context *kit;
    XML_Parser parser;
    const xml_handlers *handlers;
    void *context;
    unsigned depth;
    uint64_t skipped_lines;
    uint64_t bytes_given, bytes_parsed;
    /* What follows the last tag: where it starts, and its text with the entities expanded. */
    uint64_t run_line, run_start, run_text_bytes;
    bool chunk_has_tag;
    bool beyond_ascii;
    xml_entities entities;
    bool has_unread_declarations; /* the document names a DTD, which is never fetched */
    kit_shown encoding;           /* as declared, or empty */
} xml_reader;

/* expat gives its allocator no context, so this holds the call that the thread is parsing for.
 * Unaligned, it can land where the leak sanitizer mistakes it for a block of an old glibc's. */
static _Alignas(64) _Thread_local kit_context *parsing_for;

static void *resize_for_expat(void *block, size_t bytes) {
    kit_context *kit = parsing_for;
    void *resized = kit->host->resize(kit->call, block, bytes > 0 ? bytes : 1);
    /* The host has failed the call already. This learns its status. */
    if (!resized) kit_fail_as(kit, FBISIM_NO_MEMORY, 0, "out of memory");
    return resized;
}

static void *allocate_for_expat(size_t bytes) {
    return resize_for_expat(NULL, bytes);
}

static void release_for_expat(void *block) {
    kit_release(parsing_for, block);
}

static uint64_t current_line(const xml_reader *reader) {
    return reader->skipped_lines + XML_GetCurrentLineNumber(reader->parser);
}

/* Ends each callback. expat may still make a few more after it is stopped. */
static void stop_on_failure(xml_reader *reader) {
    if (!kit_ok(reader->kit)) XML_StopParser(reader->parser, XML_FALSE);
}

static void start_run(xml_reader *reader, uint64_t line) {
    reader->run_line = line;
    reader->run_text_bytes = 0;
    reader->chunk_has_tag = true;
}

static bool refuse_run(const xml_reader *reader) {
    return kit_refuse_long_run(reader->kit, reader->run_line, "text and comments with no tag");
}

static void XMLCALL on_start(void *context, const char *name, const char **attributes) {
    xml_reader *reader = context;
    xml_element element = {
        .attributes = attributes, .line = current_line(reader), .depth = reader->depth++};
    element.name = xml_split_name(name, &element.space);
    const char *colon = strchr(element.name, ':');
    if (colon) element.name = colon + 1;
    if (reader->has_unread_declarations) XML_DefaultCurrent(reader->parser);
    start_run(reader, element.line);
    unsigned limit = reader->handlers->max_depth ? reader->handlers->max_depth : XML_MAX_DEPTH;
    if (element.depth >= limit)
        kit_fail_as(reader->kit, FBISIM_TOO_LARGE, element.line,
                    "elements are nested more than %u deep", limit);
    if (kit_ok(reader->kit)) reader->handlers->start(reader->context, &element);
    stop_on_failure(reader);
}

static void XMLCALL on_end(void *context, const char *name) {
    xml_reader *reader = context;
    (void)name;
    start_run(reader, current_line(reader));
    reader->depth--;
    if (kit_ok(reader->kit) && reader->handlers->end)
        reader->handlers->end(reader->context, reader->depth);
    stop_on_failure(reader);
}

static void XMLCALL on_text(void *context, const char *bytes, int length) {
    xml_reader *reader = context;
    if (kit_ok(reader->kit) && reader->handlers->text)
        reader->handlers->text(reader->context, (fbisim_text){bytes, (size_t)length});
    reader->run_text_bytes += (size_t)length;
    if (reader->run_text_bytes > KIT_MAX_LINE_BYTES) refuse_run(reader);
    stop_on_failure(reader);
}

static void XMLCALL on_instruction(void *context, const char *target, const char *data) {
    xml_reader *reader = context;
    if (kit_ok(reader->kit) && reader->handlers->instruction)
        reader->handlers->instruction(reader->context, target, data);
    stop_on_failure(reader);
}

static void XMLCALL on_prefix(void *context, const char *prefix, const char *space) {
    xml_reader *reader = context;
    if (kit_ok(reader->kit) && reader->handlers->prefix)
        reader->handlers->prefix(reader->context, prefix ? prefix : "", space ? space : "");
    stop_on_failure(reader);
}

static void XMLCALL on_declaration(void *context, const char *version, const char *encoding,
                                   int standalone) {
    xml_reader *reader = context;
    (void)version;
    (void)standalone;
    if (encoding) reader->encoding = kit_show(kit_string(encoding));
}

static void XMLCALL on_markup(void *context, const char *bytes, int length) {
    xml_reader *reader = context;
    xml_check_references(reader->kit, &reader->entities, (fbisim_text){bytes, (size_t)length},
                         current_line(reader));
    stop_on_failure(reader);
}

/* Keeps comments from on_markup. */
static void XMLCALL on_comment(void *context, const char *text) {
    (void)context, (void)text;
}

/* An entity that is not declared here might be declared in the DTD, so expat drops it from an
 * attribute's value without a word. From now on, on_markup sees each tag as it was written. */
static int XMLCALL on_unread_declarations(void *context) {
    xml_reader *reader = context;
    reader->has_unread_declarations = true;
    XML_SetDefaultHandlerExpand(reader->parser, on_markup);
    XML_SetCommentHandler(reader->parser, on_comment);
    return XML_STATUS_OK;
}

static void XMLCALL on_entity(void *context, const char *name, int is_parameter, const char *value,
                              int length, const char *base, const char *system_id,
                              const char *public_id, const char *notation) {
    xml_reader *reader = context;
    (void)base, (void)system_id, (void)public_id, (void)notation;
    if (!is_parameter)
        xml_declare_entity(reader->kit, &reader->entities, name,
                           value ? (fbisim_text){value, (size_t)length} : KIT_TEXT(""),
                           current_line(reader));
    stop_on_failure(reader);
}

static int XMLCALL on_external_entity(XML_Parser parser, const char *names, const char *base,
                                      const char *system_id, const char *public_id) {
    xml_reader *reader = XML_GetUserData(parser);
    (void)names, (void)base, (void)public_id;
    kit_fail(reader->kit, current_line(reader),
             "the external entity \"%s\" is never fetched; write its text out",
             kit_show(kit_string(system_id)).text);
    return XML_STATUS_ERROR;
}

static void XMLCALL on_skipped_entity(void *context, const char *name, int is_parameter) {
    xml_reader *reader = context;
    if (!is_parameter) xml_refuse_undefined(reader->kit, kit_string(name), current_line(reader));
    stop_on_failure(reader);
}

static bool fail_from_expat(xml_reader *reader) {
    enum XML_Error error = XML_GetErrorCode(reader->parser);
    uint64_t line = current_line(reader);
    if (error == XML_ERROR_NO_MEMORY)
        return kit_fail_as(reader->kit, FBISIM_NO_MEMORY, line, "out of memory");
    if (error == XML_ERROR_AMPLIFICATION_LIMIT_BREACH)
        return kit_fail_as(reader->kit, FBISIM_TOO_LARGE, line,
                           "entities expand to more than 100 times the size of the file");
    if (error == XML_ERROR_UNCLOSED_TOKEN || (error == XML_ERROR_NO_ELEMENTS && reader->depth > 0))
        return kit_fail(reader->kit, line, "the file ends before its XML does: it is cut short");
    return kit_fail(reader->kit, line, "bad XML at column %lu: %s",
                    (unsigned long)XML_GetCurrentColumnNumber(reader->parser) + 1,
                    XML_ErrorString(error));
}

/* XML allows nothing before its declaration, but editors and templates leave blank lines. */
static void skip_leading_space(xml_reader *reader, kit_text *text) {
    for (size_t passed = 0; passed <= KIT_MAX_LINE_BYTES; passed++) {
        if ((text->next == text->end && !kit_text_more(text)) || !kit_is_space(*text->next)) return;
        reader->skipped_lines += *text->next++ == '\n';
    }
    kit_refuse_long_run(reader->kit, 1, "white space");
}

/* Comments, declarations and what lies outside the root never reach on_text. They are measured by
 * the chunk, which spares asking expat for the position of each tag. */
static bool check_run(xml_reader *reader) {
    if (reader->chunk_has_tag) reader->run_start = reader->bytes_parsed;
    reader->chunk_has_tag = false;
    return reader->bytes_parsed - reader->run_start <= KIT_MAX_LINE_BYTES || refuse_run(reader);
}

/* Gives expat some more text. False at the end and on failure. */
static bool feed(xml_reader *reader, kit_text *text) {
    /* expat scans an unfinished tag again from its start, so the chunks grow with it. */
    uint64_t pending = reader->bytes_given - reader->bytes_parsed;
    if (pending > XML_MAX_TAG_BYTES)
        return kit_fail_as(reader->kit, FBISIM_TOO_LARGE, current_line(reader),
                           "a tag or comment is longer than %d MiB", XML_MAX_TAG_BYTES >> 20);
    size_t capacity = CHUNK_BYTES + (size_t)pending;
    char *buffer = XML_GetBuffer(reader->parser, (int)capacity);
    if (!buffer) return fail_from_expat(reader);
    size_t length = 0;
    for (size_t got = 1; got > 0 && length + CHUNK_BYTES / 2 < capacity; length += got)
        got = kit_text_take(text, buffer + length, capacity - length);
    if (!kit_ok(reader->kit)) return false;
    unsigned char bits = 0;
    for (size_t i = 0; i < length; i++)
        bits |= (unsigned char)buffer[i];
    reader->beyond_ascii |= bits >= 0x80;
    reader->bytes_given += length;
    if (XML_ParseBuffer(reader->parser, (int)length, length == 0) != XML_STATUS_OK)
        return fail_from_expat(reader);
    XML_Index parsed = XML_GetCurrentByteIndex(reader->parser);
    if (parsed > 0) reader->bytes_parsed = (uint64_t)parsed;
    return check_run(reader) && length > 0;
}

/* The text was decoded by what its bytes show, before the declaration was seen. */
static bool check_encoding(const xml_reader *reader, const kit_text *text) {
    fbisim_text declared = kit_string(reader->encoding.text);
    if (!reader->beyond_ascii || declared.length == 0 || kit_starts_with_word(declared, "utf"))
        return true;
    if (text->decoder->encoding != KIT_WINDOWS_1252)
        kit_guess(reader->kit, 1,
                  "the file declares the encoding %s, but is in Unicode and was "
                  "read as that",
                  reader->encoding.text);
    else if (!kit_is_one_of(declared, "iso-8859-1 iso8859-1 latin1 latin-1 windows-1252 cp1252"))
        return kit_fail(reader->kit, 1, "the encoding %s is not read; save the file as UTF-8",
                        reader->encoding.text);
    return true;
}

bool xml_parse(kit_context *kit, kit_text *text, const xml_handlers *handlers, void *context) {
    static const XML_Memory_Handling_Suite counted = {allocate_for_expat, resize_for_expat,
                                                      release_for_expat};
    kit_context *outer = parsing_for;
    parsing_for = kit;
    xml_reader reader = {.kit = kit, .handlers = handlers, .context = context, .run_line = 1};
    reader.parser =
        XML_ParserCreate_MM("UTF-8", &counted, handlers->namespaces ? XML_NAMESPACE_END : NULL);
    if (!reader.parser) {
        parsing_for = outer;
        return kit_fail_as(kit, FBISIM_NO_MEMORY, 0, "out of memory");
    }
    XML_SetUserData(reader.parser, &reader);
    XML_SetElementHandler(reader.parser, on_start, on_end);
    XML_SetCharacterDataHandler(reader.parser, on_text);
    XML_SetProcessingInstructionHandler(reader.parser, on_instruction);
    XML_SetStartNamespaceDeclHandler(reader.parser, on_prefix);
    XML_SetNotStandaloneHandler(reader.parser, on_unread_declarations);
    XML_SetXmlDeclHandler(reader.parser, on_declaration);
    XML_SetEntityDeclHandler(reader.parser, on_entity);
    XML_SetExternalEntityRefHandler(reader.parser, on_external_entity);
    XML_SetSkippedEntityHandler(reader.parser, on_skipped_entity);
    skip_leading_space(&reader, text);
    while (feed(&reader, text)) {
    }
    XML_ParserFree(reader.parser);
    parsing_for = outer;
    xml_release_entities(kit, &reader.entities);
    return kit_ok(kit) && check_encoding(&reader, text);
}
