AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/src $(READER_CFLAGS) $(CMOCKA_CFLAGS)
# Fused multiply-adds would make the search differ from one processor to another.
AM_CFLAGS = -std=c11 -pthread -ffp-contract=off -Wall $(STRICT_CFLAGS)
ARFLAGS = cr

EXTRA_DIST = bootstrap instances

include src/local.mk
include tests/local.mk
