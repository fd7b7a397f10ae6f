package report

import (
	"runtime"
	"runtime/debug"

	"github.com/upcross/upcross/internal/numeric/vec"
)

// Machine is the program and the computer that made a report.
type Machine struct {
	Commit  *string `json:"commit"` // nil if the build recorded none
	Go      string  `json:"go"`
	System  string  `json:"system"`
	CPUPath string  `json:"cpu_path"`
	Cores   int     `json:"cores"`
}

// ThisMachine describes the running program. If the commit is "", it takes the one that Go recorded, if any.
func ThisMachine(commit string) Machine {
	m := Machine{
		Go:      runtime.Version(),
		System:  runtime.GOOS + "/" + runtime.GOARCH,
		CPUPath: vec.Best().Name,
		Cores:   runtime.GOMAXPROCS(0),
	}

	info, ok := debug.ReadBuildInfo()
	if ok && commit == "" {
		commit = recordedCommit(info.Settings)
	}
	if commit != "" {
		m.Commit = &commit
	}
	return m
}

func recordedCommit(settings []debug.BuildSetting) string {
	values := map[string]string{}
	for _, s := range settings {
		values[s.Key] = s.Value
	}
	if values["vcs.modified"] == "true" && values["vcs.revision"] != "" {
		return values["vcs.revision"] + "-modified"
	}
	return values["vcs.revision"]
}

// Version is the commit, or says that there is none.
func (m Machine) Version() string {
	if m.Commit == nil {
		return "not recorded in this build"
	}
	return *m.Commit
}

// Kernels names the simulators' inner loops.
func (m Machine) Kernels() string {
	return map[string]string{"go": "pure Go", "avx2": "AVX2", "avx512": "AVX-512", "neon": "NEON"}[m.CPUPath]
}
