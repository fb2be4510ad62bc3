/* Moved; include the new name. */
#include "host/shared/text/utf8.h"
