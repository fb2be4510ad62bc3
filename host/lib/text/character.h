/* Moved; include the new name. */
#include "host/shared/text/character.h"
