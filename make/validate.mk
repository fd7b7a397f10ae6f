# Go records no commit under -buildvcs=false, so the builds pass it on. A copy without .git has none.
COMMIT = $(if $(wildcard .git),$(shell git rev-parse --verify --quiet HEAD)$(if $(shell git status --porcelain),-modified))
STAMP = -ldflags "-X main.commit=$(COMMIT)"

.PHONY: validate
validate: build ## Test the papers' claims and write build/validation/report.html (SEED=n, QUICK=1, ONLY=paper)
	bin/upcross validate --out "$(or $(OUT),build/validation)" $(if $(filter-out 0,$(QUICK)),--quick) $(if $(SEED),--seed "$(SEED)") $(if $(ONLY),--only "$(ONLY)")

REFERENCES_VENV := .venv-references
.PHONY: references
references: ## Regenerate the NumPy reference values that the claims read (ONLY=papers)
	@lab/install.sh "$(PYTHON)" $(REFERENCES_VENV) validation/references/requirements.txt
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(REFERENCES_VENV)/bin/python validation/references/run.py $(ONLY)

.PHONY: calibrate faults check-figures test-report
calibrate: ## Test the ledger's standard errors over many seeds (SEEDS=100, ONLY=paper)
	$(GO) run ./validation/internal/calibrate -seeds "$(or $(SEEDS),100)" -only "$(ONLY)"

faults: ## Plant mistakes one at a time and show which claims catch each (FAULT=regexp, SEED=n)
	$(GO) run ./validation/internal/faults -run "$(FAULT)" -seed "$(or $(SEED),1)"

check-figures: ## Redraw the figures in build/ and compare their numbers with the committed ones (NOTEBOOKS=names)
	rm -rf build/check-figures
	$(MAKE) reproduce OUT=build/check-figures QUICK=0
	$(GO) run ./validation/internal/checkfigures figures build/check-figures/figures $(NOTEBOOKS)

test-report: build lab-python ## Test the validation report in Chromium, and leave pictures of it in build/screenshots
	@lab/install.sh "$(PYTHON)" $(LAB_VENV) lab/requirements-test.txt
	@lab/install-chromium.sh
	bin/upcross validate --quick --out build/test-report
	$(LAB_PYTHON) -m pytest lab/report
