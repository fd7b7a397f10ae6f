PEERS_VENV := .venv-peers
PEERS_PINS := validation/peers-constraints.txt
peer-stamps = $(addprefix $(PEERS_VENV)/installed-,$(1))

.PHONY: witnesses timed-peers timed-snoopy
witnesses: $(call peer-stamps,linearwavetheory waveresponse wavespectra xarray netCDF4 snoopy-bv) ## Check kernels, responses, file readings and design values against PyPI packages (DATA=folder of real files)
	$(GO) build -o build/witness ./validation/witness/ours
	$(PEERS_VENV)/bin/python validation/witness/run.py build/witness "$(or $(DATA),../shared/data)"

# A peer that will not install must not stop the others or the bench, whose table then says so.
bench: $(if $(filter-out speed,$(ONLY)),,timed-peers) $(if $(filter-out design,$(ONLY)),,timed-snoopy)
timed-peers: TIMED := py3wafo mhkit linearwavetheory
timed-snoopy: TIMED := snoopy-bv
timed-peers timed-snoopy:
	@for peer in $(TIMED); do \
		$(MAKE) --silent $(call peer-stamps,$$peer) || echo "$$peer did not install, and will not be timed."; \
	done

$(PEERS_VENV)/created:
	$(PYTHON) -m venv $(PEERS_VENV)
	touch $@

$(PEERS_VENV)/installed-%: $(PEERS_PINS) $(PEERS_VENV)/created
	@echo "Installing $* in $(PEERS_VENV)"
	@$(PEERS_VENV)/bin/pip install --quiet --disable-pip-version-check --constraint $(PEERS_PINS) "$(patsubst mhkit,mhkit[wave],$*)"
	@touch $@
