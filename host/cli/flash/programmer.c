#include "host/cli/flash/programmer.h"

#include "host/cli/cli.h"
#include "host/shared/clock.h"
#include "host/shared/subprocess.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/mman.h>
#include <unistd.h>

enum { LOG_TAIL_BYTES = 65536, SHOWN_LINES = 8, MAX_WORDS = 16 };

/* The numbers on a command line. */
struct numbers {
    char device[16], read_address[24], read_bytes[24];
};

/*
 * Both are aimed by USB address. For an iCE40, openFPGALoader 0.10 ignores --ftdi-serial and takes
 * the first FT2232H, and an index could mean another device in iceprog's older libusb.
 */
struct programmer {
    char *name;
    const char *package;
    const char *no_board_words; /* which it also says of one that is in use */
    void (*put_options)(const struct flash_job *job, struct numbers *numbers, char **words);
};

/* It would read a number with a leading zero as octal. */
static void put_openfpgaloader_options(const struct flash_job *job, struct numbers *numbers,
                                       char **words)
{
    char *const aim[] = {"--board", "ice40_generic", "--busdev-num", numbers->device, job->path};
    char *const writing[] = {"--write-flash", "--verify"};
    char *const reading[] = {"--dump-flash", "--offset", numbers->read_address, "--file-size",
                             numbers->read_bytes};

    snprintf(numbers->device, sizeof numbers->device, "%u:%u", job->usb_bus, job->usb_address);
    memcpy(mempcpy(words, aim, sizeof aim), job->read_bytes ? reading : writing,
           job->read_bytes ? sizeof reading : sizeof writing);
}

/* It compares the address as text, with three digits. */
static void put_iceprog_options(const struct flash_job *job, struct numbers *numbers, char **words)
{
    char *const reading[] = {"-o", numbers->read_address, "-R", numbers->read_bytes};
    char *const aim[] = {"-d", numbers->device, job->path};

    snprintf(numbers->device, sizeof numbers->device, "d:%03u/%03u", job->usb_bus,
             job->usb_address);
    memcpy(mempcpy(words, reading, job->read_bytes ? sizeof reading : 0), aim, sizeof aim);
}

static const struct programmer programmers[] = {
    {"openFPGALoader", "openfpgaloader", "unable to open ftdi device", put_openfpgaloader_options},
    {"iceprog", "fpga-icestorm", "Can't find iCE FTDI USB device", put_iceprog_options},
};

enum { PROGRAMMER_COUNT = sizeof programmers / sizeof *programmers };

const struct programmer *programmer_named(const char *name)
{
    for (size_t at = 0; at < PROGRAMMER_COUNT; at++)
        if (strcasecmp(programmers[at].name, name) == 0)
            return &programmers[at];
    return NULL;
}

const char *programmer_name(const struct programmer *programmer)
{
    return programmer->name;
}

/* Returns 0 or an errno value. */
static int start(const struct programmer *programmer, const struct flash_job *job, int log,
                 struct subprocess *process)
{
    struct numbers numbers;
    char *words[MAX_WORDS] = {programmer->name};
    const int no_input = open("/dev/null", O_RDONLY | O_CLOEXEC);

    if (no_input < 0)
        return errno;
    snprintf(numbers.read_address, sizeof numbers.read_address, "%zu", job->read_address);
    snprintf(numbers.read_bytes, sizeof numbers.read_bytes, "%zu", job->read_bytes);
    programmer->put_options(job, &numbers, words + 1);

    const int error = subprocess_start(process, words, no_input, log, log);

    close(no_input);
    return error;
}

static void read_tail(int log, char tail[LOG_TAIL_BYTES + 1])
{
    const off_t end = lseek(log, 0, SEEK_END);
    const ssize_t count =
        pread(log, tail, LOG_TAIL_BYTES, end > LOG_TAIL_BYTES ? end - LOG_TAIL_BYTES : 0);

    /* openFPGALoader pads some of its numbers with zero bytes. */
    for (ssize_t at = 0; at < count; at++)
        if (!tail[at])
            tail[at] = ' ';
    tail[count > 0 ? count : 0] = '\0';
}

static void show_last_lines(const char *name, char *text)
{
    const char *lines[SHOWN_LINES];
    char *rest = NULL;
    size_t count = 0;

    for (char *line = strtok_r(text, "\r\n", &rest); line; line = strtok_r(NULL, "\r\n", &rest))
        if (line[strspn(line, " ")])
            lines[count++ % SHOWN_LINES] = line;
    for (size_t at = count > SHOWN_LINES ? count - SHOWN_LINES : 0; at < count; at++)
        cli_say("%s: %s", name, lines[at % SHOWN_LINES]);
}

static int await_verdict(const struct flash_job *job, int log, struct subprocess *process)
{
    const char *name = job->programmer->name;
    const char *cure = job->read_bytes ? "nothing was written" : job->cure;
    char tail[LOG_TAIL_BYTES + 1];
    const bool was_in_time = subprocess_await(process, clock_now_ms() + (uint64_t)job->timeout_ms);

    subprocess_stop(process);
    read_tail(log, tail);
    /* openFPGALoader 0.10 says so, and still exits with 0. */
    if (was_in_time && process->wait_status == 0 && !strstr(tail, "Verification failed"))
        return CLI_OK;
    if (job->may_try_again && strstr(tail, job->programmer->no_board_words))
        return PROGRAMMER_FOUND_NO_BOARD;
    show_last_lines(name, tail);
    if (!was_in_time)
        return cli_fail("%s was stopped after %ld ms; %s", name, job->timeout_ms, cure);
    return cli_fail("%s failed; %s", name, cure);
}

static int run_first_found(struct flash_job *job, int log)
{
    for (size_t at = 0; at < PROGRAMMER_COUNT; at++) {
        const struct programmer *programmer = &programmers[at];
        struct subprocess process = {0};

        if (job->programmer && job->programmer != programmer)
            continue;

        const int error = start(programmer, job, log, &process);

        if (!error) {
            job->programmer = programmer;
            return await_verdict(job, log, &process);
        }
        /* A folder on PATH that may not be searched gives EACCES. */
        if (job->programmer || (error != ENOENT && error != EACCES))
            return cli_fail("cannot run %s: %s; it is in the Debian package %s", programmer->name,
                            strerror(error), programmer->package);
    }
    return cli_fail("found neither openFPGALoader nor iceprog; "
                    "install the Debian package openfpgaloader or fpga-icestorm");
}

int programmer_run(struct flash_job *job)
{
    const int log = memfd_create("programmer", MFD_CLOEXEC);

    if (log < 0)
        return cli_fail("cannot keep the programmer's output: %s", strerror(errno));

    const int exit_status = run_first_found(job, log);

    close(log);
    return exit_status;
}
