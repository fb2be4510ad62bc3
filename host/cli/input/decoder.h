/* Moved; include the new name. */
#include "host/shared/text/decoder.h"
