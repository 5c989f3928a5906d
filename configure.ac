AC_PREREQ([2.69])
AC_INIT([TreeTracker], [0.3.0], [], [treetracker])
AC_CONFIG_SRCDIR([src/tree/tt2.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_REQUIRE_AUX_FILE([tap-driver.sh])
AM_INIT_AUTOMAKE([1.16 foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

tt_has_own_cflags=${CFLAGS+yes}
AC_PROG_CC
AC_PROG_CXX
AM_PROG_AR
AC_CHECK_TOOL([OBJDUMP], [objdump], [false])
AC_PROG_RANLIB
AC_PROG_AWK
PKG_PROG_PKG_CONFIG

# Libraries.
PKG_CHECK_MODULES([READER], [libxml-2.0 liblzma zlib])
AC_CHECK_LIB([bz2], [BZ2_bzDecompressInit], [:], [AC_MSG_ERROR([libbz2 is missing (Debian: libbz2-dev)])])
AC_CHECK_LIB([gmp], [__gmpz_roinit_n], [:], [AC_MSG_ERROR([GMP 6 is missing (Debian: libgmp-dev)])])
PKG_CHECK_MODULES([CLP], [clp], [], [AC_MSG_ERROR([Clp is missing (Debian: coinor-libclp-dev)])])
CLP_CFLAGS=$(echo "$CLP_CFLAGS" | sed 's/-I/-isystem /g')
PKG_CHECK_MODULES([NAUTY], [nauty], [], [PKG_CHECK_MODULES([NAUTY], [libnauty], [],
  [AC_MSG_ERROR([nauty is missing (Debian: libnauty-dev, or before Debian 13 libnauty2-dev)])])])
NAUTY_CFLAGS=$(echo "$NAUTY_CFLAGS" | sed 's/-I/-isystem /g')
AC_SUBST([DEPS_LIBS], ["$READER_LIBS -lbz2 -lgmp -lstdc++ -lm -ldl"])

# TT_LIBRARY_FILE(MACRO, NAME, LIBS): defines what dlopen must be given for the library that -lNAME
# would link. That is its soname, with its folder if the flags name one.
AC_DEFUN([TT_LIBRARY_FILE], [
  AC_MSG_CHECKING([which file $2 is loaded from])
  tt_folder= tt_file=$($CC -print-file-name=lib$2.so)
  for tt_flag in $LDFLAGS $3; do
    AS_CASE([$tt_folder:$tt_flag], [:-L*],
      [AS_IF([test -e "${tt_flag@%:@-L}/lib$2.so"], [tt_folder=${tt_flag@%:@-L}/ tt_file=${tt_folder}lib$2.so])])
  done
  tt_soname=$(LC_ALL=C $OBJDUMP -p "$tt_file" 2>&AS_MESSAGE_LOG_FD | $AWK '$[]1 == "SONAME" { print $[]2 }')
  AS_IF([test -z "$tt_soname" && test "x$enable_static" != xyes],
    [AC_MSG_FAILURE([there is no shared library lib$2.so; --enable-static needs none])])
  AC_MSG_RESULT([$tt_folder$tt_soname])
  AC_DEFINE_UNQUOTED([$1], ["$tt_folder$tt_soname"])])
TT_LIBRARY_FILE([CLP_FILE], [Clp], [$CLP_LIBS])
TT_LIBRARY_FILE([NAUTY_FILE], [nauty], [$NAUTY_LIBS])

# Only `make check` needs these.
PKG_CHECK_MODULES([CMOCKA], [cmocka], [], [AC_MSG_WARN([cmocka is missing, so `make check' will fail])])
AC_PATH_PROG([BATS], [bats], [bats])

# TT_TRY_LINK(LIBS, IF-IT-WORKS, IF-NOT): links a program that pulls in every library.
AC_DEFUN([TT_TRY_LINK], [
  tt_saved_cppflags=$CPPFLAGS tt_saved_libs=$LIBS
  CPPFLAGS="$CPPFLAGS $READER_CFLAGS" LIBS="$1 -pthread"
  AC_LINK_IFELSE([AC_LANG_PROGRAM([[
    #include <bzlib.h>
    #include <gmp.h>
    #include <libxml/parser.h>
    #include <lzma.h>
    #include <zlib.h>]], [[
    mpz_t n;
    mpz_init(n);
    xmlInitParser();
    return !BZ2_bzlibVersion() || !lzma_version_string() || !zlibVersion();]])], [$2], [$3])
  CPPFLAGS=$tt_saved_cppflags LIBS=$tt_saved_libs])

# Linking the libraries in saves a millisecond or so of each run, at the price of a large binary at
# fixed addresses that gets no security updates. So it is only on request.
AC_ARG_ENABLE([static],
  [AS_HELP_STRING([--enable-static], [link the solver with no shared library, for a competition])])
AC_ARG_ENABLE([fast-start],
  [AS_HELP_STRING([--enable-fast-start], [link libxml2 and the other libraries into the solver])])
tt_archives=
for tt_flag in $($PKG_CONFIG --static --libs libxml-2.0 liblzma zlib) -lbz2 -lgmp -lstdc++; do
  AS_CASE([$tt_flag],
    [-lm|-ldl|-lpthread|-pthread], [],
    [tt_archives="$tt_archives $tt_flag"])
done
AC_MSG_CHECKING([how to link the solver])
tt_linking=shared SOLVER_LIBS=$DEPS_LIBS
AS_IF([test "x$enable_static" = xyes], [
  dnl Any other build loads Clp and nauty when it first needs them. Clp's LAPACK is Fortran.
  AC_CHECK_LIB([quadmath], [sqrtq], [tt_quadmath=-lquadmath])
  AC_DEFINE([LIBRARIES_ARE_LINKED], [1])
  DEPS_LIBS="$CLP_LIBS $NAUTY_LIBS $DEPS_LIBS"
  tt_clp="$($PKG_CONFIG --static --libs clp) -lgfortran $tt_quadmath"
  tt_linking=static SOLVER_LIBS="-static $tt_clp $NAUTY_LIBS $tt_archives -lm -ldl"
  TT_TRY_LINK([$SOLVER_LIBS], [], [AC_MSG_FAILURE([--enable-static needs the archive (.a) of every library])])
], [test "x$enable_fast_start" = xyes], [
  tt_libs="-no-pie -static-libgcc -Wl,-Bstatic $tt_archives -Wl,-Bdynamic -lm -ldl"
  TT_TRY_LINK([$tt_libs], [tt_linking="fast start" SOLVER_LIBS=$tt_libs],
    [AC_MSG_WARN([an archive (.a) is missing, so the shared libraries are used])])
])
AC_MSG_RESULT([$tt_linking])
AC_SUBST([SOLVER_LIBS])

# Two files are compiled for wider vectors; the solver picks among them when it runs.
AC_SUBST([AVX2_CFLAGS], ["-mavx2 -mbmi -mbmi2 -mpopcnt"])
AC_SUBST([AVX512_CFLAGS], ["$AVX2_CFLAGS -mavx512f -mavx512bw -mavx512vl -mavx512vpopcntdq"])
AC_MSG_CHECKING([whether the x86 vector kernels can be built])
tt_saved_cflags=$CFLAGS
CFLAGS="$CFLAGS $AVX512_CFLAGS"
AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <immintrin.h>]], [[
  return __builtin_cpu_supports("avx512vpopcntdq") +
         (int)_mm512_reduce_min_epu32(_mm512_popcnt_epi32(_mm512_setzero_si512()));]])],
  [tt_kernels=yes], [tt_kernels=no])
CFLAGS=$tt_saved_cflags
AC_MSG_RESULT([$tt_kernels])
AM_CONDITIONAL([X86_KERNELS], [test $tt_kernels = yes])
AS_IF([test $tt_kernels = yes], [AC_DEFINE([HAVE_X86_KERNELS], [1])])

# Unless the user has chosen the flags, the solver is optimised across its files, which makes a
# search some 5% faster. The objects keep their plain code, so that all else links quickly.
# -O3 would add 3%, but with it GCC 12 hoists loads past stores that they depend on.
AS_IF([test -z "$tt_has_own_cflags"], [
  tt_saved_cflags=$CFLAGS
  CFLAGS="$CFLAGS -Werror -flto=auto -ffat-lto-objects"
  AC_MSG_CHECKING([whether the solver can be optimised as it is linked])
  AC_LINK_IFELSE([AC_LANG_PROGRAM], [tt_lto=yes], [tt_lto=no])
  AC_MSG_RESULT([$tt_lto])
  CFLAGS=$tt_saved_cflags
  AS_IF([test $tt_lto = yes], [LTO_CFLAGS="-flto=auto -ffat-lto-objects" NO_LTO_LDFLAGS=-fno-lto])])
AC_SUBST([LTO_CFLAGS])
AC_SUBST([NO_LTO_LDFLAGS])

AC_ARG_ENABLE([strict],
  [AS_HELP_STRING([--enable-strict], [make strict warnings errors, for development])])
AS_IF([test "x$enable_strict" = xyes], [
  STRICT_CXXFLAGS="-Werror -Wextra -Wpedantic"
  STRICT_CFLAGS="-Werror -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
-Wmissing-prototypes -Wcast-qual -Wvla -Wformat=2 -Wundef -Wwrite-strings -Wno-missing-field-initializers"])
AC_SUBST([STRICT_CFLAGS])
AC_SUBST([STRICT_CXXFLAGS])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
