# Builds each service in this folder into ../libs, where its definition in ns/ looks for it.
CFLAGS ?= -O2 -Wall -Wextra
SERVICES := $(patsubst %.c,../libs/%,$(filter-out values.c,$(wildcard *.c)))

all: $(SERVICES)

../libs/%: %.c values.c values.h
	mkdir -p ../libs
	$(CC) -std=gnu11 $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $< values.c $(LDLIBS)

clean:
	rm -f $(SERVICES)

.PHONY: all clean
