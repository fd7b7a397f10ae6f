# Each topic keeps its targets in make/. A "## text" after a target is its line in "make help".
.DEFAULT_GOAL := help
GO ?= go
PYTHON ?= python3

.PHONY: help build
help: ## List the targets
	@awk -F ':.*## ' '/^[a-z][a-z-]*:.*## / { printf "  %-16s %s\n", $$1, $$2 }' $(MAKEFILE_LIST) | sort

build: ## Build bin/upcross
	$(GO) build $(STAMP) -o bin/upcross ./cmd/upcross

include $(wildcard make/*.mk)
