#include "host/shared/rom/twins.h"

#include <utf8proc.h>

enum { BLANK_BRAILLE = 0x2800 };

/* The first of a group replaces the others. */
/* clang-format off */
static const char32_t usual_forms[] =
    U" '‘’‚‛′ʼʹʻʽʾʿˈ❛❜\u05F3 \"“”„‟″ʺ〝〞❝❞\u05F4 -‐‑‒–—―−⁃➖˗\u05BE /⁄∕⧸ ÷➗ |∣ǀ *∗✱✳⁎ ~∼〜⁓〰"
    U" <‹〈⟨❮❬❰ >›〉⟩❯❭❱ «《⟪≪⏪ »》⟫≫⏩ [【〔〖⟦ ]】〕〗⟧ (❨⦅ )❩⦆ \\∖ :∶꞉ː +➕✚ ×✕✖⨯ !❗❕ǃ #♯"
    U" .\u066B ,\u066C\u060C %\u066A ^ˆ⌃ `‵ ´ˊ ¯ˉ￣ °˚ ≈≃≅ ≤⩽≦ ≥⩾≧ ⌀∅ …⋯ £₤￡ ¢￠ ¥￥ ₩￦"
    U" IⅠ VⅤ XⅩ LⅬ CⅭ DⅮ MⅯ iⅰ vⅴ xⅹ lⅼℓ cⅽ dⅾ mⅿ ─⎯ ━▬ ║‖∥"
    U" ･・‧ ﾞ\u3099 ﾟ\u309A ｢『 ｣』"
    /* Arrows and shapes */
    U" ←⬅⇐⇦⟵⟸⇠🔙 →➡⇒⇨⟶⟹➔➜➝➞➙⇢↦⮕ ↑⬆⇑⇧⇡⤴↥ ↓⬇⇓⇩⇣⤵↧ ↔⇔⟷⟺⬌ ↕⇕⬍ ↖⬉⇖ ↗⬈⇗➚📈 ↘⬊⇘➘📉 ↙⬋⇙"
    U" ↵⏎↩↲ ↳↪ ⇄⇆⇌ ⇅⇵ ↻⟳🔄🔃 ↺⟲ ▶►▸⏵‣➤➢➣ ◀◄◂⏴ ▲▴⏶🔺🔼 ▼▾⏷🔻🔽 ▷▹▻ ◁◃◅ △▵ ▽▿∇"
    U" ■⏹◼◾▪⬛▮▰∎ □◻◽▫⬜▢▱▭☐ ●⏺⚫⬤◉🔘 ○⚪◯〇⭕◌ ◆♦⬥🔶🔷🔸🔹 ◇◊♢⋄ ◦∘ ┄┈ ┅┉ ┆┊⋮ ┇┋"
    /* Weather and the moon */
    U" ☀☼🌞🌣🔆🔅 ❄❅❆ 🌧⛆ 🌩☈ 🌫🌁 🌬💨 ☂🌂⛱ ☃⛄⛇ 🌅🌄 🌇🌆 💧💦🌢 ⚡🗲☇↯"
    U" 🌑🌚 🌒🌙☽🌛 🌕🌝 🌘☾🌜⏾"
    /* The player */
    U" ♫🎵🎶🎼 🔇🔕 🔈🕨 🔉🕩 🔊🕪📢📣 🎤🎙 💿📀 ⏻⏼"
    /* Other icons */
    U" ♥❤💓💕💖💗💙💚💛💜🖤🧡 ♡🤍 ✓✔✅🗸 ✗✘❌❎ ★⭐🌟✨✦✮⋆ ☆✩✰✧ ☺☻🙂😀😃😄😁😊 ☹🙁😞 ⌂🏠🏡"
    U" ⌛⏳ ⏰⌚⏱⏲🕰 ✉📧📨📩 ☎☏✆📞 ℹ🛈 ⛔🚫🛑 🔒🔐 💻🖥 💾🖫 📅📆🗓 👤👥 📶🛜"
    U" 🌐🌍🌎🌏 🔑🗝 🔍🔎 ♠♤ ♣♧";
/* clang-format on */

static const char32_t twins[] =
    U" AΑА BΒВ CС EΕЕ HΗН IΙІӀ JЈ KΚК MΜМ NΝ OΟО PΡР SЅ TΤТ XΧХ YΥҮ ZΖ "
    U"aа bЬ cс eе hһ iі jј oοо pр sѕ vν"
    U" xх yу lӏ ÆӔ æӕ ÇҪ çҫ ħћ ΘӨ γү"
    U" ÐĐƉ ӘƏ әəǝ εɛ ËЁ ëё ÏΪЇ ïї ŸΫ óό ĸκк ΓГ Δ∆ ΠП∏ Σ∑ ΦФ ßβ µμ °ﾟ ·･∙⋅";

const char32_t *find_codepoint(const char32_t *list, uint32_t codepoint)
{
    for (; *list; list++)
        if (*list == codepoint)
            return list;
    return NULL;
}

static const char32_t *start_of_group(const char32_t *member)
{
    while (member[-1] != ' ')
        member--;
    return member;
}

uint32_t leader_of(const char32_t *table, uint32_t codepoint)
{
    for (const char32_t *member = table + 1; *member; member++)
        if (*member == codepoint && codepoint != ' ' && member[-1] != ' ')
            return *start_of_group(member);
    return 0;
}

uint32_t usual_form(uint32_t codepoint)
{
    static const char32_t in_half_width_order[] =
        U"。「」、・ヲァィゥェォャュョッーアイウエオカキクケコサシスセソ"
        U"タチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン゛゜";

    if (codepoint <= '~')
        return codepoint < ' ' ? ' ' : codepoint;
    if (utf8proc_category((utf8proc_int32_t)codepoint) == UTF8PROC_CATEGORY_ZS ||
        codepoint == BLANK_BRAILLE)
        return ' ';
    if (codepoint >= U'！' && codepoint <= U'～')
        return codepoint - U'！' + '!';

    const char32_t *kana = find_codepoint(in_half_width_order, codepoint);
    const uint32_t leader = leader_of(usual_forms, codepoint);

    if (kana)
        return U'｡' + (uint32_t)(kana - in_half_width_order);
    return leader ? leader : codepoint;
}

const char32_t *twins_of(uint32_t codepoint)
{
    const char32_t *member = codepoint == ' ' ? NULL : find_codepoint(twins, codepoint);

    return member ? start_of_group(member) : U"";
}
