package seafile

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/netcdf"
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

// FolderFile says what became of one file. A workbook has one for each kind of table on its sheets.
type FolderFile struct {
	Name string
	Use  string // what it was read as, or why it is not used
	// Kind is what it was read as. It is "" for a file that is not used, or that only accompanies another.
	Kind Kind
	Path string // as the readers and package study take it
	// Options are those with which it was read: the folder's, less any choice that does not apply to this file.
	Options Options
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
// [Options.Columns], [Options.Place] and [Options.Sheet] apply to those files that have what they name.
func ReadFolder(path string, options Options) (*Folder, error) {
	d := &Folder{}
	for _, path := range filesAt(path) {
		d.Files = append(d.Files, d.readFile(path, options)...)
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

// readFile finds what a file holds, and keeps whatever is the first of its kind. It leaves RAOs to readShip.
func (d *Folder) readFile(path string, options Options) []FolderFile {
	file := FolderFile{Name: filepath.Base(path), Path: path, Options: options}
	kinds, err := kindsAt(path, options)
	if err != nil {
		file.reject(err)
		return []FolderFile{file}
	}

	var files []FolderFile
	for _, kind := range kinds {
		use := file
		use.Kind = kind
		if err := d.read(&use); err != nil {
			use.reject(err)
		}
		files = append(files, use)
	}
	return files
}

// kindsAt returns what a file holds, which is several things only if it is a workbook.
func kindsAt(path string, options Options) ([]Kind, error) {
	if netcdf.Is(path) {
		var kind Kind
		err := withNetCDF(path, func(file *netcdf.File) error {
			kind = kindOfNetCDF(file, options)
			return nil
		})
		return []Kind{kind}, err
	}

	sources, err := openSources(path, "", "Options.Sheet")
	if err != nil {
		return nil, err
	}
	if len(sources) == 1 {
		return []Kind{kindOf(sources[0].File, options)}, nil
	}
	var kinds []Kind
	for _, s := range sources {
		if kind := s.kind(options); kind != "" && !slices.Contains(kinds, kind) {
			kinds = append(kinds, kind)
		}
	}
	if len(kinds) == 0 {
		return nil, fmt.Errorf("%s: found no table of waves or RAOs on the sheets %s", path, quotedList(tabsOf(sources)))
	}
	return kinds, nil
}

// read reads a file as its kind, and does without each choice that it turns out not to allow.
func (d *Folder) read(file *FolderFile) (err error) {
	options := &file.Options
	for {
		file.Use, err = d.readAs(file.Kind, file.Path, *options)
		switch {
		case errors.Is(err, errNoSuchColumn) && options.Columns != "":
			options.Columns = ""
		case errors.Is(err, errNoPlaces) && options.Place != "":
			options.Place = ""
		case errors.Is(err, errNoSuchSheet) && options.Sheet != "":
			options.Sheet = ""
		default:
			return err
		}
	}
}

// readAs reads a file as one kind, and words what it is.
func (d *Folder) readAs(kind Kind, path string, options Options) (string, error) {
	switch kind {
	case KindRAOs:
		return "RAOs", nil

	case KindScatter:
		s, err := ReadScatter(path, options)
		if err := keepFirst(&d.Scatter, s, err, path); err != nil {
			return "", err
		}
		d.Doubts.Add(s.Doubts...)
		if s.Listed {
			return "list of sea states", nil
		}
		return "scatter diagram", nil

	case KindElevation:
		e, err := ReadElevation(path, options)
		if err := keepFirst(&d.Elevation, e, err, path); err != nil {
			return "", err
		}
		d.Doubts.Add(e.Doubts...)
		return "elevation record", nil
	}

	s, err := ReadSpectra(path, options)
	if err := keepFirst(&d.Spectra, s, err, path); err != nil {
		return "", err
	}
	d.Doubts.Add(s.Doubts...)
	return "spectra (" + s.Format + ")", nil
}

func keepFirst[T any](kept **T, read *T, err error, path string) error {
	switch {
	case err != nil:
		return err
	case *kept != nil:
		return fmt.Errorf("%s: an earlier file is of the same kind", path)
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

	if turned := turnRows(f); turned != nil && !holdsScatter(f, options) {
		f = turned
	}

	// A record of heave names a mode too, but has no frequencies or periods.
	format, isRAOs := formatOf(f, KindRAOs)
	switch {
	case isRAOs && (!format.plain || holds(f, Options{}, fitsRAOs)):
		return KindRAOs
	case holdsScatter(f, options):
		return KindScatter
	case findMatrix(f) != nil, holds(f, options, fitsAnySpectrum), holds(f, options, looksLikeSpectrum):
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
