.PHONY: test-slurm
test-slurm: build ## Test the job-array script on a real Slurm, which it installs and starts (Debian, as root)
	cluster/test-slurm.sh bin/upcross
