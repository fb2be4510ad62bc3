/*
 * Each ROM is given by where it differs from another. The meanings of all but Hitachi's two are
 * model-labelled from the dots, and were compared with the tables in luma.oled (Richard Hull and
 * contributors) and RPLCD (Danilo Bargen and contributors).
 */
#include "host/shared/rom/rom.h"

#include "host/shared/rom/twins.h"

#include <string.h>
#include <uchar.h>

enum { MAX_RUNS = 4 };

/* What consecutive codes mean. */
struct run {
    uint8_t first_code;
    const char32_t *codepoints;
    size_t count;
};

#define RUN(first_code, text)                                                                      \
    {                                                                                              \
        first_code, text, sizeof(text) / sizeof(char32_t) - 1                                      \
    }

struct definition {
    const char *name;
    const struct definition *base; /* has whatever this leaves out */
    const rom_patterns *patterns;
    struct run runs[MAX_RUNS];
};

/* clang-format off */
static const struct definition roms[ROM_COUNT] = {
    /* DF is really the handakuten, but everyone uses it for degrees. E7, EA, F0, F1 and F9 have
     * descenders, cut short on 5x8 glass. F8 is x with a bar, which Unicode has only as two. */
    [ROM_A00] = {"a00", NULL, &patterns_a00, {
        RUN(0x10, U"                "),
        RUN(0x5C, U"¥"),
        RUN(0x7E, U"→←                                "
                  U" ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
                  U"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°"
                  U"αäβεμσρg√⁻jˣ¢£ñöpqθ∞ΩüΣπxy千万円÷ █")}},
    [ROM_A02] = {"a02", NULL, &patterns_a02, {
        RUN(0x10, U"▶◀“”⏫⏬●↵↑↓→←≤≥▲▼"),
        RUN(0x7F, U"⌂БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩"
                  U"⏸¡¢£¤¥¦§ƒ©ª«ЮЯ®‘°±²³₧µ¶·ω¹º»¼½¾¿"),
        RUN(0xD8, U"Φ"),
        RUN(0xF8, U"φ")}},
    [ROM_0B] = {"0b", &roms[ROM_A00], &patterns_0b, {
        RUN(0x10, U"±≡��������≈∫��²³"),
        RUN(0x5C, U"\\"),
        RUN(0x7E, U"~⌂"),
        RUN(0x80, U"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑªº¿"
                  U"áíóú¢£¥₧ƒ¡ÃãÕõØø˙¨°ˋ´½¼×÷≤≥«»≠√‾"
                  U"⌠⌡∞◸↵↑↓→←⌈⌉⌊⌋·®©™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"
                  U"βγδεζηθικλμνξπρστυχψω▼▶◀����▯���")}},
    [ROM_0T] = {"0t", &roms[ROM_A00], &patterns_0t, {
        RUN(0x5C, U"�"),
        RUN(0x7B, U"���↵�"),
        RUN(0xA0, U"БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнпт"
                  U"чшъыьэюя«»„”№¿ƒ£���������↑↓����·"
                  U"ДЦЩдфцщ´¨˜éçĳ🔔�○¼⅓½¾���������§¶█")}},
    [ROM_WS0010_0] = {"ws0010-0", &roms[ROM_A00], &patterns_ws0010_0, {
        RUN(0x10, U"אבגדהוזחטיךכלםמן"),
        RUN(0x80, U"נסעףפץצקרשת���������������������")}},
    [ROM_WS0010_1] = {"ws0010-1", &roms[ROM_A00], &patterns_ws0010_1, {
        RUN(0x80, U"ÛÙÚÜûùúÔÒÓºôòóö¿ÊÈÉËêèéëÅÄåâàáä�"
                  U"ªîìíï¡Ññ�������Æ§±ĳ↑↓↵ƒ£����¶½⅓¼"
                  U"�ĿÐßç�¤�µØÿÃ¢ãÕõ˙¨°ˋ´˜÷«»ŀ\\×®©�≡"
                  U"α�����ρ������ЯЮШ��θ∞ΩβΣ�����й��█")}},
    [ROM_WS0010_2] = {"ws0010-2", &roms[ROM_0T], &patterns_ws0010_2, {
        RUN(0x10, U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"),
        RUN(0x5C, U"¢"),
        RUN(0x80, U"ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞßàáâãäåæçèéêëìíîï")}},
    [ROM_WS0010_3] = {"ws0010-3", &roms[ROM_0B], &patterns_ws0010_3, {{0}}},
};
/* clang-format on */

const char *rom_name(size_t position)
{
    return position < ROM_COUNT ? roms[position].name : NULL;
}

const uint8_t *rom_pattern(enum rom rom, uint8_t code)
{
    static const uint8_t left_out[ROM_ROWS];
    const struct definition *holder = &roms[rom];

    while (holder->base && memcmp((*holder->patterns)[code], left_out, ROM_ROWS) == 0)
        holder = holder->base;
    return (*holder->patterns)[code];
}

uint32_t rom_codepoint(enum rom rom, uint8_t code)
{
    for (const struct definition *holder = &roms[rom]; holder; holder = holder->base)
        for (const struct run *run = holder->runs; run < holder->runs + MAX_RUNS; run++)
            if (code >= run->first_code && code < run->first_code + run->count)
                return run->codepoints[code - run->first_code];
    return code < ROM_FIRST_CODE ? ' ' : code; /* as in Latin-1 */
}

/*
 * A00's E9 is all of "⁻¹", and its ED passes for a pound sign only among others of its kind. 0B's
 * integral and chi are unreadable without the two rows that 5x8 glass lacks.
 */
static bool is_misleading(enum rom rom, unsigned code)
{
    if (rom_codepoint(rom, (uint8_t)code) == U'\uFFFD')
        return true;
    if (rom == ROM_A00 || rom == ROM_WS0010_0)
        return code == 0xE9 || code == 0xED;
    return (rom == ROM_0B || rom == ROM_WS0010_3) && (code == 0x1B || code == 0xF2);
}

static uint8_t own_rom_code(enum rom rom, uint32_t codepoint)
{
    if (codepoint < ROM_CODES && rom_codepoint(rom, (uint8_t)codepoint) == codepoint)
        return (uint8_t)codepoint;
    for (unsigned code = ROM_FIRST_CODE; code < ROM_CODES; code++)
        if (rom_codepoint(rom, (uint8_t)code) == codepoint && !is_misleading(rom, code))
            return (uint8_t)code;
    return 0;
}

uint8_t rom_code_for(enum rom rom, uint32_t codepoint)
{
    uint8_t code = own_rom_code(rom, codepoint);

    if (code)
        return code;
    for (const char32_t *twin = twins_of(codepoint); !code && *twin > ' '; twin++)
        code = own_rom_code(rom, *twin);
    return code;
}

bool rom_code_shows(enum rom rom, uint8_t code, uint32_t codepoint)
{
    const uint32_t shown = rom_codepoint(rom, code);

    return code >= ROM_FIRST_CODE && (shown == codepoint || shown == usual_form(codepoint) ||
                                      code == rom_code_for(rom, usual_form(codepoint)));
}
