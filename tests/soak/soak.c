/* soak [FAULTS [ACTIVITY]]: the worst time to heal on each display: idle, streaming and moving. */
#include "tests/support/displays.h"
#include "tests/support/healing.h"
#include "tests/support/testing.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { DEFAULT_FAULTS = 10000, MOST_FAULTS = 10000000 };
enum { ACTIVITIES = 3, RUNS = ACTIVITIES * (COUNT_OF(rig_wirings) + COUNT_OF(other_displays)) };

static struct named_display display_at(size_t at)
{
    if (at < COUNT_OF(rig_wirings))
        return (struct named_display){rig_wirings[at], {.wiring = rig_wirings[at]}};
    return other_displays[at - COUNT_OF(rig_wirings)];
}

int main(int argc, char **argv)
{
    const long faults = argc > 1 ? strtol(argv[1], NULL, 10) : DEFAULT_FAULTS;
    uint32_t failures = 0, struck = 0;
    uint64_t worst_ps = 0;

    if (faults < RUNS || faults > MOST_FAULTS) {
        fprintf(stderr, "soak: give a number of faults from %d to %d\n", RUNS, MOST_FAULTS);
        return 2;
    }
    puts("display          host       faults  failed  worst time to heal");
    for (size_t run = 0; run < RUNS; run++) {
        const struct named_display display = display_at(run / ACTIVITIES);
        const struct healing_trials trials = {
            .wiring = display.options.wiring,
            .display = display.options,
            .is_streaming = run % ACTIVITIES == 1,
            .has_parts = run % ACTIVITIES == 2,
            .count = (uint32_t)((faults + RUNS - 1) / RUNS),
            .seed = run,
            .processes = (unsigned)sysconf(_SC_NPROCESSORS_ONLN),
        };

        if (argc > 2 && strcmp(argv[2], healing_activity(&trials)) != 0)
            continue;
        fflush(stdout);

        const struct healing_result result = healing_measure(&trials);

        printf("%-16s %-9s %7u %7u  %5.0f ms, after %s\n", display.name, healing_activity(&trials),
               trials.count, result.failures, (double)result.worst_ps / 1e9,
               fault_name(result.worst_kind));
        failures += result.failures;
        struck += trials.count;
        worst_ps = result.worst_ps > worst_ps ? result.worst_ps : worst_ps;
    }
    printf("worst time to heal: %.0f ms of simulated time; %u of %u faults failed\n",
           (double)worst_ps / 1e9, failures, struck);
    return failures > 0 || !struck;
}
