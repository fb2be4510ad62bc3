#include "sim/common/arguments.h"

#include "sim/common/messages.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

bool sim_take_flag(struct sim_arguments *arguments, const char *flag)
{
    if (strcmp(*arguments->next, flag) != 0)
        return false;
    arguments->next++;
    return true;
}

bool sim_take_option(struct sim_arguments *arguments, const char *option, const char **value)
{
    const char *word = *arguments->next;
    const size_t length = strlen(option);

    if (strncmp(word, option, length) != 0 || (word[length] != '\0' && word[length] != '='))
        return false;
    arguments->next++;
    if (word[length] == '=') {
        *value = word + length + 1;
    } else if (*arguments->next && strcmp(*arguments->next, "--") != 0) {
        *value = *arguments->next++;
    } else {
        sim_complain("%s needs a value", option);
        arguments->has_failed = true;
    }
    return true;
}

bool sim_parse_number(const char *name, const char *text, uint32_t least, uint32_t most,
                      uint32_t *number)
{
    char *end = NULL;
    const unsigned long long value = strtoull(text, &end, 10);

    if (!isdigit((unsigned char)*text) || *end || value < least || value > most) {
        sim_complain("%s '%.64s' is impossible; use a whole number from %u to %u", name, text,
                     least, most);
        return false;
    }
    *number = (uint32_t)value;
    return true;
}
