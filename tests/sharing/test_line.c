/* The waiting line, on a file that stands for a board's device node. */
#include "host/lib/link/waiting_line.h"
#include "host/shared/clock.h"
#include "tests/support/testing.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

static const struct wait_rule a_minute = {.wait_ms = 60000};

static struct waiting_line join(int node, const struct wait_rule *rule)
{
    struct waiting_line line;
    char path[32];

    snprintf(path, sizeof path, "/proc/self/fd/%d", node);
    waiting_line_init(&line, rule);
    waiting_line_join(&line, open(path, O_RDWR | O_CLOEXEC));
    return line;
}

/* With no ticket ahead. The time for which the board has been free is kept out of it. */
static bool is_first(const struct waiting_line *line)
{
    struct flock64 ahead = {.l_type = F_RDLCK, .l_len = line->ticket};

    return fcntl64(line->node_fd, F_OFD_GETLK, &ahead) == 0 && ahead.l_type == F_UNLCK;
}

static pid_t start_holder(int node)
{
    int ready[2];

    assert_int_equal(pipe(ready), 0);

    const pid_t holder = fork();

    if (holder == 0) {
        struct waiting_line line = join(node, NULL);

        waiting_line_hold(&line);
        close(ready[1]);
        sleep(60);
        _exit(0);
    }
    close(ready[1]);
    assert_int_equal(read(ready[0], &(char){0}, 1), 0);
    close(ready[0]);
    return holder;
}

TEST(each_board_has_a_line_in_the_order_of_arrival)
{
    const int node = memfd_create("node", 0), other_node = memfd_create("node", 0);
    struct waiting_line first = join(node, &a_minute), second = join(node, &a_minute);
    struct waiting_line elsewhere = join(other_node, &a_minute);

    assert_true(is_first(&first) && is_first(&elsewhere));
    assert_false(is_first(&second));
    waiting_line_leave(&first);
    first = join(node, &a_minute);
    assert_true(is_first(&second));
    assert_false(is_first(&first));
}

TEST(whoever_comes_later_holds_back_but_not_for_ever)
{
    const int node = memfd_create("node", 0);
    const uint64_t started_ms = clock_now_ms();

    join(node, &a_minute);

    struct waiting_line later = join(node, &a_minute);

    assert_true(waiting_line_await_try(&later));
    assert_true(clock_now_ms() - started_ms >= 100);
}

static bool count_down(enum icelcd_status cause, void *left)
{
    return cause == ICELCD_ERR_IN_USE && --*(int *)left > 0;
}

TEST(a_holder_is_known_and_keeps_others_back_until_it_is_killed)
{
    const int node = memfd_create("node", 0);
    const pid_t holder = start_holder(node);
    int asks_left = 3;
    struct waiting_line line = join(node, &(struct wait_rule){60000, count_down, &asks_left});

    assert_int_equal(waiting_line_holder(&line), holder);
    assert_false(waiting_line_await_try(&line));
    assert_int_equal(asks_left, 0);
    kill(holder, SIGKILL);
    waitpid(holder, NULL, 0);
    assert_int_equal(waiting_line_holder(&line), 0);
    assert_true(waiting_line_may_try(&line));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_board_has_a_line_in_the_order_of_arrival),
        cmocka_unit_test(whoever_comes_later_holds_back_but_not_for_ever),
        cmocka_unit_test(a_holder_is_known_and_keeps_others_back_until_it_is_killed),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
