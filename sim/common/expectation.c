#include "sim/common/expectation.h"

#include "sim/common/messages.h"
#include "sim/model/expected_text.h"

#include <stdio.h>
#include <string.h>

bool sim_expectation_load(struct sim_expectation *expectation)
{
    const char *fault =
        expectation->path ? expected_text_read(expectation->path, &expectation->rows) : NULL;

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
