/* Finds an input's encoding, and converts it to UTF-8 with plain line ends. */
#include "formats/text/decoder.h"

#include "formats/text/strides.h"

#include <inttypes.h>

enum { MARK = 0xFEFF, DOS_END = 0x1A, LONGEST_CHARACTER = 4, RAW_BYTES = 4096 };

/* One stretch of input on its way to the output. When the two are the same buffer, `out` never
 * passes `in`. */
typedef struct stretch {
    const unsigned char *in, *end;
    /* Where a character may start without being cut short: short of `end` while more may follow. */
    const unsigned char *safe_end;
    char *start, *out;
} stretch;

/* Windows-1252 from 0x80 to 0x9F; the rest is Latin-1. A 0 is a byte that it leaves unassigned. */
static const uint16_t windows_1252[32] = {
    0x20AC, 0,      0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0,      0x017D, 0,      0,      0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0,      0x017E, 0x0178};

/* The length of the well-formed sequence of two to four bytes at `at`, or 0. */
static size_t read_utf8(const unsigned char *at, const unsigned char *end, uint32_t *code) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    size_t length = 2 + (size_t)(*at >= 0xE0) + (size_t)(*at >= 0xF0);
    if (*at < 0xC2 || *at > 0xF4 || (size_t)(end - at) < length) return 0;
    *code = *at & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((at[i] & 0xC0) != 0x80) return 0;
        *code = *code << 6 | (at[i] & 0x3FU);
    }
    bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code < least[length] || *code > 0x10FFFF || surrogate ? 0 : length;
}

static char *write_utf8(char *out, uint32_t code) {
    int following = 1 + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)((0xFF80U >> following) | code >> (6 * following));
    while (following-- > 0)
        *out++ = (char)(0x80 | (code >> (6 * following) & 0x3F));
    return out;
}

static uint64_t line_of(const kit_decoder *decoder, const stretch *work) {
    return decoder->lines + kit_count_lines(kit_span(work->start, work->out)) + 1;
}

static bool refuse_nul(const kit_decoder *decoder, const stretch *work) {
    kit_context *kit = decoder->source.kit;
    if (kit_has_extension(kit, "parquet pq"))
        return kit_fail(kit, 0, "this file is a Parquet table; export it as CSV");
    if (kit_has_extension(kit, "bcg"))
        return kit_fail(kit, 0, "this is CADP's binary BCG format; make an .aut file with bcg_io");
    if (kit_has_extension(kit, "lts"))
        return kit_fail(kit, 0, "this is mCRL2's binary format; make an .aut file with ltsconvert");
    return kit_fail(kit, line_of(decoder, work),
                    "a NUL byte: the file is binary, damaged, or in an encoding that is not read; "
                    "save it as UTF-8 text");
}

static inline bool emit(kit_decoder *decoder, stretch *work, uint32_t code) {
    uint32_t previous = decoder->previous;
    /* Files that were joined have a mark at the start of each part. */
    if (code == MARK && (previous == '\n' || previous == '\r')) return true;
    if (code == 0) return refuse_nul(decoder, work);
    decoder->previous = code;
    if (code >= 0x80)
        work->out = write_utf8(work->out, code);
    else if (code != '\n' || previous != '\r')
        *work->out++ = (char)(code == '\r' ? '\n' : code);
    return true;
}

static bool refuse_mixture(const kit_decoder *decoder, const stretch *work) {
    bool utf8 = decoder->encoding == KIT_UTF8;
    return kit_fail(decoder->source.kit, line_of(decoder, work),
                    "the file mixes encodings: it is %s on line %" PRIu64
                    ", but has %s here; save all of it as UTF-8",
                    utf8 ? "UTF-8" : "Windows-1252", decoder->decided_on,
                    utf8 ? "bytes that are not UTF-8" : "UTF-8");
}

/* False also when the text turns out to be Windows-1252, which cannot be decoded in place. */
static bool decode_sequence(kit_decoder *decoder, stretch *work) {
    uint32_t code = 0;
    size_t length = read_utf8(work->in, work->end, &code);
    if (decoder->encoding == KIT_ASCII_SO_FAR) {
        decoder->decided_on = line_of(decoder, work);
        decoder->encoding = length > 0 ? KIT_UTF8 : KIT_WINDOWS_1252;
        if (length == 0) return false;
    }
    if (length == 0) return refuse_mixture(decoder, work);
    work->in += length;
    return emit(decoder, work, code);
}

static void decode_in_place(kit_decoder *decoder, stretch *work) {
    while (work->in < work->safe_end) {
        const unsigned char *stop = work->in;
        if (decoder->previous != '\r') stop = kit_pass_plain(work->in, work->safe_end);
        if (stop > work->in) {
            decoder->previous = stop[-1];
            if (work->out != (const char *)work->in)
                memmove(work->out, work->in, (size_t)(stop - work->in));
            work->out += stop - work->in;
            work->in = stop;
        }
        stop = work->safe_end - stop > KIT_STRIDE ? stop + KIT_STRIDE : work->safe_end;
        while (work->in < stop)
            if (!(*work->in < 0x80 ? emit(decoder, work, *work->in++)
                                   : decode_sequence(decoder, work)))
                return;
    }
}

/* Whether these bytes are far likelier UTF-8 than Windows-1252, in which they would read as "Ã©"
 * or "â€™". Other well-formed sequences, such as "É”", do come about by chance. */
static bool betrays_utf8(const unsigned char *at, const unsigned char *end) {
    uint32_t code = 0;
    size_t length = *at >= 0xC2 ? read_utf8(at, end, &code) : 0;
    return length > 0 && (code < 0x180 || (code >= 0x2000 && code < 0x2300) || code >= MARK);
}

static void decode_windows_1252(kit_decoder *decoder, stretch *work) {
    for (; work->in < work->safe_end; work->in++) {
        uint32_t code = *work->in;
        if (betrays_utf8(work->in, work->end)) {
            refuse_mixture(decoder, work);
            return;
        }
        if (code >= 0x80 && code < 0xA0) code = windows_1252[code - 0x80];
        if (code == 0 && *work->in != 0) {
            kit_fail(decoder->source.kit, line_of(decoder, work),
                     "the byte 0x%02X is neither UTF-8 nor Windows-1252; save the file as UTF-8",
                     *work->in);
            return;
        }
        if (!emit(decoder, work, code)) return;
    }
}

/* The next 16 bits, or `if_cut` if the input ends within them. */
static uint32_t next_unit(const kit_decoder *decoder, stretch *work, uint32_t if_cut) {
    const unsigned char *at = work->in;
    if (work->end - at < 2) return if_cut;
    work->in += 2;
    return decoder->encoding == KIT_UTF16_BIG ? (uint32_t)at[0] << 8 | at[1]
                                              : (uint32_t)at[1] << 8 | at[0];
}

static void decode_utf16(kit_decoder *decoder, stretch *work) {
    while (work->in < work->safe_end) {
        uint32_t code = next_unit(decoder, work, 0xDC00);
        if (code >> 10 == 0xD800 >> 10) {
            uint32_t low = next_unit(decoder, work, 0);
            if (low >> 10 == 0xDC00 >> 10) code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
        }
        if (code >= 0xD800 && code <= 0xDFFF) {
            kit_fail(decoder->source.kit, line_of(decoder, work),
                     "half a UTF-16 character: the file is cut off or damaged; save it again");
            return;
        }
        if (!emit(decoder, work, code)) return;
    }
}

static size_t decode_stretch(kit_decoder *decoder, char *buffer, size_t capacity) {
    unsigned char raw[RAW_BYTES];
    kit_encoding encoding = decoder->encoding;
    bool in_place = encoding <= KIT_UTF8;
    unsigned char *in = in_place ? (unsigned char *)buffer : raw;
    /* A byte of Windows-1252 can become three. */
    if (!in_place) capacity = capacity / 3 < RAW_BYTES ? capacity / 3 : RAW_BYTES;
    size_t got = kit_source_read(&decoder->source, in, capacity);
    if (!kit_ok(decoder->source.kit)) return 0;
    bool last = kit_source_ended(&decoder->source);
    if (last && got > 0 && in[got - 1] == DOS_END && encoding < KIT_UTF16_LITTLE) got--;
    stretch work = {in, in + got, in + got - (last ? 0 : LONGEST_CHARACTER - 1), buffer, buffer};
    if (in_place)
        decode_in_place(decoder, &work);
    else if (encoding == KIT_WINDOWS_1252)
        decode_windows_1252(decoder, &work);
    else
        decode_utf16(decoder, &work);
    if (work.in < work.end && kit_ok(decoder->source.kit))
        kit_source_unread(&decoder->source, work.in, (size_t)(work.end - work.in));
    decoder->lines = line_of(decoder, &work) - 1;
    decoder->dropped = work.out == buffer ? decoder->dropped + (size_t)(work.in - in) : 0;
    if (decoder->dropped > KIT_MAX_LINE_BYTES)
        kit_refuse_long_run(decoder->source.kit, decoder->lines + 1, "byte-order marks");
    return (size_t)(work.out - buffer);
}

size_t kit_decode(kit_decoder *decoder, char *buffer, size_t capacity) {
    kit_context *kit = decoder->source.kit;
    bool was_windows_1252 = decoder->encoding == KIT_WINDOWS_1252;
    size_t used = 0;
    while (capacity - used >= KIT_DECODER_LEAST && !kit_source_ended(&decoder->source) &&
           kit_ok(kit))
        used += decode_stretch(decoder, buffer + used, capacity - used);
    if (decoder->encoding == KIT_WINDOWS_1252 && !was_windows_1252)
        kit_guess(kit, decoder->decided_on,
                  "the file is not UTF-8, and was read as Windows-1252; "
                  "if names look wrong, save it as UTF-8");
    return kit_ok(kit) ? used : 0;
}

/* Mostly-ASCII text in UTF-16 has a zero in every other byte, and never two in one unit. */
static kit_encoding guess_unmarked(fbisim_text head) {
    size_t units = head.length / 2;
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < units; i++) {
        unsigned first = (unsigned char)head.bytes[2 * i];
        unsigned second = (unsigned char)head.bytes[2 * i + 1];
        if ((first == 0 || second == 0) && first + second < '\t') return KIT_ASCII_SO_FAR;
        zeros[0] += first == 0;
        zeros[1] += second == 0;
    }
    if (zeros[1] >= 2 && zeros[1] > units / 3 && zeros[0] <= zeros[1] / 8) return KIT_UTF16_LITTLE;
    if (zeros[0] >= 2 && zeros[0] > units / 3 && zeros[1] <= zeros[0] / 8) return KIT_UTF16_BIG;
    return KIT_ASCII_SO_FAR;
}

bool kit_decoder_open(kit_context *kit, kit_decoder *decoder, kit_supplier supplier) {
    fbisim_text head = {NULL, 0};
    *decoder = (kit_decoder){.previous = '\n'};
    if (!kit_source_open(kit, &decoder->source, supplier, &head)) return false;
    if (decoder->source.workbook) return true;
    if (kit_starts_with_word(head, "\xFF\xFE")) {
        decoder->encoding = KIT_UTF16_LITTLE;
    } else if (kit_starts_with_word(head, "\xFE\xFF")) {
        decoder->encoding = KIT_UTF16_BIG;
    } else {
        decoder->encoding = guess_unmarked(head);
        if (decoder->encoding != KIT_ASCII_SO_FAR)
            kit_guess(kit, 0, "the file has no byte-order mark, and was read as UTF-16");
    }
    return true;
}
