/* The text layer, on a host that serves bytes from memory. */
#include "formats/text/text.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

#include <stdio.h>
#include <stdlib.h>
#define ZLIB_CONST
#include <zlib.h>

enum { ROOM = 1 << 20 };

typedef struct buffer {
    char bytes[ROOM];
    size_t length;
} buffer;

typedef struct stage {
    fbisim_text input;
    bool endless; /* the input goes round and round */
    size_t position;
    char failure[256], note[256];
    uint64_t line;
    long blocks;
} stage;

typedef enum way { BY_LINE, BY_BLOCK, BY_TAKING, WAYS } way;
typedef enum encoding { UTF8, UTF8_MARKED, UTF16_LITTLE, UTF16_BIG, LATIN, ENCODINGS } encoding;

static stage *stage_of(fbisim_call *call) {
    return (stage *)call;
}

static fbisim_status fail(fbisim_call *call, fbisim_status status, uint64_t line,
                          const char *message) {
    stage_of(call)->line = line;
    snprintf(stage_of(call)->failure, sizeof stage_of(call)->failure, "%s", message);
    return status;
}

static void note(fbisim_call *call, uint64_t line, const char *message) {
    stage_of(call)->line = line;
    snprintf(stage_of(call)->note, sizeof stage_of(call)->note, "%s", message);
}

static void *resize(fbisim_call *call, void *block, size_t bytes) {
    stage_of(call)->blocks += block == NULL;
    return realloc(block, bytes);
}

static void release(fbisim_call *call, void *block) {
    stage_of(call)->blocks--;
    free(block);
}

static fbisim_status serve(fbisim_call *call, void *into, size_t capacity, size_t *got) {
    stage *at = stage_of(call);
    for (*got = 0; *got < capacity && at->position < at->input.length; ++*got) {
        ((char *)into)[*got] = at->input.bytes[at->position++];
        if (at->endless && at->position == at->input.length) at->position = 0;
    }
    return FBISIM_OK;
}

static void put(buffer *into, const void *bytes, size_t length) {
    REQUIRE(into->length + length <= ROOM);
    memcpy(into->bytes + into->length, bytes, length);
    into->length += length;
}

static void read_all(kit_text *text, way how, buffer *into) {
    fbisim_text piece;
    char taken[67];
    for (uint64_t line = 1; how == BY_LINE && kit_text_line(text, &piece); line++) {
        REQUIRE(text->line == line && !memchr(piece.bytes, '\n', piece.length));
        put(into, piece.bytes, piece.length + (piece.bytes[piece.length] == '\n'));
    }
    while (how == BY_BLOCK && kit_text_block(text, &piece)) {
        REQUIRE((piece.bytes[0] & 0xC0) != 0x80 && piece.bytes[piece.length] == '\0');
        put(into, piece.bytes, piece.length);
    }
    for (size_t got = 1, round = 0; how == BY_TAKING && got > 0; round++) {
        got = kit_text_take(text, taken, 16 + round % (sizeof taken - 15));
        put(into, taken, got);
    }
}

static const void *no_extension(const char *name) {
    (void)name;
    return NULL;
}

/* The text lasts until the next call. */
static fbisim_text decode(stage *at, way how, fbisim_status expected) {
    static const fbisim_host host = {.extension = no_extension,
                                     .fail = fail,
                                     .note = note,
                                     .resize = resize,
                                     .release = release,
                                     .read = serve};
    static buffer result;
    kit_context kit = {.host = &host, .call = (fbisim_call *)at};
    kit_text text;
    result.length = 0;
    if (kit_text_open(&kit, &text)) read_all(&text, how, &result);
    kit_text_close(&text);
    CU_ASSERT_EQUAL(kit.status, expected);
    CU_ASSERT_EQUAL(at->blocks, 0);
    return (fbisim_text){result.bytes, result.length};
}

static void expect_text(fbisim_text input, const char *expected, const char *expected_note) {
    for (way how = 0; how < WAYS; how++) {
        stage at = {.input = input};
        CU_ASSERT(kit_is(decode(&at, how, FBISIM_OK), expected));
        ASSERT_CONTAINS(at.note, expected_note);
        CU_ASSERT_EQUAL(at.note[0] == '\0', expected_note[0] == '\0');
    }
}

static void expect_refusal(fbisim_text input, uint64_t line, const char *cause) {
    stage at = {.input = input};
    decode(&at, BY_LINE, FBISIM_BAD_INPUT);
    ASSERT_CONTAINS(at.failure, cause);
    CU_ASSERT_EQUAL(at.line, line);
}

static void add_gzip_member(buffer *into, const char *bytes, size_t length) {
    z_stream stream = {.next_in = (const Bytef *)bytes,
                       .avail_in = (uInt)length,
                       .next_out = (Bytef *)into->bytes + into->length,
                       .avail_out = (uInt)(ROOM - into->length)};
    REQUIRE(deflateInit2(&stream, 1, Z_DEFLATED, 31, 8, Z_DEFAULT_STRATEGY) == Z_OK);
    REQUIRE(deflate(&stream, Z_FINISH) == Z_STREAM_END);
    into->length += stream.total_out;
    deflateEnd(&stream);
}

typedef struct character {
    const char *utf8;
    uint16_t utf16[2];
    unsigned char windows_1252; /* 0 if it has none */
} character;

static void put_character(buffer *into, const character *c, encoding saved_as) {
    if (saved_as <= UTF8_MARKED) put(into, c->utf8, strlen(c->utf8));
    if (saved_as == LATIN) put(into, &c->windows_1252, 1);
    for (int i = 0; (saved_as == UTF16_LITTLE || saved_as == UTF16_BIG) && i < 2; i++) {
        unsigned char pair[2];
        pair[saved_as == UTF16_BIG] = (unsigned char)c->utf16[i];
        pair[saved_as != UTF16_BIG] = (unsigned char)(c->utf16[i] >> 8);
        if (c->utf16[i]) put(into, pair, 2);
    }
}

static void make_text(random_source *random, encoding saved_as, buffer *clean, buffer *saved) {
    static const character mark = {"\xEF\xBB\xBF", {0xFEFF}, 0};
    static const character cr = {"\r", {'\r'}, '\r'};
    static const character letter = {"a", {'a'}, 'a'};
    static const character rare[] = {{"\n", {'\n'}, '\n'},
                                     {"ü", {0xFC}, 0xFC},
                                     {"€", {0x20AC}, 0x80},
                                     {"😀", {0xD83D, 0xDE00}, 0}};
    uint32_t ends = random_below(random, 3); /* LF, CRLF or CR */
    uint32_t rarity = 1U << random_below(random, 12);
    clean->length = saved->length = 0;
    if (saved_as != UTF8 && saved_as != LATIN) put_character(saved, &mark, saved_as);
    for (uint32_t left = random_below(random, 1U << random_below(random, 18)); left > 0; left--) {
        const character *c = &letter;
        if (random_below(random, rarity) == 0) c = &rare[random_below(random, 4)];
        if (saved_as == LATIN && !c->windows_1252) continue;
        put_character(clean, c, UTF8);
        if (c == rare && ends > 0) put_character(saved, &cr, saved_as);
        if (c != rare || ends < 2) put_character(saved, c, saved_as);
    }
}

static void gives_one_text_however_it_was_saved(void) {
    static buffer clean;
    static buffer saved;
    static buffer packed;
    random_source random = {1};
    for (unsigned round = 0; round < 600; round++) {
        make_text(&random, (encoding)(round % ENCODINGS), &clean, &saved);
        stage at = {.input = {saved.bytes, saved.length}};
        if (random_chance(&random, 0.3)) {
            size_t cut = random_below(&random, (uint32_t)saved.length + 1);
            packed.length = 0;
            add_gzip_member(&packed, saved.bytes, cut);
            add_gzip_member(&packed, saved.bytes + cut, saved.length - cut);
            at.input = (fbisim_text){packed.bytes, packed.length};
        }
        REQUIRE(kit_same(decode(&at, (way)(round % WAYS), FBISIM_OK),
                         (fbisim_text){clean.bytes, clean.length}));
    }
}

static void says_what_it_guessed(void) {
    expect_text(KIT_TEXT("Zo\xEB \x93q\x94"), "Zoë “q”", "Windows-1252");
    expect_text(KIT_TEXT("Zo\xEB CAF\xC9\x94"), "Zoë CAFÉ”", "Windows-1252");
    expect_text(KIT_TEXT("a\0,\0\xEB\0\n\0"), "a,ë\n", "UTF-16");
    expect_text(KIT_TEXT("\0a\0,\0\xEB\0\n"), "a,ë\n", "UTF-16");
    expect_text(KIT_TEXT("Zoë"), "Zoë", "");
}

static void drops_marks_that_are_not_text(void) {
    expect_text(KIT_TEXT("\xEF\xBB\xBFx\r\n\xEF\xBB\xBFy\n"), "x\ny\n", "");
    expect_text(KIT_TEXT("x\r\n\x1A"), "x\n", "");
    expect_text(KIT_TEXT("x\r\r\n\n\ry"), "x\n\n\n\ny", "");
}

static void names_the_line_of_a_bad_byte(void) {
    static buffer long_text;
    expect_refusal(KIT_TEXT("Zoë\r\n\rZo\xEB\n"), 3, "UTF-8 on line 1");
    expect_refusal(KIT_TEXT("\nZo\xEB\nZoë\n"), 3, "Windows-1252 on line 2");
    expect_refusal(KIT_TEXT("é\n\xC0\x80"), 2, "not UTF-8");
    expect_refusal(KIT_TEXT("é\n\xE0\x9F\xBF"), 2, "not UTF-8");
    expect_refusal(KIT_TEXT("é\n\xED\xA0\x80"), 2, "not UTF-8");
    expect_refusal(KIT_TEXT("é\n\xF4\x90\x80\x80"), 2, "not UTF-8");
    expect_refusal(KIT_TEXT("é\n\xE2\x82"), 2, "not UTF-8");
    expect_refusal(KIT_TEXT("x\n\x81"), 2, "0x81");
    expect_refusal(KIT_TEXT("\xFF\xFEx\0\n\0y"), 2, "half a UTF-16 character");
    expect_refusal(KIT_TEXT("\xFF\xFEx\0\x3D\xD8y\0"), 1, "half a UTF-16 character");
    memset(long_text.bytes, '\n', 300000);
    long_text.bytes[200000] = '\0';
    expect_refusal((fbisim_text){long_text.bytes, 300000}, 200001, "NUL");
}

static void refuses_binary_files_by_name(void) {
    expect_refusal(KIT_TEXT("PK\3\4\24\0"), 0, "workbook");
    expect_refusal(KIT_TEXT("\xD0\xCF\x11\xE0\xA1\xB1"), 0, "Excel");
    expect_refusal(KIT_TEXT("\3757zXZ\0"), 0, "xz");
    expect_refusal(KIT_TEXT("BZh91AY&SY"), 0, "bzip2");
    expect_refusal(KIT_TEXT("\xFF\xFE\0\0x\0\0\0"), 0, "UTF-32");
}

static void refuses_damaged_gzip(void) {
    static buffer packed;
    add_gzip_member(&packed, "a,b\nb,c\n", 8);
    for (size_t length = 2; length < packed.length; length++)
        expect_refusal((fbisim_text){packed.bytes, length}, 0, "cut off");
    expect_text((fbisim_text){packed.bytes, packed.length + 1000}, "a,b\nb,c\n", "");
    put(&packed, "c,d\n", 4);
    expect_refusal((fbisim_text){packed.bytes, packed.length}, 0, "other bytes follow");
    packed.bytes[packed.length - 10] ^= 1;
    expect_refusal((fbisim_text){packed.bytes, packed.length}, 0, "damaged");
}

static void refuses_an_endless_line(void) {
    stage at = {.input = KIT_TEXT("endless"), .endless = true};
    decode(&at, BY_LINE, FBISIM_TOO_LARGE);
    ASSERT_CONTAINS(at.failure, "64 MiB");
    CU_ASSERT_EQUAL(at.line, 1);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(gives_one_text_however_it_was_saved),
        TEST(says_what_it_guessed),
        TEST(drops_marks_that_are_not_text),
        TEST(names_the_line_of_a_bad_byte),
        TEST(refuses_binary_files_by_name),
        TEST(refuses_damaged_gzip),
        TEST(refuses_an_endless_line),
    };
    return RUN_SUITE(tests, argc, argv);
}
