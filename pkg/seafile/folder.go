package seafile

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/pkg/warning"
)

// Folder is the data of one study, gathered from its files. A kind that no file holds is nil.
type Folder struct {
	Spectra   *Spectra
	Elevation *Elevation
	Scatter   *Scatter // from a scatter diagram, or from a list or a time series of sea states
	RAOs      *RAOs
	Files     []FolderFile // every file, by name
	Doubts    warning.List // those of all the files that are used
	Warnings  []string     // the messages of Doubts
}

// FolderFile says what became of one file.
type FolderFile struct {
	Name string
	Use  string // what it was read as, or why it is not used
	// Kind is what it was read as. It is "" for a file that is not used, or that only accompanies another.
	Kind Kind
	Path string // as the readers and package study take it
}

// Paths returns the paths of the files that were read as one kind. Only RAOs can have more than one.
func (d *Folder) Paths(kind Kind) []string {
	var paths []string
	for _, file := range d.Files {
		if file.Kind == kind {
			paths = append(paths, file.Path)
		}
	}
	return paths
}

// ReadFolder reads one file, or each file in a folder, as whatever its content shows it to be.
// All files of RAOs make one ship. Of each other kind, the first usable file by name is taken.
// A file that cannot be read is listed with its error; ReadFolder fails only if that leaves nothing.
// [Options.Columns] applies to those files that have all the columns that it names.
func ReadFolder(path string, options Options) (*Folder, error) {
	d := &Folder{}
	for _, path := range filesAt(path) {
		file := FolderFile{Name: filepath.Base(path), Path: path}
		if err := d.read(&file, options); err != nil {
			file.reject(err)
		}
		d.Files = append(d.Files, file)
	}
	d.readShip()

	var reasons strings.Builder
	for i, file := range d.Files {
		if d.Spectra != nil && slices.Contains(d.Spectra.Companions, file.Path) {
			d.Files[i].Use = "directions of the spectra"
		}
		reasons.WriteString("\n" + file.Use)
	}
	if d.Spectra == nil && d.Elevation == nil && d.Scatter == nil && d.RAOs == nil {
		return nil, fmt.Errorf("%s holds no usable spectra, record, scatter diagram or RAOs%s", path, reasons.String())
	}
	d.Warnings = d.Doubts.Messages()
	return d, nil
}

// filesAt returns the paths of the visible files in a folder, or the path itself if it is not a folder's.
func filesAt(path string) []string {
	entries, err := os.ReadDir(path)
	if err != nil {
		return []string{path}
	}
	var paths []string
	for _, entry := range entries {
		if !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
			paths = append(paths, filepath.Join(path, entry.Name()))
		}
	}
	return paths
}

func (file *FolderFile) reject(err error) {
	file.Kind = ""
	file.Use = "not used: " + err.Error()
}

// read finds what a file is, and keeps it if it is the first of its kind. It leaves RAOs to readShip.
func (d *Folder) read(file *FolderFile, options Options) error {
	f, err := table.Open(file.Path)
	if err != nil {
		return err
	}
	file.Kind = kindOf(f, options)
	file.Use, err = d.readAs(file.Kind, f, options)
	if errors.Is(err, errNoSuchColumn) {
		options.Columns = ""
		return d.read(file, options)
	}
	return err
}

// readAs reads a file as one kind, and words what it is.
func (d *Folder) readAs(kind Kind, f *table.File, options Options) (string, error) {
	switch kind {
	case KindRAOs:
		return "RAOs", nil

	case KindScatter:
		s, err := readScatter(f, options)
		if err := keepFirst(&d.Scatter, s, err, f); err != nil {
			return "", err
		}
		d.Doubts.Add(s.Doubts...)
		if s.Listed {
			return "list of sea states", nil
		}
		return "scatter diagram", nil

	case KindElevation:
		e, err := readElevation(f, options)
		if err := keepFirst(&d.Elevation, e, err, f); err != nil {
			return "", err
		}
		d.Doubts.Add(e.Doubts...)
		return "elevation record", nil
	}

	s, err := readSpectra(f, options, table.Open)
	if err := keepFirst(&d.Spectra, s, err, f); err != nil {
		return "", err
	}
	d.Doubts.Add(s.Doubts...)
	return "spectra (" + s.Format + ")", nil
}

func keepFirst[T any](kept **T, read *T, err error, f *table.File) error {
	switch {
	case err != nil:
		return err
	case *kept != nil:
		return f.Errorf("an earlier file is of the same kind")
	}
	*kept = read
	return nil
}

func (d *Folder) readShip() {
	paths := d.Paths(KindRAOs)
	if len(paths) == 0 {
		return
	}
	raos, err := ReadRAOs(paths...)
	if err == nil {
		d.RAOs = raos
		d.Doubts.Add(raos.Doubts...)
		return
	}
	for i, file := range d.Files {
		if file.Kind == KindRAOs {
			d.Files[i].reject(err)
		}
	}
}

// kindOf returns what a file's content shows it to be. Its reader may still refuse it.
func kindOf(f *table.File, options Options) Kind {
	if isKnownSpectra(f) {
		if _, err := readSpectra(f, Options{}, noCompanions); errors.Is(err, ErrSeaStates) {
			return KindScatter
		}
		return KindSpectra
	}

	// A record of heave names a mode too, but has no frequencies or periods.
	format, isRAOs := formatOf(f, KindRAOs)
	switch {
	case isRAOs && (!format.plain || holds(f, Options{}, fitsRAOs)):
		return KindRAOs
	case holdsScatter(f, options):
		return KindScatter
	case holds(f, options, fitsSpectrum), holds(f, options, looksLikeSpectrum):
		return KindSpectra
	}
	return KindElevation
}

func noCompanions(string) (*table.File, error) { return nil, os.ErrNotExist }

// looksLikeSpectrum goes by a column of frequencies, and with no header by whether the second of two columns
// ever falls below 0, as an elevation does.
func looksLikeSpectrum(s *sheet.Sheet) bool {
	if s.Named() {
		return hasFrequencies(s) && !s.Has(vocabulary.Time)
	}
	for rows := s.Rows(); rows.Next(); {
		if strings.HasPrefix(rows.Field(1), "-") {
			return false
		}
	}
	return len(s.Columns) == 2
}
