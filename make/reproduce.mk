
.PHONY: test-notebooks
test-notebooks: ## Hold the notebooks to the papers' numbers, and run a changed copy of each
	$(GO) test -tags notebooks -count=1 -timeout 20m ./internal/jupyter/notebooktest
