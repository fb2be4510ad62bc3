#include "host/shared/rom/rom.h"

#include <uchar.h>

static uint32_t a00_codepoint(uint8_t code)
{
    /* E7, EA, F0, F1 and F9 are g, j, p, q and y with descenders, cut short on 5x8 glass;
     * F8 is x with a bar, which Unicode has only as two characters. */
    static const char32_t from_e0[] = U"αäβεμσρg√⁻jˣ¢£ñöpqθ∞ΩüΣπxy千万円÷ █";
    static const uint32_t halfwidth_katakana_from_a1 = 0xFF61;

    if (code == 0x5C)
        return U'¥';
    if (code == 0x7E)
        return U'→';
    if (code == 0x7F)
        return U'←';
    if (code == 0xDF) /* really the handakuten, but everyone uses it for degrees */
        return U'°';
    if (code >= 0xE0)
        return from_e0[code - 0xE0];
    if (code >= 0xA1)
        return halfwidth_katakana_from_a1 + code - 0xA1;
    return code >= 0x20 && code < 0x80 ? code : U' ';
}

static uint32_t a02_codepoint(uint8_t code)
{
    static const char32_t from_10[] = U"▶◀“”⏫⏬●↵↑↓→←≤≥▲▼";
    static const char32_t from_7f[] =
        U"⌂БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩"
        U"⏸¡¢£¤¥¦§ƒ©ª«ЮЯ®‘°±²³₧µ¶·ω¹º»¼½¾¿";

    if (code < ROM_FIRST_CODE)
        return U' ';
    if (code < 0x20)
        return from_10[code - 0x10];
    if (code >= 0x7F && code < 0xC0)
        return from_7f[code - 0x7F];
    if (code == 0xD8)
        return U'Φ';
    if (code == 0xF8)
        return U'φ';
    return code;
}

uint32_t rom_codepoint(enum rom rom, uint8_t code)
{
    return rom == ROM_A02 ? a02_codepoint(code) : a00_codepoint(code);
}

const char *rom_name(size_t position)
{
    static const char *const names[ROM_COUNT] = {"a00", "a02"};

    return position < ROM_COUNT ? names[position] : NULL;
}
