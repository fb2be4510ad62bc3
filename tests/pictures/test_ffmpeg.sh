#!/bin/sh
# icelcd play on the formats that it hands to ffmpeg.
. "$(dirname "$0")/../support/check.sh"

needs_ffmpeg() { command -v ffmpeg >/dev/null || skip 'no ffmpeg'; }

left_half=██████████

# Two pixels, of which the left is black.
write_picture() { printf 'P5\n2 1\n255\n\0\377' >"./$1"; }

# fake_ffmpeg SCRIPT: put it first on PATH.
fake_ffmpeg() {
    mkdir bin
    printf '#!/bin/sh\n%s\n' "$1" >bin/ffmpeg
    chmod +x bin/ffmpeg
    PATH=$PWD/bin:$PATH
}

test_a_name_is_never_a_protocol_a_pattern_or_an_option() {
    needs_ffmpeg
    for name in 'concat:a|b' 'a%03d.pgm' '-i $(x).m3u8'; do
        write_picture "$name"
        exits 0 icelcd-sim --screen screen -- icelcd play --fit stretch -- "$name"
        rows_are screen $left_half
    done
}

test_transparency_is_kept() {
    needs_ffmpeg
    printf 'P7\nWIDTH 2\nHEIGHT 1\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\n\0\0\0\377\0\0\0\0' >logo.pam
    exits 0 icelcd-sim --screen screen -- icelcd play --fit stretch logo.pam
    rows_are screen $left_half
}

test_a_playlist_is_refused() {
    needs_ffmpeg
    write_picture other.pgm
    printf 'ffconcat version 1.0\nfile other.pgm\n' >list
    exits 1 icelcd play list
    holds err 'list: ffmpeg cannot play it: it holds no picture'
}

test_ffmpegs_failure_is_noticed_though_the_parent_ignores_sigchld() {
    echo 'no picture' >notes
    exits 1 env --ignore-signal=CHLD icelcd play notes
    holds err 'ffmpeg cannot play it'
}

test_without_ffmpeg_the_message_names_what_to_install() {
    write_picture picture
    exits 1 env PATH="$build/bin" icelcd play picture
    holds err 'apt install ffmpeg'
}

test_a_pipe_is_told_how_to_convert() {
    exits 1 sh -c 'echo some text | icelcd play -'
    holds err 'yuv4mpegpipe'
}

test_an_ffmpeg_that_fails_midway_is_reported_and_the_last_picture_stays() {
    fake_ffmpeg 'printf "YUV4MPEG2 W2 H1 Cmono\nFRAME\n\0\377"; echo disk on fire >&2; exit 1'
    write_picture picture
    exits 1 icelcd-sim --screen screen -- icelcd play --fit stretch picture
    holds err 'picture: ffmpeg cannot play it: disk on fire'
    rows_are screen $left_half
}

run_tests
