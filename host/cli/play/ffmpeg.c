/*
 * ffmpeg never learns the file's name, in which it would find protocols and patterns: it gets the
 * open file as its standard input. It may use only readers that open no further files.
 */
#include "host/cli/play/ffmpeg.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PATIENCE_SECONDS = 20, EXIT_POLL_MS = 10, READ_END = 0, WRITE_END = 1 };

static char readers[] =
    "apng,asf,av1,avi,dv,fits,flic,flv,h263,h264,hevc,ico,iff,ivf,m4v,matroska,mov,mpeg,mpegts,"
    "mpegvideo,mxf,nut,obu,ogg,rm,swf,vc1,wtv,bmp_pipe,dds_pipe,dpx_pipe,exr_pipe,hdr_pipe,"
    "j2k_pipe,jpegxl_pipe,pam_pipe,pbm_pipe,pcx_pipe,pfm_pipe,pgm_pipe,ppm_pipe,psd_pipe,qoi_pipe,"
    "sgi_pipe,sunrast_pipe,svg_pipe,tiff_pipe,webp_pipe,xbm_pipe,xpm_pipe,xwd_pipe";

/* These formats can be told only by their file's ending. */
static const struct {
    const char *ending;
    char *decoder;
} unmarked[] = {{".tga", "targa"}, {".pam", "pam"}};

static char *decoder_for(const char *name)
{
    const char *ending = strrchr(name, '.');

    for (size_t at = 0; ending && at < sizeof unmarked / sizeof *unmarked; at++)
        if (strcasecmp(ending, unmarked[at].ending) == 0)
            return unmarked[at].decoder;
    return NULL;
}

static void describe_failure(struct ffmpeg *ffmpeg)
{
    char said[256] = "";

    if (read(ffmpeg->errors_fd, said, sizeof said - 1) > 0)
        said[strcspn(said, "\n")] = '\0';

    /* Its lines start with the input's name, or with a part's name and address. */
    const char *part_end = said[0] == '[' ? strstr(said, "] ") : strstr(said, "stdin: ");
    const char *reason = part_end ? strchr(part_end, ' ') + 1 : said;

    if (strstr(said, "whitelist") || strstr(said, "matches no streams"))
        reason = "it holds no picture or video of its own";
    failure_describe(&ffmpeg->failure, "ffmpeg cannot play it: %s",
                     *reason ? reason : "it stopped without a word");
}

static bool has_ended_well(struct ffmpeg *ffmpeg)
{
    int status = 0;

    for (int waited_ms = 0; ffmpeg->pid && waited_ms < PATIENCE_SECONDS * 1000;
         waited_ms += EXIT_POLL_MS) {
        if (waitpid(ffmpeg->pid, &status, WNOHANG) == 0)
            poll(NULL, 0, EXIT_POLL_MS);
        else
            ffmpeg->pid = 0;
    }
    if (ffmpeg->pid || status != 0)
        describe_failure(ffmpeg);
    return !ffmpeg->failure.message[0];
}

static ssize_t read_output(void *cookie, char *bytes, size_t count)
{
    struct ffmpeg *ffmpeg = cookie;
    struct pollfd watched = {.fd = ffmpeg->output_fd, .events = POLLIN};
    const int ready = poll(&watched, 1, PATIENCE_SECONDS * 1000);

    if (ready == 0)
        failure_describe(&ffmpeg->failure, "ffmpeg gave no picture for %d seconds",
                         PATIENCE_SECONDS);
    if (ready <= 0)
        return -1;

    const ssize_t got = read(ffmpeg->output_fd, bytes, count);

    return got != 0 || has_ended_well(ffmpeg) ? got : -1;
}

/* Gives 0 or an error number. */
static int spawn(pid_t *pid, char *decoder, int input_fd, int output_fd, int errors_fd)
{
    /* clang-format off */
    char *const arguments[] = {
        "ffmpeg", "-nostdin", "-v", "error", "-max_pixels", "70000000",
        decoder ? "-c:v" : "-protocol_whitelist", decoder ? decoder : "file",
        decoder ? "-f" : "-format_whitelist", decoder ? "image2" : readers,
        "-i", "file:/dev/stdin", "-map", "0:v:0",
        /* No glass has more dots than this, and a smaller stream is quicker. */
        "-vf", "scale='min(iw,960)':'min(ih,512)':flags=area",
        "-pix_fmt", "yuva444p", "-strict", "-1", "-f", "yuv4mpegpipe", "pipe:1", NULL,
    };
    /* clang-format on */
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);

    if (error)
        return error;
    error = posix_spawn_file_actions_adddup2(&actions, input_fd, STDIN_FILENO);
    if (!error)
        error = posix_spawn_file_actions_adddup2(&actions, output_fd, STDOUT_FILENO);
    if (!error)
        error = posix_spawn_file_actions_adddup2(&actions, errors_fd, STDERR_FILENO);
    if (!error)
        error = posix_spawnp(pid, arguments[0], &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

/* Gives 0 or an error number. Its messages are dropped, not waited for, once their pipe is full. */
static int connect_and_spawn(struct ffmpeg *ffmpeg, char *decoder, int input_fd)
{
    int output[2] = {-1, -1};
    int errors[2] = {-1, -1};
    int error = 0;

    if (pipe2(output, O_CLOEXEC) == 0 && pipe2(errors, O_CLOEXEC | O_NONBLOCK) == 0)
        ffmpeg->output = fopencookie(ffmpeg, "r", (cookie_io_functions_t){.read = read_output});
    error = ffmpeg->output
                ? spawn(&ffmpeg->pid, decoder, input_fd, output[WRITE_END], errors[WRITE_END])
                : errno;
    ffmpeg->output_fd = output[READ_END];
    ffmpeg->errors_fd = errors[READ_END];
    close(output[WRITE_END]);
    close(errors[WRITE_END]);
    return error;
}

bool ffmpeg_start(struct ffmpeg *ffmpeg, FILE *file, const char *name)
{
    struct stat facts;

    *ffmpeg = (struct ffmpeg){0};
    if (fstat(fileno(file), &facts) != 0 || !S_ISREG(facts.st_mode))
        return failed(&ffmpeg->failure, false,
                      "ffmpeg takes other formats only from a file; for a stream use: ffmpeg -i - "
                      "-pix_fmt gray -f yuv4mpegpipe - | icelcd play -");

    const int error = connect_and_spawn(ffmpeg, decoder_for(name), fileno(file));

    if (error == ENOENT)
        return failed(&ffmpeg->failure, false,
                      "other formats need ffmpeg; install it with: sudo apt install ffmpeg");
    return !error ||
           failed(&ffmpeg->failure, false, "ffmpeg cannot be started: %s", strerror(error));
}

void ffmpeg_stop(struct ffmpeg *ffmpeg)
{
    if (!ffmpeg->output)
        return;
    if (ffmpeg->pid > 0 && kill(ffmpeg->pid, SIGKILL) == 0)
        waitpid(ffmpeg->pid, NULL, 0);
    fclose(ffmpeg->output);
    close(ffmpeg->output_fd);
    close(ffmpeg->errors_fd);
    ffmpeg->output = NULL;
}
