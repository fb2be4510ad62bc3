#include "host/lib/text/likeness.h"

#include "host/shared/text/character.h"

#include <utf8proc.h>

/* The first of a group will do for the others. Letters with accents need no entry. */
/* clang-format off */
static const char32_t fallbacks[] =
    U" !¡⚠|⛔ ({ )} \"¨˝ '´˙ˇ˘ *•★☆☀❄◆◇⚙🌤※ +±†‡ ,¸˛ -¯‾¬~─▔ .·… /\\÷√╱ =≈≡═🌫 ~˜🌬🌊 `ˋ"
    U" <«←≤◀◁↵⏮ >»→≥▶▷⏭⏯↳ ^↑▲△⏫⏏∧ v↓▼▽⏬✓∨ ▶\uE0B0 ◀\uE0B2 ✓☑ ✗☒╳ ♪♩♫♬ ♥♡ ★🌠"
    U" ─━╌╍┄┅╴╶╸╺╼╾⎺⎻⎼⎽ │┃║╎╏┆┇╵╷╹╻╽╿ \\╲ ▟◢ ▙◣ ▛◤ ▜◥"
    U" ●🌕⏰💿◍◈ ○🌑◦◐◑◒◓⌀◎ ◑◔◕ )🌒🌓🌔 (🌖🌗🌘"
    /* Coloured lamps must not all look the same. */
    U" ●🟢🔵 ◐🟡🟠 ○🔴 ■🟩🟦 ▒🟨🟧 □🟥"
    U" B₿ C℃₡₵ F℉₣ G₲ K₭ L₺ N№₦ P₱ R₹ T™₸₮ W₩ b♭ d₫ iℹ jȷ m₼ ßẞ"
    U" █▄▅▆▇▉▊▋▌▓ #█▒■▀▐≠ _▁▂▃ |¦│▏▎▍▕ :░"
    U" 3Зз 4Чч 6Бб AÆΔΛДЛ Bß DÐ EЄЭ€ FΓҐ HĦ IĲ LŁĿ£ NŊИП OØŒΘΦΩЮ"
    U" PÞ¶₽ RЯя® S§Σ TŦ UЦ WШЩΨ XЖΞ YУ¥"
    U" aæα bЪЫъыьþ cς¢© dđðδ eєэεξ gд hħ iıιĳ kĸ lłŀ nŋŉηлпπ"
    U" oøœσθφфю¤°●○□ pρ rгґ sſ tŧτ uµυиц wшщωψ x×χж✗ yγλ zζ"
    U" ｲヰ ｴヱ ﾜヮ ｶヵ ｹヶ"
    U" TЂЋ ħђ ЛЉ лљ HЊҢҤ нњңҥ ЦЏ цџ ГҒҔ гғҕ KҚҠ кқҡ YҰ hҺ yұ CҪ cҫ"
    U" XҲ xҳ ЭӘ эә oө ЖҖ жҗ ЗҘ зҙ ЧҶ чҷ"
    /* Hebrew, by its shapes */
    U" X\u05D0 2\u05D1 J\u05D2\u05E0 T\u05D3 n\u05D4"
    U" I\u05D5\u05DF t\u05D6 π\u05D7\u05EA U\u05D8 '\u05D9"
    U" 7\u05DA\u05DC\u05E8 )\u05DB O\u05DD N\u05DE₪ o\u05E1"
    U" y\u05E2\u05E6 9\u05E3\u05E4 Y\u05E5 p\u05E7 w\u05E9";
/* clang-format on */

/* The same for whole ranges. Those that count up have a letter of their own for each sign. */
static const struct {
    char32_t first;
    char32_t last;
    char32_t plainer;
    bool counts_up;
} fallback_ranges[] = {
    {U'┌', U'╰', '+', false}, {U'⠁', U'⣿', ':', false}, {U'ぁ', U'ゖ', U'ァ', true},
    {U'🅐', U'🅩', 'A', true},  {U'🅰', U'🆉', 'A', true},  {U'🕐', U'🕧', U'⏰', false},
};

enum { NEGATING_STROKE = 0x338, CLASS_ABOVE = 230 };

/* A mark below goes first, since more ROMs have ê than ẹ. Without its stroke, ∉ would be false. */
static uint32_t with_one_mark_less(const uint32_t *parts, size_t count)
{
    const bool has_two_sides =
        utf8proc_get_property((utf8proc_int32_t)parts[1])->combining_class < CLASS_ABOVE &&
        utf8proc_get_property((utf8proc_int32_t)parts[count - 1])->combining_class == CLASS_ABOVE;
    const size_t dropped = has_two_sides ? 1 : count - 1;
    struct character character = {.codepoint = parts[0]};

    if (parts[dropped] == NEGATING_STROKE)
        return 0;
    for (size_t at = 1; at < count; at++)
        if (at != dropped)
            character_add_mark(&character, parts[at]);
    return usual_form(character.codepoint);
}

uint32_t plainer_form(uint32_t codepoint)
{
    uint32_t parts[CHARACTER_MAX_PARTS];
    uint32_t leader = leader_of(fallbacks, codepoint);

    for (const char32_t *twin = twins_of(codepoint); !leader && *twin > ' '; twin++)
        leader = leader_of(fallbacks, *twin);
    if (leader)
        return leader;
    for (size_t at = 0; at < sizeof fallback_ranges / sizeof *fallback_ranges; at++) {
        const uint32_t first = fallback_ranges[at].first;

        if (codepoint >= first && codepoint <= fallback_ranges[at].last)
            return usual_form(fallback_ranges[at].plainer +
                              (fallback_ranges[at].counts_up ? codepoint - first : 0));
    }

    size_t count = character_parts(codepoint, false, parts);

    if (count > 1)
        return with_one_mark_less(parts, count);
    /* The first part of ½ would be a wrong number, and that of a spacing accent a blank. */
    count = character_parts(codepoint, true, parts);
    return count > 1 || parts[0] == codepoint ? 0 : usual_form(parts[0]);
}

uint32_t fallback_capital(uint32_t codepoint)
{
    if (codepoint < U'а' || codepoint > U'я')
        return 0;
    return codepoint - U'а' + U'А';
}
