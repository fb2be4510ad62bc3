#include "tests/support/rules.h"

#include "host/lib/connection/connection.h"
#include "tests/support/actions.h"
#include "tests/support/sight.h"
#include "tests/support/testing.h"

#include <string.h>

enum { ACTIONS = 6, STANDING_MS = 100 };

static const struct rig_options displays[] = {
    {.wiring = "8bit", .settings = "repair-ms=off"},
    {.wiring = "8bit", .size = "40x4", .settings = "repair-ms=off"},
    {.wiring = "8bit", .module = "ws0010", .settings = "repair-ms=off"},
};

static struct trial {
    uint32_t number;
    struct rig *rig;
    struct action actions[ACTIONS + 1]; /* the last is for a program that is killed */
    size_t done;
    struct sight alone[ACTIONS]; /* after each action of the single program */
    struct sight before, now;
    unsigned calls_to_live;
    uint8_t saved[ICELCD_MAX_STARTUP_BYTES];
} trial;

static void require(bool holds, const char *complaint)
{
    if (holds)
        return;
    for (size_t at = 0; at <= trial.done; at++) {
        const struct action *action = &trial.actions[at];

        print_error("    %s in %ux%u at %u,%u\n", action->name, action->box.width_cells,
                    action->box.height_cells, action->box.row, action->box.column);
    }
    fail_msg("sequence %u: %s", trial.number, complaint);
}

static void require_ok(enum icelcd_status status)
{
    require(!status, icelcd_message(trial.rig->lcd));
}

static void next_program(bool forgoes_reconnecting)
{
    icelcd_free(trial.rig->lcd);
    trial.rig->lcd = rig_new_handle(trial.rig);
    if (forgoes_reconnecting)
        icelcd_forgo_reconnecting(trial.rig->lcd);
    require_ok(icelcd_open(trial.rig->lcd));
}

static void look(bool have_parts_gone_on)
{
    require_ok(icelcd_wait(trial.rig->lcd));
    trial.before = trial.now;

    const char *complaint =
        sight_take(trial.rig, have_parts_gone_on ? &trial.before : NULL, &trial.now);

    require(!complaint, complaint);
}

static bool look_the_same(const struct sight *one, const struct sight *other)
{
    bool agrees = one->drawing.part_count == other->drawing.part_count &&
                  memcmp(one->dots, other->dots, sizeof one->dots) == 0 &&
                  memcmp(&one->drawing.modes, &other->drawing.modes, sizeof(struct modes)) == 0 &&
                  memcmp(&one->idle, &other->idle, sizeof one->idle) == 0;

    for (size_t at = 0; agrees && at < one->drawing.part_count; at++) {
        const struct seen_part *parts[] = {&one->parts[at], &other->parts[at]};

        agrees = parts[0]->part.key == parts[1]->part.key && parts[0]->slots == parts[1]->slots &&
                 parts[0]->part.slots == parts[1]->part.slots;
    }
    return agrees;
}

static bool is_plain(const struct drawing *drawing, size_t index)
{
    return drawing->cells[index].kind == CELL_CODE &&
           drawing->cells[index].code >= ROM_FIRST_CODE && !drawing_part_at(drawing, index);
}

static void check_outside_of_box(const struct action *action)
{
    const struct drawing *before = &trial.before.drawing, *now = &trial.now.drawing;
    const size_t cells = geometry_cells(&now->geometry);
    bool moves_slots = action->effect == EFFECT_GLYPHS || before->part_count != now->part_count;

    for (size_t index = 0; index < cells; index++)
        moves_slots |= box_holds(&now->geometry, action->box, index) && !is_plain(before, index);
    for (size_t index = 0; index < cells; index++) {
        if (box_holds(&now->geometry, action->box, index) || drawing_part_at(before, index) ||
            drawing_part_at(now, index))
            continue;
        require(cells_are_equal(&before->cells[index], &now->cells[index]),
                "a cell outside the box means something else");
        require(trial.before.dots[index] == trial.now.dots[index] ||
                    (moves_slots && !is_plain(before, index)),
                "a cell outside the box looks different");
    }
    for (size_t at = 0; at < before->part_count; at++) {
        const struct part *part = &before->parts[at];
        const bool is_whole = boxes_are_equal(part->box, box_of_screen(&now->geometry));

        require(sight_find(&trial.now, part) || boxes_overlap(part->box, action->box) ||
                    (is_whole && action->effect == EFFECT_MODES),
                "a part outside the box has stopped");
    }
}

/* The fallbacks that a new program is told of can only be in its own box. */
static void check_warnings(const struct action *action)
{
    const struct part *part =
        drawing_part_at(&trial.now.drawing, geometry_index(&trial.now.drawing.geometry,
                                                           action->box.row, action->box.column));
    const size_t most = action->effect != EFFECT_GLYPHS ? 0
                        : part && part_is_text(part)    ? SIGHT_MOST_STEPS * box_cells(part->box)
                                                        : box_cells(action->box);

    require(icelcd_approximated_count(trial.rig->lcd) <= most, "it is warned of others' text");
}

static void act(const struct action *action, bool is_repeat)
{
    require_ok(action_run(action, trial.rig->lcd));
    look(true);
    check_outside_of_box(action);
    require(!is_repeat || look_the_same(&trial.before, &trial.now), "a repeat changed the screen");
}

/* Glyphs that are left over can be found again, so none may be. */
static void start_blank(void)
{
    struct frame frame = frame_of_spaces();

    frame.modes = (struct modes){.display_on = true, .backlight_level = UINT8_MAX};
    require_ok(connection_send_frame(trial.rig->lcd, &frame, &(struct showing){0}));
    require_ok(icelcd_set_idle(trial.rig->lcd, 0, -1, NULL));
    require_ok(icelcd_listen_to_keys(trial.rig->lcd, false));
    next_program(false);
    look(false);
}

static void run_actions(bool is_one_program, uint64_t seed)
{
    start_blank();
    for (trial.done = 0; trial.done < ACTIONS; trial.done++) {
        const struct action *action = &trial.actions[trial.done];
        const int runs = random_below(&seed, 3) ? 1 : 2;

        for (int run = 0; run < runs; run++) {
            /* A part must have moved on for a restart to show. */
            if (trial.now.drawing.part_count && !random_below(&seed, 3))
                rig_run_ms(trial.rig, STANDING_MS);
            if (!is_one_program)
                next_program(trial.done + 1 < ACTIONS && random_below(&seed, 2));
            act(action, run > 0);
            if (!is_one_program)
                check_warnings(action);
        }
        if (is_one_program)
            trial.alone[trial.done] = trial.now;
        require(look_the_same(&trial.alone[trial.done], &trial.now),
                "one program and many give different screens");
    }
}

static void check_standing(void)
{
    rig_run_ms(trial.rig, STANDING_MS);
    look(true);
    require(look_the_same(&trial.before, &trial.now), "something changed by itself");
}

static void die_soon(struct rig *rig)
{
    if (rig->lcd->connection && !trial.calls_to_live--)
        rig->lcd->connection->session.loss = ICELCD_ERR_UNPLUGGED;
}

/* Whatever the killed program got done, the next finds the other parts, and can finish the job. */
static void check_kill(uint64_t *seed)
{
    const struct action *action = &trial.actions[ACTIONS];

    trial.calls_to_live = random_below(seed, 1U << random_below(seed, 7));
    trial.rig->before_usb_call = die_soon;
    action_run(action, trial.rig->lcd);
    trial.rig->lcd->connection->session.loss = ICELCD_ERR_UNPLUGGED;
    trial.rig->before_usb_call = NULL;
    next_program(false);
    for (size_t at = 0; at < trial.now.drawing.part_count; at++) {
        const struct part *part = &trial.now.drawing.parts[at];
        const struct part *found = drawing_part_at(
            &trial.rig->lcd->drawing, box_index(&trial.now.drawing.geometry, part->box, 0));

        require((found && found->key == part->key) || boxes_overlap(part->box, action->box) ||
                    boxes_are_equal(part->box, box_of_screen(&trial.now.drawing.geometry)),
                "a killed program took another part with it");
    }
    require_ok(action_run(action, trial.rig->lcd));
    require_ok(icelcd_wait(trial.rig->lcd));

    /* A part in the box began with either program. */
    const struct drawing *drawing = &trial.rig->lcd->drawing;
    const struct frame glass = rig_glass(trial.rig);

    for (size_t index = 0; index < geometry_cells(&drawing->geometry); index++)
        require(drawing_part_at(drawing, index) ||
                    (frames_agree_at(&glass, rig_sent(trial.rig), index) &&
                     (box_holds(&drawing->geometry, action->box, index) ||
                      !is_plain(&trial.now.drawing, index) ||
                      cells_are_equal(&trial.now.drawing.cells[index], &drawing->cells[index]))),
                "the program after a killed one shows something else");
}

static bool may_be_lost(const struct part *part)
{
    return part->kind == PART_CLIP || part->kind == PART_LOOP;
}

static void check_restart(uint64_t *seed)
{
    struct rig *rig = trial.rig;
    const bool takes_turns = random_below(seed, 2);
    bool has_lost_clip = false;

    if (takes_turns)
        require_ok(icelcd_end_turn(rig->lcd));
    rig->board.startup_rom = random_below(seed, 2) ? trial.saved : NULL;
    rig_inject(rig, random_below(seed, 4) ? FAULT_FPGA_RESET : FAULT_USB_UNPLUG, 0);
    while (!rig->board.is_powered || !rig->board.is_done)
        rig_run_ms(rig, 10);
    require_ok(takes_turns ? icelcd_begin_turn(rig->lcd) : icelcd_reconnect(rig->lcd, 0));
    require(!takes_turns || icelcd_changes(rig->lcd) == ICELCD_CHANGE_RESTART,
            "no restart is told");
    look(false);
    for (size_t at = 0; at < trial.before.drawing.part_count; at++) {
        const struct part *part = &trial.before.drawing.parts[at];

        has_lost_clip |= !sight_find(&trial.now, part);
        require(sight_find(&trial.now, part) || may_be_lost(part), "a part was not restored");
    }
    for (size_t index = 0; index < GEOMETRY_MAX_CELLS; index++)
        require(
            cells_are_equal(&trial.before.drawing.cells[index], &trial.now.drawing.cells[index]),
            "a cell was not restored");
    require(memcmp(&trial.before.idle, &trial.now.idle, sizeof trial.now.idle) == 0,
            "the idle rule was not restored");
    require(has_lost_clip || look_the_same(&trial.before, &trial.now), "it came back different");
}

static void check_sequence(uint32_t number)
{
    uint64_t seed = number;

    trial.number = number;
    random_below(&seed, 1);
    for (size_t at = 0; at < COUNT_OF(trial.actions); at++)
        trial.actions[at] = action_random(&trial.rig->lcd->drawing.geometry, &seed);
    run_actions(true, seed);
    run_actions(false, seed + 1);
    check_standing();
    if (random_below(&seed, 2))
        check_restart(&seed);
    else
        check_kill(&seed);
}

/* Something unlike any sequence's scene, for the board to start with. */
static void save_other_scene(struct rig *rig)
{
    rig_ok(rig, icelcd_scroll(rig->lcd, 3, 1, 6, "saved and scrolling"));
    rig_ok(rig, icelcd_set_idle(rig->lcd, 999, 7, "saved"));
    rig_show(rig);
    rig_ok(rig, icelcd_export_startup(rig->lcd, trial.saved, &(size_t){0}));
}

void rules_check(uint32_t first_sequence, uint32_t count)
{
    for (uint32_t display = 0; display < COUNT_OF(displays); display++) {
        trial.rig = rig_start(displays[display]);
        save_other_scene(trial.rig);
        for (uint32_t number = first_sequence; number < first_sequence + count; number++)
            if (number % COUNT_OF(displays) == display)
                check_sequence(number);
        rig_stop(trial.rig);
    }
}
