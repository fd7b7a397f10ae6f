VEC := internal/numeric/vec

.PHONY: generate check-generated test-paths
generate: ## Regenerate the AVX2, AVX-512 and NEON assembly
	cd "$(VEC)/gen" && $(GO) run . -width 8 -pkg vec -out ../avx2_amd64.s -stubs ../avx2_amd64.go
	cd "$(VEC)/gen" && $(GO) run . -width 16 -pkg vec -out ../avx512_amd64.s -stubs ../avx512_amd64.go
	cd "$(VEC)/gen" && $(GO) run . -neon ../neon_arm64

check-generated: ## Check that the committed assembly is what its generator writes
	copy=$$(mktemp -d) && trap 'rm -r "$$copy"' EXIT && cp -R $(VEC)/. "$$copy" && \
		$(MAKE) --silent generate VEC="$$copy" && diff -r $(VEC) "$$copy"

SIMULATOR_PACKAGES := ./internal/numeric/vec ./internal/numeric/fft ./internal/numeric/spline ./internal/engine/synth ./internal/engine/lowrank ./pkg/simulate
test-paths: ## Test the simulators again on the pure-Go path and without AVX-512
	$(GO) test -tags purego $(SIMULATOR_PACKAGES)
	GODEBUG=cpu.avx512f=off $(GO) test -count=1 $(SIMULATOR_PACKAGES)

BENCH_VENV := .venv-bench
.PHONY: bench
bench: $(BENCH_VENV)/installed ## Time the simulators beside NumPy, and design values beside Snoopy; needs Python 3.11 or later (ONLY=speed, cores, growth or design)
	$(GO) build -o build/bench ./validation/bench
	$(GO) build -tags purego -o build/bench-purego ./validation/bench
	build/bench -python $(BENCH_VENV)/bin/python -purego build/bench-purego -data "$(or $(DATA),../shared/data)" $(if $(ONLY),-only "$(ONLY)")

$(BENCH_VENV)/installed: validation/bench/requirements.txt
	$(PYTHON) -m venv $(BENCH_VENV)
	$(BENCH_VENV)/bin/pip install --quiet -r $<
	touch $@
