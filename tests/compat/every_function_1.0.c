/* Calls every function of release 1.0, and prints what no later library may change. */
#include <icelcd.h>
#include <stdio.h>
#include <string.h>

#define SHOW(call) printf("%s = %ld\n", #call, (long)(call))

enum { GUARD = 0xA5 };

static const uint8_t heart[ICELCD_CELL_HEIGHT_DOTS] = {0, 10, 31, 31, 31, 14, 4, 0};

/* By their dots, since which slot a shape gets is not promised. */
static void show_cells(struct icelcd *lcd)
{
    for (int row = 0; row < icelcd_rows(lcd); row++) {
        for (int column = 0; column < icelcd_columns(lcd); column++) {
            uint8_t dots[ICELCD_CELL_HEIGHT_DOTS] = {0};

            printf(" %d:", icelcd_get_cell(lcd, row, column, NULL, dots));
            for (size_t line = 0; line < sizeof dots; line++)
                printf("%02X", dots[line]);
        }
        putchar('\n');
    }
    SHOW(icelcd_approximated_count(lcd));
    SHOW(icelcd_clear(lcd));
}

static void use_settings(struct icelcd *lcd)
{
    SHOW(strncmp(icelcd_version(), "1.", 2));
    for (size_t index = 0; index < 18; index++) {
        const char *name = icelcd_setting_name(index);

        printf("%s = %s, %d\n", name, icelcd_get(lcd, name), icelcd_setting_help(index) != NULL);
    }
    SHOW(icelcd_set(lcd, "osc-khz", "250"));
    SHOW(icelcd_set(lcd, "size", "enormous"));
    SHOW(strstr(icelcd_message(lcd), "enormous") != NULL);
    SHOW(icelcd_send(lcd));
    SHOW(icelcd_send(NULL));
}

static void use_text(struct icelcd *lcd)
{
    SHOW(icelcd_print(lcd, 0, 15, "Grüße 21.5°C\né"));
    SHOW(icelcd_print(lcd, 4, 0, "off the screen"));
    SHOW(icelcd_write(lcd, 2, 2, "caf\xE9 and no more", 4));
    SHOW(icelcd_legacy_byte_count(lcd));
    SHOW(icelcd_printf(lcd, 2, 8, "%03d", 7));
    SHOW(icelcd_field(lcd, 3, 0, 7, ICELCD_CENTRE, "mid"));
    SHOW(icelcd_fieldf(lcd, 3, 8, 4, ICELCD_RIGHT, "%s", "too long"));
    SHOW(icelcd_cut_count(lcd));
    SHOW(icelcd_text_cells("e\u0301té"));
    SHOW(icelcd_marquee(lcd, 3, 13, 6, "round and round", 3));
    show_cells(lcd);
}

static void use_widgets(struct icelcd *lcd)
{
    static const double values[] = {0, 4, 8, 4};

    SHOW(icelcd_hbar(lcd, 0, 0, 4, 13));
    SHOW(icelcd_vbar(lcd, 0, 5, 2, 11));
    SHOW(icelcd_sparkline(lcd, 3, 0, 4, values, 4, 0, 8));
    show_cells(lcd);
    SHOW(icelcd_big_digits(lcd, 0, 0, 4, "4:2"));
    show_cells(lcd);
}

/* Within eight cells, where a picture is exact. */
static void use_canvas(struct icelcd *lcd)
{
    static const uint8_t dots[] = {1, 0, 1, 0, 1, 0};

    SHOW(icelcd_canvas_width_dots(lcd));
    SHOW(icelcd_canvas_height_dots(lcd));
    SHOW(icelcd_rectangle(lcd, 0, 0, 20, 16, true));
    SHOW(icelcd_line(lcd, 0, 0, 19, 15, true));
    SHOW(icelcd_circle(lcd, 10, 8, 6, true));
    SHOW(icelcd_pixel(lcd, 0, 0, false));
    show_cells(lcd);
    SHOW(icelcd_fill_rectangle(lcd, 1, 1, 6, 4, true));
    SHOW(icelcd_fill_circle(lcd, 14, 4, 3, true));
    SHOW(icelcd_blit(lcd, 1, 10, 3, 2, dots, 3));
    SHOW(icelcd_draw_text(lcd, 7, 8, 6, "ok"));
    show_cells(lcd);
}

static void use_cells(struct icelcd *lcd)
{
    static const uint8_t codes[] = {'A', 3, 0xDF};
    static const uint8_t stripes[ICELCD_CELL_HEIGHT_DOTS] = {21, 21, 21, 21, 21, 21, 21, 21};

    SHOW(icelcd_define_glyph(lcd, 3, heart));
    SHOW(icelcd_define_glyph(lcd, ICELCD_GLYPH_SLOTS, heart));
    SHOW(icelcd_release_glyph(lcd, 4));
    SHOW(icelcd_put_codes(lcd, 0, 4, codes, sizeof codes));
    SHOW(icelcd_put_ddram(lcd, 0x45, codes, sizeof codes));
    SHOW(icelcd_put_shape(lcd, 2, 5, stripes, '#'));
    SHOW(icelcd_move_cursor(lcd, 1, 9));
    SHOW(icelcd_show_cursor(lcd, true, false));
    SHOW(icelcd_show_display(lcd, true));
    SHOW(icelcd_set_shift(lcd, 2));
    SHOW(icelcd_set_backlight(lcd, 0));
}

static void show_device(const struct icelcd_device *device, void *context)
{
    fprintf(context, "%s, %s, %s, %d, %d\n", device->id, device->product, device->serial,
            device->is_icebreaker, device->is_accessible);
}

/* The byte after each structure shows a library that fills in more than its caller has. */
static void use_reports(struct icelcd *lcd)
{
    struct {
        struct icelcd_report report;
        uint8_t after_report;
        struct icelcd_line_test lines;
        uint8_t after_lines;
    } room;

    memset(&room, GUARD, sizeof room);
    SHOW(icelcd_test_lines(lcd, &room.lines, sizeof room.lines));
    SHOW(icelcd_query(lcd, &room.report, sizeof room.report));
    SHOW(room.after_report == GUARD && room.after_lines == GUARD);
    SHOW(room.lines.display_answers && room.lines.osc_khz > 260 && room.lines.osc_khz < 280);
    SHOW(room.lines.stuck_low_mask | room.lines.stuck_high_mask | room.lines.bridged_mask);
    SHOW(room.report.clock_hz);
    SHOW(room.report.frames_shown > 0 && room.report.uptime_us > 0);
    SHOW(room.report.frames_waiting + room.report.link_errors + room.report.backpack_address);
    SHOW(room.report.has_settings && !room.report.busy_flag_stuck && !room.report.backpack_missing);
}

static void use_board(struct icelcd *lcd)
{
    struct icelcd *second = icelcd_new();

    SHOW(icelcd_list(lcd, show_device, stdout));
    SHOW(icelcd_open(lcd));
    SHOW(icelcd_open(second));
    icelcd_free(second);
    SHOW(icelcd_print(lcd, 3, 4, "queued"));
    SHOW(icelcd_frame_cost_us(lcd) > 0);
    SHOW(icelcd_queue(lcd, 2000));
    SHOW(icelcd_wait(lcd));
    use_cells(lcd);
    SHOW(icelcd_send(lcd));
    SHOW(icelcd_wait(lcd));
    use_reports(lcd);
    SHOW(icelcd_reconnect(lcd, 100));
    SHOW(icelcd_wait(lcd));
}

int main(void)
{
    struct icelcd *lcd = icelcd_new();

    use_settings(lcd);
    use_text(lcd);
    use_widgets(lcd);
    use_canvas(lcd);
    use_board(lcd);
    icelcd_free(lcd);

    lcd = icelcd_new();
    SHOW(icelcd_attach(lcd));
    SHOW(icelcd_read_back(lcd));
    puts(icelcd_get(lcd, "osc-khz"));
    show_cells(lcd);
    icelcd_free(lcd);
    return 0;
}
