/*
 * ffmpeg never learns the file's name, in which it would find protocols and patterns: it gets the
 * open file as its standard input. It may use only readers that open no further files.
 */
#include "host/cli/play/ffmpeg.h"

#include "host/cli/signals.h"
#include "host/shared/clock.h"

#include <errno.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum { PATIENCE_SECONDS = 20, PATIENCE_MS = 1000 * PATIENCE_SECONDS };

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
    char line[256];
    const char *said = subprocess_first_message(&ffmpeg->process, line, sizeof line);

    /* Its lines start with the input's name, or with a part's name and address. */
    const char *part_end = said[0] == '[' ? strstr(said, "] ") : strstr(said, "stdin: ");
    const char *reason = part_end ? strchr(part_end, ' ') + 1 : said;

    if (strstr(said, "whitelist") || strstr(said, "matches no streams"))
        reason = "it holds no picture or video of its own";
    failure_describe(&ffmpeg->failure, "ffmpeg cannot play it: %s",
                     *reason ? reason : "it stopped without a word");
}

static ssize_t read_output(void *cookie, char *bytes, size_t count)
{
    struct ffmpeg *ffmpeg = cookie;

    if (!await_input(ffmpeg->process.output_fd, PATIENCE_MS)) {
        failure_describe(&ffmpeg->failure, "ffmpeg gave no picture for %d seconds",
                         PATIENCE_SECONDS);
        return -1;
    }

    const ssize_t got =
        subprocess_read(&ffmpeg->process, bytes, count, clock_now_ms() + PATIENCE_MS);

    if (got < 0 && !ffmpeg->failure.message[0])
        describe_failure(ffmpeg);
    return got < 0 ? -1 : got;
}

/* Gives 0 or an error number. */
static int spawn(struct subprocess *process, char *decoder, int input_fd)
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

    return subprocess_open(process, arguments, input_fd);
}

bool ffmpeg_start(struct ffmpeg *ffmpeg, FILE *file, const char *name)
{
    struct stat kind;

    *ffmpeg = (struct ffmpeg){0};
    if (fstat(fileno(file), &kind) != 0 || !S_ISREG(kind.st_mode))
        return failed(&ffmpeg->failure, false,
                      "ffmpeg takes other formats only from a file; for a stream use: ffmpeg -i - "
                      "-pix_fmt gray -f yuv4mpegpipe - | icelcd play -");

    ffmpeg->output = fopencookie(ffmpeg, "r", (cookie_io_functions_t){.read = read_output});

    const int error =
        ffmpeg->output ? spawn(&ffmpeg->process, decoder_for(name), fileno(file)) : errno;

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
    subprocess_stop(&ffmpeg->process);
    fclose(ffmpeg->output);
    ffmpeg->output = NULL;
}
