#!/usr/bin/env bats
# bootstrap and the options of configure.

load helpers

@test "bootstrap takes a compiler of several words" {
    # The stand-in for autoreconf ends the script once it has looked for the packages.
    mkdir bin
    printf '#!/bin/sh\nexit 42\n' >bin/autoreconf
    chmod +x bin/autoreconf
    PATH=$PWD/bin:$PATH CC="env ${CC:-cc}" run --separate-stderr "$TOP/bootstrap"
    has_status 42
    PATH=$PWD/bin:$PATH CC='env no-such-compiler' run --separate-stderr "$TOP/bootstrap"
    has_status 1
    says "missing for the build: build-essential"
}

@test "the solver uses the shared libraries unless asked otherwise" {
    [ -z "${SANITIZED-}" ] || skip "it runs none of our programs"
    # A copy, since configure will not run apart from sources that are configured in place.
    cp -r "$TOP"/{configure,Makefile.in,build-aux} .
    mkdir -p src/tree && touch src/tree/tt2.c
    linking() { ./configure --no-create "$@" | sed -n 's/.*how to link the solver... //p'; }
    [ "$(linking)" = shared ]
    [ "$(linking --disable-fast-start)" = shared ]
    [ "$(linking --enable-fast-start)" != shared ]
}
