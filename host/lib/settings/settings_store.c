/* Changing one setting in a file, so that a reader sees the old file or the new and never a mix. */
#include "host/lib/settings/settings_file.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LOCK_TRIES = 1000, LOCK_PAUSE_US = 10000 };

struct change {
    char name[64];
    const char *value; /* NULL to take the setting out */
};

static void write_span(FILE *out, const char *start, const char *end)
{
    fwrite(start, 1, (size_t)(end - start), out);
}

static void write_setting(FILE *out, const struct change *change)
{
    const char *quote = !*change->value || strpbrk(change->value, "#;") ? "\"" : "";

    fprintf(out, "%s = %s%s%s", change->name, quote, change->value, quote);
}

/* The first line that has the name takes the value. Of any others only the comments stay. */
static void write_changed(FILE *out, const struct settings_file *file, const struct change *change)
{
    const char *line_end = strstr(file->text, "\r\n") ? "\r\n" : "\n";
    bool was_found = false;
    bool lacks_line_end = false;

    for (struct settings_line line = {0}; settings_file_next(file, &line);) {
        const bool matches = strcmp(line.name, change->name) == 0;

        if (!matches) {
            write_span(out, line.start, line.next);
        } else if (change->value && !was_found) {
            write_setting(out, change);
            write_span(out, line.comment, line.next);
        } else if (line.comment < line.end) {
            write_span(out, line.comment + strspn(line.comment, " \t"), line.next);
        }
        was_found |= matches;
        lacks_line_end = line.next == line.end;
    }
    if (change->value && !was_found) {
        fputs(lacks_line_end ? line_end : "", out);
        write_setting(out, change);
        fputs(line_end, out);
    }
}

/* Returns an errno value. */
static int replace(const struct settings_file *file, const struct change *change)
{
    struct stat old = {.st_mode = 0644, .st_uid = (uid_t)-1, .st_gid = (gid_t)-1};
    char new_path[PATH_MAX + 8];

    snprintf(new_path, sizeof new_path, "%s.XXXXXX", file->path);
    if (file->exists && (stat(file->path, &old) != 0 || access(file->path, W_OK) != 0))
        return errno;

    const int fd = mkostemp(new_path, O_CLOEXEC);
    FILE *out = fd < 0 ? NULL : fdopen(fd, "w");

    if (!out)
        return errno;
    write_changed(out, file, change);

    /* Only root may give a file away, and anyone else's edit makes it their own. */
    const bool is_written = (fchown(fd, old.st_uid, old.st_gid) == 0 || errno == EPERM) &&
                            fchmod(fd, old.st_mode & ALLPERMS) == 0 && fflush(out) == 0 &&
                            !ferror(out) && fsync(fd) == 0 && rename(new_path, file->path) == 0;
    const int error = is_written ? 0 : errno;

    fclose(out);
    if (!is_written)
        unlink(new_path);
    return error;
}

static bool has_line(const struct settings_file *file, const char *name)
{
    for (struct settings_line line = {0}; settings_file_next(file, &line);)
        if (strcmp(line.name, name) == 0)
            return true;
    return false;
}

static enum icelcd_status cannot_write(const struct settings_file *file, int error,
                                       struct failure *failure)
{
    return failed(failure, ICELCD_ERR_FILE, "cannot write %s: %s%s", file->path, strerror(error),
                  error == EACCES && geteuid() ? "; the system's file takes sudo" : "");
}

/* The folder is locked, since the file is replaced. Gives its descriptor, or -1 and errno. */
static int lock_folder(const char *path, bool may_create)
{
    char copy[PATH_MAX];

    snprintf(copy, sizeof copy, "%s", path);

    const char *folder = dirname(copy);

    if (may_create)
        mkdir(folder, 0700);

    const int fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

    /* A file system that has no locks gives another error, and is used without. */
    for (int tries = 1; fd >= 0 && flock(fd, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
         tries++) {
        if (tries == LOCK_TRIES) {
            close(fd);
            errno = EWOULDBLOCK;
            return -1;
        }
        usleep(LOCK_PAUSE_US);
    }
    return fd;
}

static enum icelcd_status change_file(struct settings_file *file, const struct change *change,
                                      struct failure *failure)
{
    const int folder_fd = lock_folder(file->path, change->value != NULL);
    int error = folder_fd < 0 && (change->value || errno != ENOENT) ? errno : 0;

    if (error == EWOULDBLOCK)
        return failed(failure, ICELCD_ERR_FILE,
                      "cannot write %s: another program has kept its folder locked for %d seconds; "
                      "'lslocks' names it",
                      file->path, LOCK_TRIES * LOCK_PAUSE_US / 1000000);

    enum icelcd_status status = settings_file_read(file, failure);

    /* An unknown name may be taken out if it is there, since the command warns of it. */
    if (!status && !change->value && !has_line(file, change->name))
        status = settings_check_name(change->name, failure);
    else if (!status && !error)
        error = replace(file, change);
    free(file->text);
    if (folder_fd >= 0)
        close(folder_fd);
    return error ? cannot_write(file, error, failure) : status;
}

/* The value as the library spells it, if a line can hold that. */
static enum icelcd_status spell(const char *name, const char *value, char text[SETTING_TEXT_BYTES],
                                struct failure *failure)
{
    struct settings trial;

    settings_init(&trial);

    const enum icelcd_status status = settings_set(&trial, name, value, ICELCD_FROM_FILE, failure);

    if (status)
        return status;
    settings_get(&trial, name, text);
    if (strpbrk(text, "\r\n\"'") || strstr(text, " #") || strstr(text, " ;"))
        return failed(failure, ICELCD_ERR_SETTING,
                      "a value in the file cannot hold quotes, line ends or a comment");
    return ICELCD_OK;
}

enum icelcd_status settings_file_store(bool is_system, const char *name, const char *value,
                                       struct failure *failure)
{
    char spelling[SETTING_TEXT_BYTES], target[PATH_MAX];
    struct change change = {.value = value ? spelling : NULL};
    struct settings_file file;
    struct stat kind;

    snprintf(change.name, sizeof change.name, "%s", name);
    settings_fold_name(change.name);

    const enum icelcd_status status =
        value ? spell(change.name, value, spelling, failure) : ICELCD_OK;

    if (status)
        return status;
    if (!settings_file_locate(&file, is_system))
        return failed(failure, ICELCD_ERR_FILE,
                      "this user has no home; set HOME, or name a file with ICELCD_CONFIG");
    /* A link stays a link. */
    if (realpath(file.path, target))
        memcpy(file.path, target, strlen(target) + 1);
    if (strcmp(file.path, "/dev/null") == 0)
        return failed(failure, ICELCD_ERR_FILE,
                      "ICELCD_CONFIG is /dev/null, as it is under icelcd-sim; run this outside "
                      "icelcd-sim, or name a plain file with ICELCD_CONFIG");
    if (lstat(file.path, &kind) == 0 && !S_ISREG(kind.st_mode))
        return failed(failure, ICELCD_ERR_FILE,
                      "%s is not a plain file; name one with ICELCD_CONFIG", file.path);
    return change_file(&file, &change, failure);
}
