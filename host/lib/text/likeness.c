#include "host/lib/text/likeness.h"

#include "host/shared/text/character.h"

/* The first of a group will do for the others. Letters with accents need no entry. */
static const char32_t fallbacks[] = U" !¡⚠| ({ )} \"¨ '´ *•★☀❄ +±†‡ ,¸ -¯¬~─▔ .·… /\\÷√ %¼½¾‰"
                                    U" <«←≤◀↵ =≠≈ >»→≥▶ ^↑▲ v↓▼✓ +┌┐└┘├┤┬┴┼"
                                    U" █▄▅▆▇▉▊▋▌▓ #█▒■▀▐ _▁▂▃ |¦│▏▎▍▕ :░"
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

uint32_t plainer_form(uint32_t codepoint)
{
    uint32_t parts[CHARACTER_MAX_PARTS];
    uint32_t leader = leader_of(fallbacks, codepoint);

    for (const char32_t *twin = twins_of(codepoint); !leader && *twin > ' '; twin++)
        leader = leader_of(fallbacks, *twin);
    if (leader)
        return leader;
    if (codepoint >= U'ぁ' && codepoint <= U'ゖ')
        return usual_form(codepoint - U'ぁ' + U'ァ');

    /* A unit such as ℃ keeps its letter, and (1) its digit. */
    const size_t count = character_parts(codepoint, true, parts);
    const uint32_t base = count > 1 && (parts[0] == U'°' || parts[0] == '(') ? parts[1] : parts[0];

    return base == codepoint ? 0 : usual_form(base);
}

uint32_t fallback_capital(uint32_t codepoint)
{
    if (codepoint < U'а' || codepoint > U'я')
        return 0;
    return codepoint - U'а' + U'А';
}
