GONB_VERSION := v0.11.4
GOIMPORTS_VERSION := v0.53.0
GOPLS_VERSION := v0.23.0
LAB_VENV := .venv-lab
LAB_PYTHON := $(LAB_VENV)/bin/python
PORT ?= 8888

.PHONY: lab lab-python lab-setup gonb test-lab
lab: lab-setup ## Open the tour in JupyterLab (PORT=n, LAB_FLAGS=--no-browser)
	@$(LAB_PYTHON) lab/start.py --port "$(PORT)" $(LAB_FLAGS)

lab-python:
	@lab/install.sh "$(PYTHON)" $(LAB_VENV) lab/requirements.txt

# Compiling the library now spares the first cell the wait.
lab-setup: lab-python build
	@$(GO) build ./pkg/...

gonb: ## Install the GoNB kernel in .tools/bin, for make lab to use
	GOBIN="$$PWD/.tools/bin" $(GO) install github.com/janpfeifer/gonb@$(GONB_VERSION)
	GOBIN="$$PWD/.tools/bin" $(GO) install golang.org/x/tools/cmd/goimports@$(GOIMPORTS_VERSION)
	GOBIN="$$PWD/.tools/bin" $(GO) install golang.org/x/tools/gopls@$(GOPLS_VERSION)

# The tests' copy of the checkout keeps one path, so that Go's build cache serves the next run.
test-lab: lab-setup ## Test the kernel, the notebooks and JupyterLab with real clients and a browser
	@lab/install.sh "$(PYTHON)" $(LAB_VENV) lab/requirements-test.txt
	@lab/install-chromium.sh
	$(LAB_VENV)/bin/hadolint docker/Dockerfile
	@mkdir -p build
	$(LAB_PYTHON) -m pytest lab/tests --basetemp=build/test-lab $(PYTEST_FLAGS)
