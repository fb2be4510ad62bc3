#include "host/shared/clock.h"
