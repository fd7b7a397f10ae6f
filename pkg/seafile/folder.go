package seafile

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/pkg/warning"
)

// Folder is the data of one study, gathered from its files. A kind that no file holds is nil.
type Folder struct {
	Spectra   *Spectra
	Elevation *Elevation
	Scatter   *Scatter
	RAOs      *RAOs
	Files     []FolderFile // every file, by name
	Doubts    warning.List // those of all the files that are used
	Warnings  []string     // the messages of Doubts
}

// FolderFile says what became of one file.
type FolderFile struct {
	Name string
	Use  string // what it was read as, or why it is not used
}

// ReadFolder reads one file, or each file in a folder, as whatever its content shows it to be.
// All files of RAOs make one ship. Of each other kind, the first usable file by name is taken.
// A file that cannot be read is listed with its error; ReadFolder fails only if that leaves nothing.
func ReadFolder(path string, options Options) (*Folder, error) {
	paths := []string{path}
	if entries, err := os.ReadDir(path); err == nil {
		paths = nil
		for _, entry := range entries {
			if !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
				paths = append(paths, filepath.Join(path, entry.Name()))
			}
		}
	}
	d, uses := &Folder{}, map[string]string{}
	var raoPaths []string
	for _, path := range paths {
		use, err := d.read(path, options)
		if uses[path] = use; err != nil {
			uses[path] = "not used: " + err.Error()
		} else if use == raoUse {
			raoPaths = append(raoPaths, path)
		}
	}
	d.readShip(raoPaths, uses)
	if d.Spectra != nil {
		for _, companion := range d.Spectra.Companions {
			uses[companion] = "directions of the spectra"
		}
	}
	var reasons strings.Builder
	for _, path := range paths {
		d.Files = append(d.Files, FolderFile{filepath.Base(path), uses[path]})
		reasons.WriteString("\n" + uses[path])
	}
	if d.Spectra == nil && d.Elevation == nil && d.Scatter == nil && d.RAOs == nil {
		return nil, fmt.Errorf("%s holds no usable spectra, record, scatter diagram or RAOs%s", path, reasons.String())
	}
	d.Warnings = d.Doubts.Messages()
	return d, nil
}

const raoUse = "RAOs"

// read keeps a file if it is the first of its kind, and returns what it is. It leaves RAOs to readShip.
func (d *Folder) read(path string, options Options) (string, error) {
	f, err := table.Open(path)
	if err != nil {
		return "", err
	}
	switch h, _ := f.Scan().Header("", isSample); {
	case isKnownSpectra(f):
	case holdsRAOs(f, h):
		return raoUse, nil
	case holdsScatter(f):
		s, err := readScatter(f, options)
		if err := keepFirst(&d.Scatter, s, err, f); err != nil {
			return "", err
		}
		d.Doubts.Add(s.Doubts...)
		return "scatter diagram", nil
	case !holdsPlainSpectrum(f, h):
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
	if err == nil && *kept != nil {
		return f.Errorf("an earlier file is of the same kind")
	}
	if err == nil {
		*kept = read
	}
	return err
}

func (d *Folder) readShip(paths []string, uses map[string]string) {
	if len(paths) == 0 {
		return
	}
	raos, err := ReadRAOs(paths...)
	if err == nil {
		d.RAOs = raos
		d.Doubts.Add(raos.Doubts...)
		return
	}
	for _, path := range paths {
		uses[path] = "not used: " + err.Error()
	}
}

// holdsRAOs sets apart a buoy's record of heave, which a table of RAOs also names, by its column of times.
func holdsRAOs(f *table.File, h table.Header) bool {
	format, ok := formatOf(f, KindRAOs)
	return ok && (!format.plain || h.Find(timeLabel) < 0)
}

func holdsScatter(f *table.File) bool {
	s := f.Scan()
	for line := 0; line < 20 && len(f.Text) <= maxScatterBytes && s.NextLine(); line++ {
		if text := table.Fold(s.Text); heightLabel.MatchString(text) && periodLabel.MatchString(text) {
			_, err := readScatterGrid(f)
			return err == nil || isScatterList(f) || len(s.Fields) > 3
		}
	}
	return false
}

// holdsPlainSpectrum goes by the header, and without one by whether the second column ever falls below 0.
func holdsPlainSpectrum(f *table.File, h table.Header) bool {
	if slices.ContainsFunc(h.Columns, func(label string) bool { return label != "" }) {
		return h.Find(frequencyLabel) >= 0
	}
	for s := f.Scan(); s.Next(); {
		if strings.HasPrefix(s.Field(1), "-") {
			return false
		}
	}
	return len(h.Columns) == 2
}
