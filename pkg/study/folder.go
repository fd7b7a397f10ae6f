package study

import (
	"context"
	"errors"
	"strings"

	"github.com/upcross/upcross/pkg/page"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/warning"
)

// Folder asks what some files hold. Each file is recognised by its content, and the result has the parts
// from which the other questions are made.
type Folder struct {
	Path    string          // of a folder, or of one file
	Options seafile.Options // what the files leave unsaid; each file takes those that apply to it
}

// FolderResult answers a [Folder]. A part that no file holds is nil.
type FolderResult struct {
	Notes
	Path  string
	Files []seafile.FolderFile // what became of each file

	Spectra *Sea // of the first file of spectra
	States  *Sea // of the first scatter diagram, or list or series of sea states
	// Climate is the one of those two to use for long-term questions. It is Spectra, unless there
	// are States and at most one spectrum.
	Climate *Sea

	Record   *Record       // of the first record of elevations
	RAOFiles []string      // for Point.RAOFiles
	RAOs     *seafile.RAOs // what those files hold, such as the ship's speeds and its length
}

// Run answers the question. It fails if no file can be used.
func (q Folder) Run(ctx context.Context) (*FolderResult, error) { return guarded(ctx, q.run) }

func (q Folder) run(context.Context) (*FolderResult, error) {
	if q.Path == "" {
		return nil, errors.New("no files were given: give Folder.Path")
	}
	contents, err := seafile.ReadFolder(q.Path, q.Options)
	if err != nil {
		return nil, err
	}

	r := &FolderResult{Path: q.Path, Files: contents.Files, RAOs: contents.RAOs}
	r.Warnings.Add(contents.Doubts...)
	for _, file := range contents.Files {
		r.take(file, contents)
	}

	r.Climate = r.Spectra
	if r.States != nil && (r.Spectra == nil || !r.Spectra.IsClimate()) {
		r.Climate = r.States
	}
	return r, nil
}

// take makes one file into a part of a question. The seas keep what has been read, as after [Sea.Load].
func (r *FolderResult) take(file seafile.FolderFile, contents *seafile.Folder) {
	if file.Kind == seafile.KindSpectra {
		file.Options.Period = "" // it is meant for the sea states
	}
	loaded := &seaFile{path: file.Path, options: file.Options}

	switch file.Kind {
	case seafile.KindSpectra:
		loaded.takeSpectra(contents.Spectra)
		r.Spectra = &Sea{File: file.Path, Options: file.Options, loaded: loaded}
		r.Inputs = append(r.Inputs, loaded.input)

	case seafile.KindScatter:
		loaded.takeStates(contents.Scatter)
		r.States = &Sea{Scatter: file.Path, Options: file.Options, loaded: loaded}
		r.Inputs = append(r.Inputs, loaded.input)

	case seafile.KindElevation:
		r.Record = &Record{File: file.Path, Options: file.Options}
		r.Inputs = append(r.Inputs, recordInput(file.Path, contents.Elevation))

	case seafile.KindRAOs:
		if r.RAOFiles == nil {
			paths := contents.Paths(seafile.KindRAOs)
			r.RAOFiles = paths
			r.Inputs = append(r.Inputs, Input{Files: paths, Format: r.RAOs.Format, Reading: r.RAOs.Reading})
		}

	default:
		if reason, unused := strings.CutPrefix(file.Use, "not used: "); unused {
			r.Warnings.Addf(warning.LeftOut, "%s is not used: %s", file.Name, reason)
		}
	}
}

// Page lists the files, and says how each was read.
func (r *FolderResult) Page() page.Page {
	table := page.Table{Header: []string{"file", "read as"}}
	for _, file := range r.Files {
		// The reason why a file is not used stands among the warnings.
		use, _, _ := strings.Cut(file.Use, ": ")
		table.Add(file.Name, use)
	}
	return r.newPage("folder", []string{"Files: " + r.Path}, []page.Table{table}, nil)
}
