package study

import (
	"errors"

	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/warning"
)

// seaFile is a file of seas in memory. It holds either spectra or sea states, which are heights and periods.
type seaFile struct {
	path       string
	options    seafile.Options
	depthGiven bool // the sea has a depth of its own

	spectra *seafile.Spectra
	states  *seafile.Scatter

	input   Input
	doubts  warning.List
	missing int
}

// readSeaFile reads a Scatter as sea states, and a File as whichever it holds.
func readSeaFile(s Sea) (*seaFile, error) {
	file := &seaFile{path: s.path(), options: s.Options, depthGiven: s.Depth != 0}
	var err error
	if s.Scatter == "" {
		err = file.readSpectra()
	}
	if s.Scatter != "" || errors.Is(err, seafile.ErrSeaStates) {
		err = file.readStates()
	}
	if err != nil {
		return nil, err
	}

	if file.states != nil && file.states.Depth > 0 && !file.depthGiven {
		file.doubts.Addf(warning.LeftOut, "%s states a depth of %.5g m, but its seas are in deep water: "+
			"give Sea.Depth to use it", file.path, file.states.Depth)
	}
	return file, nil
}

func (f *seaFile) readSpectra() error {
	spectra, err := seafile.ReadSpectra(f.path, f.options)
	if err != nil {
		return err
	}
	f.spectra = spectra
	f.doubts = spectra.Doubts
	f.missing = spectra.Missing
	f.input = Input{
		Files:   append([]string{f.path}, spectra.Companions...),
		Format:  spectra.Format,
		Reading: spectra.Reading,
	}
	return nil
}

func (f *seaFile) readStates() error {
	states, err := seafile.ReadScatter(f.path, f.options)
	if err != nil {
		return err
	}
	f.states = states
	f.doubts = states.Doubts
	f.missing = states.Missing
	f.input = Input{Files: []string{f.path}, Format: "scatter diagram", Reading: states.Reading}
	if states.Listed {
		f.input.Format = "list of sea states"
	}
	return nil
}

// isFor tells whether reading the sea's file would give this again. The user may have changed the sea since.
func (f *seaFile) isFor(s Sea) bool {
	if f == nil || f.path != s.path() || f.options != s.Options || f.depthGiven != (s.Depth != 0) {
		return false
	}
	return s.Scatter == "" || f.states != nil
}

func (f *seaFile) count() int {
	if f.spectra != nil {
		return len(f.spectra.Records)
	}
	return len(f.states.Cells)
}
