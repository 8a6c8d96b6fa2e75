# The order is that of docs/performance.md. `make bench BENCH="http steps"` runs some.
BENCH ?= http restart steps documents jobs java soak

.PHONY: bench
bench: build ## Measure, beside the peers. Run it on an idle machine
	scripts/install-system-packages make/bench-packages.txt
	for name in $(BENCH); do node e2e/bench/$$name.ts || exit; done
