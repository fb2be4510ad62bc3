/* icelcd serve: a serial port that speaks the Matrix Orbital protocol. */
#include "host/cli/commands/commands.h"
#include "host/cli/input/follow.h"
#include "host/cli/serve/charset.h"
#include "host/cli/serve/port.h"

#include <string.h>

struct server {
    struct port port;
    struct orbital orbital;
    enum charset charset;
    bool has_lost_port;
};

static void feed(void *context, const uint8_t *bytes, size_t count)
{
    struct server *server = context;

    port_expect_hang_up(&server->port);
    for (size_t at = 0; at < count; at++) {
        const struct orbital_reply reply = orbital_take(&server->orbital, bytes[at]);

        if (reply.count)
            port_reply(&server->port, reply.bytes, reply.count);
    }
}

static bool hang_up(void *context)
{
    struct server *server = context;

    orbital_drop_command(&server->orbital);
    server->has_lost_port = !port_await_client(&server->port);
    return !server->has_lost_port;
}

static void draw(void *context, struct icelcd *lcd, int top_row, bool was_lost)
{
    struct server *server = context;

    (void)was_lost; /* every cell is drawn each time */
    orbital_draw(&server->orbital, server->charset, lcd, top_row);
}

static void resize(void *context, int rows, int columns)
{
    struct server *server = context;

    orbital_resize(&server->orbital, rows, columns);
}

/* The letters that Debian's LCDd.conf expects. */
static void take_key(void *context, enum icelcd_key key)
{
    static const uint8_t letters[] = {[ICELCD_KEY_UP] = 'C',
                                      [ICELCD_KEY_DOWN] = 'D',
                                      [ICELCD_KEY_ENTER] = 'E',
                                      [ICELCD_KEY_ESCAPE] = 'F'};
    const struct server *server = context;

    port_reply(&server->port, &letters[key], 1);
}

static int serve(const struct cli *cli, struct server *server, const char *link_path,
                 struct rows rows)
{
    stop_catch_signals();
    if (!port_open(&server->port, link_path))
        return CLI_FAILED;

    const struct stream stream = {.name = link_path,
                                  .fd = server->port.fd,
                                  .rows = rows,
                                  .context = server,
                                  .feed = feed,
                                  .hang_up = hang_up,
                                  .draw = draw,
                                  .resize = resize,
                                  .take_key = cli_option(cli, "keys") ? take_key : NULL};
    const int exit_status = follow(cli, &stream);

    port_close(&server->port);
    return server->has_lost_port ? CLI_FAILED : exit_status;
}

static int run(struct cli *cli)
{
    const char *link_path = cli_option(cli, "link");
    const char *charset = cli_option(cli, "charset");
    struct server server = {.charset = CHARSET_TEXT};

    if (!link_path || !*link_path)
        return cli_usage("serve needs --link PATH, the name under which clients find the port");
    if (charset && strcmp(charset, "a00") == 0)
        server.charset = CHARSET_A00;
    else if (charset && strcmp(charset, "text") != 0)
        return cli_usage("--charset takes text or a00, not '%s'", charset);

    struct rows rows;
    const int exit_status = follow_prepare(cli, &rows);

    if (exit_status)
        return exit_status;
    orbital_init(&server.orbital, rows.count, icelcd_columns(cli->lcd));
    return serve(cli, &server, link_path, rows);
}

const struct command command_serve = {
    .name = "serve",
    .summary = "act as a Matrix Orbital for LCDd or lcd4linux",
    .options = {{"link", "PATH", "where the serial port appears (required)"},
                {"charset", "NAME", "text (UTF-8 or Latin-1), or a00 for ROM codes"},
                FOLLOW_ROWS_OPTION,
                {"keys", NULL, "pass the board's keys on, for LCDd's menus"}},
    .reconnects = true,
    .run = run,
};
