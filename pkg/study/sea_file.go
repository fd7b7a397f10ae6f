package study

import (
	"errors"

	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/warning"
)

// seaFile is a file of seas in memory. It holds either spectra or sea states, which are heights and periods.
type seaFile struct {
	path    string
	options seafile.Options

	spectra *seafile.Spectra
	states  *seafile.Scatter

	input   Input
	doubts  warning.List
	missing int
}

// readSeaFile reads a Scatter as sea states, and a File as whichever it holds.
func readSeaFile(s Sea) (*seaFile, error) {
	file := &seaFile{path: s.path(), options: s.Options}
	if s.Scatter == "" {
		spectra, err := seafile.ReadSpectra(file.path, file.options)
		if err == nil {
			file.takeSpectra(spectra)
			return file, nil
		}
		if !errors.Is(err, seafile.ErrSeaStates) {
			return nil, err
		}
	}

	states, err := seafile.ReadScatter(file.path, file.options)
	if err != nil {
		return nil, err
	}
	file.takeStates(states)
	return file, nil
}

func (f *seaFile) takeSpectra(spectra *seafile.Spectra) {
	f.spectra = spectra
	f.doubts = spectra.Doubts
	f.missing = spectra.Missing
	f.input = Input{
		Files:   append([]string{f.path}, spectra.Companions...),
		Format:  spectra.Format,
		Reading: spectra.Reading,
	}
}

func (f *seaFile) takeStates(states *seafile.Scatter) {
	f.states = states
	f.doubts = states.Doubts
	f.missing = states.Missing
	f.input = Input{Files: []string{f.path}, Format: "scatter diagram", Reading: states.Reading}
	if states.Listed {
		f.input.Format = "list of sea states"
	}
}

// isFor tells whether reading the sea's file would give this again. The user may have changed the sea since.
func (f *seaFile) isFor(s Sea) bool {
	if f == nil || f.path != s.path() || f.options != s.Options {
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
