/* One `icelcd serve` on the virtual board, with LCDd, lcd4linux and others coming and going. */
#include "host/cli/commands/commands.h"
#include "tests/support/rig.h"
#include "tests/support/testing.h"

#include <arpa/inet.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

enum { STEP_MS = 10, DEADLINE_STEPS = 3000, PATH_BYTES = 64 };

#define EVENTUALLY(condition)                                                                      \
    for (int step = 0; !(condition); step++, poll(NULL, 0, STEP_MS))                               \
        if (step == DEADLINE_STEPS)                                                                \
    fail_msg("never true: %s\n%s", #condition, look().text)

struct sight {
    char text[512];
    struct lcd_controller model;
    uint8_t backlight_level;
};

static struct rig *rig;
static pthread_t server;
static int server_status;
static pid_t client;
static char folder[] = "/tmp/icelcd-test-XXXXXX";
static char clients_folder[PATH_MAX];
static char link_path[PATH_BYTES];
static char config_path[PATH_BYTES];
static pthread_mutex_t sight_lock = PTHREAD_MUTEX_INITIALIZER;
static struct sight sight;

static void watch(struct rig *watched, struct usb_call *call)
{
    (void)call;
    pthread_mutex_lock(&sight_lock);
    snprintf(sight.text, sizeof sight.text, "%s", rig_screen(watched));
    sight.model = watched->model->controller;
    sight.backlight_level = rig_sent(watched)->modes.backlight_level;
    pthread_mutex_unlock(&sight_lock);
}

static struct sight look(void)
{
    pthread_mutex_lock(&sight_lock);
    const struct sight seen = sight;
    pthread_mutex_unlock(&sight_lock);
    return seen;
}

static bool shows(const char *text)
{
    const struct sight seen = look();

    return strstr(seen.text, text);
}

/* One row of dots of the glyph in a cell; -1 if it holds no glyph. */
static int glyph_row(int row, int column, int y)
{
    const struct sight seen = look();
    const struct geometry size = geometry_of(0);
    const uint8_t code =
        seen.model.ddram[geometry_address(&size, geometry_index(&size, row, column))];

    return code < ICELCD_GLYPH_SLOTS ? seen.model.cgram[8 * code + y] & 0x1F : -1;
}

static void *serve(void *context)
{
    struct cli cli = {.lcd = rig->lcd, .command = &command_serve, .option_values = {link_path}};

    server_status = command_serve.run(&cli);
    return context;
}

static int start_server(void **state)
{
    const char *build = getenv("BUILD");
    char clients[PATH_MAX];

    (void)state;
    snprintf(clients, sizeof clients, "%s/clients", build ? build : "build");
    assert_non_null(realpath(clients, clients_folder));
    assert_non_null(mkdtemp(folder));
    snprintf(link_path, sizeof link_path, "%s/lcd", folder);
    snprintf(config_path, sizeof config_path, "%s/conf", folder);
    rig = rig_power_on((struct rig_options){0});
    rig_run_ms(rig, 100);
    rig->after_usb_call = watch;
    /* A background job inherits it as ignored, and the server would leave it so. */
    signal(SIGINT, SIG_DFL);
    assert_int_equal(pthread_create(&server, NULL, serve, NULL), 0);
    EVENTUALLY(access(link_path, F_OK) == 0);
    return 0;
}

static int stop_client(void **state)
{
    (void)state;
    if (client && kill(client, SIGTERM) == 0)
        waitpid(client, NULL, 0);
    client = 0;
    unlink(config_path);
    return 0;
}

/* A shipped configuration, with this port, the unpacked LCDd drivers, and a fixed CPU load. */
static void copy_config(const char *shipped_path)
{
    FILE *shipped = fopen(shipped_path, "r");
    const int copy = open(config_path, O_WRONLY | O_CREAT | O_TRUNC, 0600);
    char line[256];
    char drivers[PATH_MAX + 16];

    assert_true(shipped && copy >= 0);
    snprintf(drivers, sizeof drivers, "%s/drivers/", clients_folder);

    const char *const changes[][2] = {{"/tmp/icelcd", link_path},
                                      {"/usr/lib/x86_64-linux-gnu/lcdproc/", drivers},
                                      {"proc_stat::cpu('busy', 500)", "24"}};

    while (fgets(line, sizeof line, shipped)) {
        const char *rest = line;

        for (size_t at = 0; at < COUNT_OF(changes); at++) {
            const char *found = strstr(rest, changes[at][0]);

            if (found) {
                dprintf(copy, "%.*s%s", (int)(found - rest), rest, changes[at][1]);
                rest = found + strlen(changes[at][0]);
            }
        }
        dprintf(copy, "%s", rest);
    }
    fclose(shipped);
    close(copy);
}

/* $0 is the configuration and $1 the clients' folder. There is no D-Bus for lcd4linux to join. */
static void start_client(const char *shipped_config, char *command)
{
    char *words[] = {"sh", "-c", command, config_path, clients_folder, NULL};
    char *variables[] = {"DBUS_SYSTEM_BUS_ADDRESS=none", "DBUS_SESSION_BUS_ADDRESS=none", NULL};

    copy_config(shipped_config);
    assert_int_equal(posix_spawn(&client, "/bin/sh", NULL, NULL, words, variables), 0);
}

/* Start LCDd on a free port of the loopback interface, and connect to it. */
static int start_lcdd(void)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t address_bytes = sizeof address;
    const int probe = socket(AF_INET, SOCK_STREAM, 0);
    const int connection = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    char command[128];

    assert_int_equal(bind(probe, (struct sockaddr *)&address, address_bytes), 0);
    assert_int_equal(getsockname(probe, (struct sockaddr *)&address, &address_bytes), 0);
    close(probe);
    snprintf(command, sizeof command, "exec \"$1\"/LCDd -c \"$0\" -a 127.0.0.1 -p %d >&2",
             ntohs(address.sin_port));
    start_client("host/examples/LCDd.conf", command);
    EVENTUALLY(connect(connection, (struct sockaddr *)&address, address_bytes) == 0);
    return connection;
}

TEST(lcdd_shows_text_a_degree_sign_a_bar_and_icons_and_works_the_backlight)
{
    const int lcdd = start_lcdd();

    dprintf(lcdd, "hello\nscreen_add s\nscreen_set s -heartbeat off -priority foreground\n"
                  "widget_add s t string\nwidget_set s t 1 1 {Room 21.5\260C}\n"
                  "widget_add s b hbar\nwidget_set s b 1 2 13\n"
                  "widget_add s i icon\nwidget_set s i 1 3 ARROW_RIGHT\n"
                  "widget_add s h icon\nwidget_set s h 3 3 HEART_FILLED\n");
    EVENTUALLY(shows("Room 21.5°C\n██") && shows("\n→ "));
    EVENTUALLY(glyph_row(1, 2, 3) == 0x1C && glyph_row(2, 2, 1) == 0x15);
    assert_int_equal(look().backlight_level, 0xFF);
    dprintf(lcdd, "screen_set s -backlight off\n");
    EVENTUALLY(look().backlight_level == 0);
    close(lcdd);
}

TEST(lcd4linux_shows_text_a_bar_and_an_icon_and_lights_the_backlight)
{
    char program[sizeof clients_folder + sizeof "/lcd4linux"];

    /* Some systems have none. */
    snprintf(program, sizeof program, "%s/lcd4linux", clients_folder);
    if (access(program, X_OK) != 0)
        skip();
    start_client("host/examples/lcd4linux.conf", "exec \"$1\"/lcd4linux -F -q -f \"$0\" >&2");
    EVENTUALLY(shows("Linux ") && shows("\nCPU  24% ██") && shows("\nRAM ") && shows("\nUp "));
    EVENTUALLY(glyph_row(1, 11, 3) == 0x1C); /* 24% of 55 dots is 13 */
    EVENTUALLY(glyph_row(0, 19, 2) == 0x1F);
    EVENTUALLY(glyph_row(0, 19, 2) == 0x0A);
    assert_int_equal(look().backlight_level, 0xFF);
}

static int open_and_write(const char *bytes)
{
    const int port = open(link_path, O_RDWR | O_NOCTTY);

    assert_int_equal(dprintf(port, "%s", bytes), strlen(bytes));
    return port;
}

static bool port_is_raw(void)
{
    const int port = open_and_write("");
    struct termios settings;
    const bool is_raw = tcgetattr(port, &settings) == 0 && !(settings.c_oflag & OPOST);

    close(port);
    return is_raw;
}

TEST(a_client_that_leaves_mid_command_does_not_harm_the_next)
{
    const int leaver = open_and_write("\fgone\3766\376N\1");
    struct termios settings;
    uint8_t reply = 0;

    EVENTUALLY(shows("gone\n"));
    tcgetattr(leaver, &settings);
    settings.c_oflag |= OPOST;
    tcsetattr(leaver, TCSANOW, &settings);
    close(leaver);
    EVENTUALLY(port_is_raw());

    struct pollfd port = {.fd = open_and_write("\nnext client\3767"), .events = POLLIN};

    EVENTUALLY(shows("gone\nnext client\n") && poll(&port, 1, 0) == 1);
    assert_int_equal(read(port.fd, &reply, 1), 1);
    assert_int_equal(reply, 0x09);
    close(port.fd);
}

TEST(a_client_that_never_reads_its_replies_is_not_blocked)
{
    const int port = open_and_write("\f");

    for (int round = 0; round < 50000; round++)
        assert_int_equal(write(port, "\3765", 2), 2);
    dprintf(port, "still here");
    EVENTUALLY(shows("still here\n"));
    close(port);
}

TEST(a_stop_signal_ends_the_server_and_removes_its_link)
{
    raise(SIGINT);
    pthread_join(server, NULL);
    assert_int_equal(server_status, CLI_OK);
    assert_int_equal(rmdir(folder), 0);
    rig_stop(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(
            lcdd_shows_text_a_degree_sign_a_bar_and_icons_and_works_the_backlight, stop_client),
        cmocka_unit_test_teardown(lcd4linux_shows_text_a_bar_and_an_icon_and_lights_the_backlight,
                                  stop_client),
        cmocka_unit_test(a_client_that_leaves_mid_command_does_not_harm_the_next),
        cmocka_unit_test(a_client_that_never_reads_its_replies_is_not_blocked),
        cmocka_unit_test(a_stop_signal_ends_the_server_and_removes_its_link),
    };

    return cmocka_run_group_tests(tests, start_server, NULL);
}
