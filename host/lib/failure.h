#include "host/shared/failure.h"
