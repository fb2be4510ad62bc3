#include "sim/common/expectation.h"

#include "sim/common/messages.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

bool sim_expectation_load(struct sim_expectation *expectation)
{
    if (!expectation->path)
        return true;

    FILE *file = fopen(expectation->path, "rbe");
    const size_t bytes = file ? fread(expectation->rows, 1, sizeof expectation->rows, file) : 0;
    const char *fault = !file || ferror(file) ? strerror(errno) : NULL;

    if (file)
        fclose(file);
    if (bytes > SIM_MOST_EXPECTED_BYTES)
        fault = "it is over 64 KiB, far more than a screen";
    else if (memchr(expectation->rows, 0, bytes))
        fault = "it is not UTF-8 text";
    if (fault)
        sim_complain("cannot read the expected screen '%s': %s", expectation->path, fault);
    return !fault;
}

bool sim_expectation_is_met(const struct sim_expectation *expectation, struct icelcd_model *model)
{
    if (!expectation->path || icelcd_model_expect(model, expectation->rows))
        return true;

    /* The model has put other characters in place of any that would steer a terminal. */
    const char *message = icelcd_model_message(model);
    const int headline_bytes = (int)strcspn(message, "\n");

    sim_complain("%s: %.*s", expectation->path, headline_bytes, message);
    if (message[headline_bytes])
        fprintf(stderr, "%s\n", message + headline_bytes + 1);
    return false;
}
