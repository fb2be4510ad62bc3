/* How long a command takes, by the wall clock, beside a flooded term or serve. */
#include "host/shared/clock.h"

#include <inttypes.h>
#include <spawn.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { ROUNDS = 30, TARGET_MS = 500 };

/* Each script gets this program as $0, and runs it beside a flood. */
static char beside_term[] = "seq inf | icelcd term & \"$0\" term; status=$?; kill $!; exit $status";
static char beside_serve[] = "port=$(mktemp -u); icelcd serve --link \"$port\" & server=$!\n"
                             "until [ -c \"$port\" ]; do kill -0 $server || exit; sleep 0.1; done\n"
                             "seq inf >\"$port\" & \"$0\" serve; status=$?\n"
                             "kill $! $server; wait; exit $status";

static bool run(char **words)
{
    pid_t child = 0;
    int status = EXIT_FAILURE;

    if (posix_spawnp(&child, words[0], NULL, NULL, words, environ) == 0)
        waitpid(child, &status, 0);
    return status == 0;
}

static bool time_commands(const char *neighbour)
{
    static char *commands[] = {"icelcd status >/dev/null", "icelcd backlight 40",
                               "icelcd print --at 0,0 title"};
    uint64_t worst_ms = 0;

    for (int round = 0; round < 3 * ROUNDS; round++) {
        const uint64_t started_ms = clock_now_ms();

        if (!run((char *[]){"sh", "-c", commands[round % 3], NULL}))
            return false;

        const uint64_t took_ms = clock_now_ms() - started_ms;

        worst_ms = took_ms > worst_ms ? took_ms : worst_ms;
    }
    printf("status, backlight and print --at beside a flooded %s: at worst %" PRIu64
           " ms, target under %d: %s\n",
           neighbour, worst_ms, TARGET_MS, worst_ms < TARGET_MS ? "met" : "MISSED");
    return worst_ms < TARGET_MS;
}

int main(int argc, char **argv)
{
    static char launch[] = "PATH=${BUILD:-build}/bin:$PATH exec icelcd-sim --realtime "
                           "-- sh -c \"$1\" \"$0\" 2>/dev/null";

    if (argc > 1)
        return time_commands(argv[1]) ? EXIT_SUCCESS : EXIT_FAILURE;

    const bool term_is_fair = run((char *[]){"sh", "-c", launch, argv[0], beside_term, NULL});
    const bool serve_is_fair = run((char *[]){"sh", "-c", launch, argv[0], beside_serve, NULL});

    return term_is_fair && serve_is_fair ? EXIT_SUCCESS : EXIT_FAILURE;
}
