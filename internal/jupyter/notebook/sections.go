package notebook

import (
	"encoding/base64"
	"fmt"
	"io/fs"
	"regexp"
	"strings"
)

// Section is a heading, of any level, with the figures that the cells under it show.
type Section struct {
	Heading string
	Figures []Figure
}

// Figure is a picture stored among a cell's outputs.
type Figure struct {
	Name string // as given to display.Figure
	PNG  []byte
}

var heading = regexp.MustCompile(`^#{1,6}[ \t]+(.*\S)`)

// Sections outlines a stored notebook. The first section has no heading, and holds what precedes them all.
func Sections(folder fs.FS, path string) ([]Section, error) {
	data, err := fs.ReadFile(folder, path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the notebook: %w", err)
	}
	n, err := decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s is not a Go notebook: %w", path, err)
	}

	sections := []Section{{}}
	for _, item := range n.document["cells"].([]any) {
		cell, _ := item.(object)
		source, _ := joined(cell["source"])
		if cell["cell_type"] == "markdown" {
			sections = append(sections, headings(source)...)
		}

		figures, err := storedFigures(cell)
		if err != nil {
			return nil, fmt.Errorf("%s holds a damaged picture (%w): run it again", path, err)
		}
		last := &sections[len(sections)-1]
		last.Figures = append(last.Figures, figures...)
	}
	return sections, nil
}

func headings(markdown string) (sections []Section) {
	fenced := false
	for line := range strings.Lines(markdown) {
		if strings.HasPrefix(line, "```") {
			fenced = !fenced
		}
		if match := heading.FindStringSubmatch(line); match != nil && !fenced {
			sections = append(sections, Section{Heading: match[1]})
		}
	}
	return sections
}

func storedFigures(cell object) (figures []Figure, err error) {
	outputs, _ := cell["outputs"].([]any)
	for _, item := range outputs {
		output, _ := item.(object)
		data, _ := output["data"].(object)
		if encoded, ok := joined(data["image/png"]); ok {
			picture, err := base64.StdEncoding.DecodeString(encoded)
			if err != nil {
				return nil, err
			}
			caption, _ := joined(data["text/plain"])
			figures = append(figures, Figure{strings.TrimPrefix(caption, "Figure: "), picture})
		}
	}
	return figures, nil
}
