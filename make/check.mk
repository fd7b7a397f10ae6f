GOLANGCI_VERSION := v2.15.0
GOLANGCI ?= .tools/golangci-lint-$(GOLANGCI_VERSION)/golangci-lint

.PHONY: test test-race lint cross record-api
test: ## Run the Go tests, the ledger of claims included
	$(GO) test ./...

# The packages that start goroutines, and the simulators that run on them.
CONCURRENT := ./internal/jupyter/cell ./internal/jupyter/gonbpipe ./internal/jupyter/kernel ./internal/support/parallel ./internal/engine/montecarlo ./pkg/display ./pkg/palm ./pkg/simulate ./pkg/slam
test-race: ## Test the concurrent code under the race detector
	$(GO) test -race -short -timeout 30m $(CONCURRENT)

record-api: ## Add new exports, flags and JSON keys to the promises in api/
	UPCROSS_RECORD_API=1 $(GO) test -count=1 -run 'Promises$$' ./internal/testkit/promise ./cmd/upcross

lint: $(GOLANGCI) ## Run go vet and golangci-lint
	$(GO) vet ./...
	"$(GOLANGCI)" run --allow-parallel-runners ./...

$(GOLANGCI):
	GOBIN="$$PWD/$(@D)" $(GO) install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)

cross: ## Compile for every supported system
	GOOS=linux GOARCH=arm64 $(GO) build ./...
	GOOS=darwin GOARCH=amd64 $(GO) build ./...
	GOOS=darwin GOARCH=arm64 $(GO) build ./...
	GOOS=windows GOARCH=amd64 $(GO) build ./pkg/...

LINT_VENV := .venv-lint
.PHONY: lint-python
lint-python: ## Run ruff on all the Python, and mypy on its source
	@lab/install.sh "$(PYTHON)" $(LINT_VENV) make/lint-requirements.txt
	$(LINT_VENV)/bin/ruff check lab validation
	$(LINT_VENV)/bin/ruff format --check lab validation/references validation/witness
	$(LINT_VENV)/bin/mypy --config-file lab/pyproject.toml lab/start.py
	cd validation && ../$(LINT_VENV)/bin/mypy witness/*.py bench/*.py && ../$(LINT_VENV)/bin/mypy bench/baselines/*.py
	cd validation && ../$(LINT_VENV)/bin/mypy references/*.py
