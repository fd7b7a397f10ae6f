FUZZTIME ?= 10s
FUZZ ?= Fuzz
FUZZFLAGS ?=

.PHONY: fuzz
fuzz: ## Run every fuzz target for FUZZTIME (FUZZ=regexp picks some)
	@set -e; for package in $$(grep -rl --include='*_test.go' '^func Fuzz' cmd internal pkg | xargs -n 1 dirname | sort -u); do \
		targets=$$($(GO) test -list '^Fuzz' "./$$package"); \
		for target in $$(echo "$$targets" | grep '^Fuzz' | grep -E '$(FUZZ)'); do \
			echo "$$package $$target"; \
			$(GO) test -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 20x $(FUZZFLAGS) "./$$package"; \
		done; \
	done

.PHONY: synthetic
synthetic: ## Rewrite the synthetic files that your-data.ipynb opens with
	$(GO) run ./internal/input/synthetic notebooks/synthetic
