#include "sim/icelcd_sim/options.h"

#include "sim/common/messages.h"

#include <math.h>
#include <string.h>

enum { MOST_RUN_MS = 86400000, NOT_GIVEN, SETTLING_MS = 500 };

static const char *const state_names[BOARD_STATE_COUNT] = {
    "ready", "absent", "locked", "unnamed", "blank", "other-design", "crowded", "twins"};

static void print_help(void)
{
    printf("Usage: icelcd-sim [SETTINGS] [OPTIONS] -- COMMAND [ARG...]\n"
           "Run a program with a virtual iCEBreaker and display plugged in.\n\n"
           "Settings; COMMAND gets the first six, and single figures, in ICELCD_ variables:\n%s\n"
           "Options:\n"
           "  --screen FILE       write the last screen as text\n"
           "  --expect FILE       fail unless the last screen shows this text\n"
           "  --png FILE          write the last screen as a picture\n"
           "  --gif FILE          record the glass\n"
           "  --trace FILE        write the LCD's pins as a VCD file\n"
           "  --view              show the glass live; on a terminal, implies --realtime,\n"
           "                      and the arrows, Enter and Escape are the board's keys\n"
           "  --grey              give pictures the scan and lag of real glass\n"
           "  --lag-ms N          the same, with dots that take N ms to turn (150)\n"
           "  --realtime          follow the wall clock; else time moves with USB traffic\n"
           "  --every-clock       do not skip the clocks in which only timers move\n"
           "  --run-ms N          keep the board running after COMMAND ends\n"
           "  --board STATE       ready, absent, locked, unnamed, blank, other-design,\n"
           "                      crowded (beside another FT2232H) or twins\n"
           "  --flash FILE        keep the board's flash chip in this file between runs\n"
           "  --press KEY@MS      press up, down, enter or escape MS after power-on\n"
           "  --seed N            for random RAM, noise and clock phase (1)\n"
           "  --fault KIND@MS     inject a fault MS after power-on; COMMAND starts at 100.\n"
           "                      KIND@MS+MS also says how long it lasts, and e2:KIND\n"
           "                      strikes the second controller of a 40x4\n"
           "  --help, --version\n\nFaults:\n",
           sim_setup_help);
    fault_print_help();
    puts("\nExit status: COMMAND's. If that is 0: 1 for another screen than was expected,\n"
         "or 3 if the model saw a violation.");
}

static bool parse_state(const char *text, enum board_state *state)
{
    for (*state = 0; *state < BOARD_STATE_COUNT; ++*state)
        if (strcmp(text, state_names[*state]) == 0)
            return true;
    sim_complain("unknown board state '%s'; --help lists them", text);
    return false;
}

static bool parse_lag(const char *text, struct view_options *view)
{
    uint32_t lag_ms = 0;

    if (!sim_parse_number("--lag-ms", text, 0, VIEW_MOST_LAG_MS, &lag_ms))
        return false;
    /* From 10% to 90%, what is left of the way shrinks ninefold. */
    view->lag_ps = (uint64_t)((double)(lag_ms * PS_PER_MS) / log(9));
    view->is_grey |= lag_ms > 0;
    return true;
}

static bool add_fault(const char *text, struct options *options)
{
    if (options->fault_count < INJECTION_MOST_FAULTS)
        return fault_parse(text, &options->faults[options->fault_count++]);
    sim_complain("too many faults; the limit is %d", INJECTION_MOST_FAULTS);
    return false;
}

static bool add_press(const char *text, struct keys *keys)
{
    struct key_press press;

    if (!keys_parse(text, &press))
        return false;
    if (keys_add(keys, press))
        return true;
    sim_complain("too many presses; the limit is %d", KEYS_MOST_PRESSES);
    return false;
}

static bool take_path(struct sim_arguments *arguments, struct options *options)
{
    return sim_take_option(arguments, "--trace", &options->trace_path) ||
           sim_take_option(arguments, "--screen", &options->screen_path) ||
           sim_take_option(arguments, "--expect", &options->expect_path) ||
           sim_take_option(arguments, "--flash", &options->flash_path) ||
           sim_take_option(arguments, "--png", &options->view.png_path) ||
           sim_take_option(arguments, "--gif", &options->view.gif_path);
}

/* False if the option, or its value, is wrong. */
static bool take_option(struct sim_arguments *arguments, struct options *options)
{
    const char *text = NULL;

    if (sim_setup_take(&options->setup, arguments) || take_path(arguments, options))
        return !arguments->has_failed;
    if (sim_take_flag(arguments, "--view"))
        return options->view.in_terminal = true;
    if (sim_take_flag(arguments, "--grey") || sim_take_flag(arguments, "--gray"))
        return options->view.is_grey = true;
    if (sim_take_flag(arguments, "--realtime"))
        return options->is_realtime = true;
    if (sim_take_flag(arguments, "--every-clock"))
        return options->runs_every_clock = true;
    if (sim_take_option(arguments, "--run-ms", &text))
        return text && sim_parse_number("--run-ms", text, 0, MOST_RUN_MS, &options->run_ms);
    if (sim_take_option(arguments, "--lag-ms", &text))
        return text && parse_lag(text, &options->view);
    if (sim_take_option(arguments, "--seed", &text))
        return text && sim_parse_number("--seed", text, 0, UINT32_MAX, &options->seed);
    if (sim_take_option(arguments, "--board", &text))
        return text && parse_state(text, &options->state);
    if (sim_take_option(arguments, "--press", &text))
        return text && add_press(text, &options->keys);
    if (sim_take_option(arguments, "--fault", &text))
        return text && add_fault(text, options);
    sim_complain("unknown option '%s'; --help lists the options", *arguments->next);
    return false;
}

static bool faults_suit_display(const struct options *options)
{
    for (size_t at = 0; at < options->fault_count; at++) {
        if (options->faults[at].kind == FAULT_BACKPACK_UNPLUG &&
            options->setup.spec.wiring != SIM_WIRING_BACKPACK) {
            sim_complain("the fault backpack-unplug needs --wiring backpack");
            return false;
        }
        if (options->faults[at].half >= options->setup.spec.size.halves) {
            sim_complain("a fault on e2 needs --size 40x4");
            return false;
        }
    }
    return true;
}

static void fill_in_defaults(struct options *options)
{
    const bool has_usual_lag = options->view.is_grey && options->view.lag_ps == PS_NEVER;

    /* Else the last picture would be one that has hardly begun to show. */
    if (options->run_ms == NOT_GIVEN)
        options->run_ms = has_usual_lag ? SETTLING_MS : 0;
    /* An OLED's dots turn at once. */
    if (has_usual_lag)
        options->view.lag_ps =
            options->setup.spec.datasheet->is_ws0010 ? 0 : LCD_CRYSTAL_USUAL_LAG_PS;
}

int options_parse(char **words, struct options *options)
{
    struct sim_arguments arguments = {.next = words};

    *options = (struct options){.seed = 1, .run_ms = NOT_GIVEN, .view.lag_ps = PS_NEVER};
    while (*arguments.next && **arguments.next == '-' && !sim_take_flag(&arguments, "--")) {
        if (sim_take_flag(&arguments, "--help") || sim_take_flag(&arguments, "-h")) {
            print_help();
            return SIM_EXIT_OK;
        }
        if (sim_take_flag(&arguments, "--version")) {
            sim_print_version("icelcd-sim");
            return SIM_EXIT_OK;
        }
        if (!take_option(&arguments, options))
            return SIM_EXIT_USAGE;
    }
    if (!sim_setup_finish(&options->setup) || !faults_suit_display(options))
        return SIM_EXIT_USAGE;
    if (!*arguments.next) {
        sim_complain("no COMMAND given; try: icelcd-sim -- icelcd print hello");
        return SIM_EXIT_USAGE;
    }
    fill_in_defaults(options);
    options->command = arguments.next;
    return OPTIONS_OK;
}
