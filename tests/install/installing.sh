# Sourced after check.sh by the tests that install, always into their own scratch folder.
version=$(icelcd --version | cut -d ' ' -f 2)

# make_goal GOAL VARIABLE=VALUE...: as a user would, with nothing left over from `make test`.
make_goal() {
    exits 0 env -u MAKEFLAGS -u MAKELEVEL -u DESTDIR -u LIBDIR -u PREFIX \
        make -C "$root" SETUP=no BUILD="${BUILD:-build}" "$@"
}

# install_here GOAL: under a prefix with a space in it, which takes the place of build/ on PATH.
install_here() {
    prefix="$PWD/my prefix"
    make_goal "$1" PREFIX="$prefix"
    PATH="$prefix/bin:${PATH#*:}"
}

files_in() { (cd "$1" && find . ! -type d | cut -c 3- | LC_ALL=C sort); }

# declared_functions [HEADER]
declared_functions() {
    cc -E -P "$root/${1:-host/include/icelcd.h}" | grep -o 'icelcd_[a-z0-9_]*(' | tr -d '(' | sort -u
}
