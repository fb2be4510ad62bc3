# What release 1.0's command could do, for a mixed pair. Set $host and $engine first.
same() { same_as_release "$host" "$engine" "$@"; }

test_draws_on_every_wiring() {
    for wiring in 4bit 8bit 4bit-rw 8bit-rw backpack; do
        same "--wiring $wiring" "icelcd print 'Grüße 21.5°C' 'é € ł' '' last
            icelcd print --at 2,15 kept; icelcd cursor both --at 1,6"
        holds mixed '               kept'
    done
}

test_draws_on_every_size_module_and_rom() {
    set -- generic gdm2004d gdm2004d-fl nhd-0420e2z kd2040 gmd2040a kd2040 gdm2004d generic
    for size in 8x1 8x2 16x1 16x1-split 16x2 16x4 20x2 24x2 40x2; do
        same "--wiring 8bit --size $size --module $1 --rom a0$(($# % 2 * 2))" \
            'icelcd print é°0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ 2>/dev/null'
        holds mixed 012345
        shift
    done
}

# Only a picture shows the light, so the engine's own command gives the one to compare with.
test_sets_the_backlight() {
    for wiring in 4bit backpack; do
        session "$engine" "$engine" "--wiring $wiring --png lit.png" 'icelcd print hi'
        session "$engine" "$engine" "--wiring $wiring --png dark.png" 'icelcd print hi; icelcd backlight off'
        session "$host" "$engine" "--wiring $wiring --png mixed.png" 'icelcd print hi; icelcd backlight off'
        cmp dark.png mixed.png
        ! cmp lit.png mixed.png || fail "the light does not show in the picture"
    done
}

test_obeys_timing_settings() {
    same '--osc-khz 125' 'icelcd --osc-khz 125 --repair-ms off print slow'
    same '--module kd2040 --wiring 8bit' 'icelcd --osc-khz 270 --cycle-ns 2000 --pulse-ns 900 \
        --setup-ns 200 --hold-ns 100 --data-setup-ns 300 --read-delay-ns 400 --instruction-us 50 \
        --data-us 55 --clear-us 2000 --device virtual --reconnect-ms 100 print tuned'
    same '--wiring backpack --i2c-address 3F' 'icelcd --i2c-address 0x3F print named'
}

test_runs_the_other_commands() {
    printf 'YUV4MPEG2 W100 H32 F50:1 Cmono\nFRAME\n' >clip.y4m
    head -c 1600 /dev/zero >>clip.y4m
    head -c 1600 /dev/zero | tr '\0' '\377' >>clip.y4m
    same '' 'icelcd print gone; icelcd clear; icelcd play clip.y4m; icelcd list'
    same '' 'seq 6 | icelcd term'
    same '' 'icelcd chart --from B0 >/dev/null'
    session "$host" "$engine" '--wiring 8bit-rw' 'for demo in banner plasma cube spectrum dashboard
        do icelcd demo $demo --frames 3; done; icelcd bench --frames 5; icelcd doctor
        icelcd print done; icelcd status; icelcd status --json' >out
    holds out '"wiring": "8bit-rw"'
    holds out 'done                '
}

# The reply to "read module type" shows that the text before it has been taken.
test_serves_a_port() {
    same '' 'icelcd serve --link port >/dev/null 2>&1 &
        timeout 60 sh -c "until [ -e port ]; do sleep 0.1; done"
        { printf "\376Xserved\3767" >&0; timeout 60 head -c 1 >/dev/null; } <>port
        kill $!; wait'
    holds mixed served
}

test_survives_faults() {
    same '--fault spi-noise=0.0005@0 --fault stray-strobe@200 --run-ms 500' \
        'icelcd --repair-ms 200 print é healed'
    same '--fault fpga-reset@200' "icelcd demo dashboard --frames 8 2>/dev/null; icelcd print back"
}

test_names_a_broken_line() {
    exits 1 on_board "$host" "$engine" --wiring 8bit-rw --fault stuck-low=d2@0 -- icelcd doctor
    cat out err | grep -q DB2 || fail "doctor does not name DB2: $(cat out err)"
}
