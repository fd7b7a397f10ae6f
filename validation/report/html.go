package report

import (
	"bytes"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"image/png"
	"io/fs"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/jupyter/notebook"
	"github.com/upcross/upcross/validation"
)

var (
	//go:embed page.html
	pageTemplate string
	//go:embed page.css
	pageStyle string
)

// chapter is a paper's claims and figures, in the order of its notebook.
type chapter struct {
	paperSummary
	Notebook string // "" if there is none
	Sections []section
}

type section struct {
	Heading string
	Figures []picture
	Claims  []*validation.Claim
}

type picture struct {
	Name  string
	Data  template.URL
	Width int // in CSS pixels
}

// HTML returns a page that needs no script, and no other file.
func (r *Report) HTML() ([]byte, error) {
	parts := r.papers()
	var chapters []chapter
	for _, paper := range parts {
		c, err := r.chapter(paper)
		if err != nil {
			return nil, err
		}
		chapters = append(chapters, c)
	}

	page, err := template.New("").Funcs(template.FuncMap{
		"having":  having,
		"numbers": numbersOf,
		"label":   label,
		"bases":   func() []validation.Basis { return bases },
		"class":   func(v validation.Verdict) string { return strings.ReplaceAll(string(v), " ", "-") },
	}).Parse(pageTemplate)
	if err != nil {
		return nil, err
	}

	papers, extensions := splitExtensions(parts)
	var out bytes.Buffer
	err = page.Execute(&out, map[string]any{
		"Run":        r,
		"Chapters":   chapters,
		"Papers":     papers,
		"Extensions": extensions,
		"Style":      template.CSS(pageStyle),
		"OneIn":      1 / validation.FalseAlarm,
	})
	return out.Bytes(), err
}

func (r *Report) chapter(paper paperSummary) (chapter, error) {
	c := chapter{paperSummary: paper}
	notebooks, _ := fs.Glob(r.Sources, "notebooks/"+paper.Key+"*.ipynb") // the pattern is valid
	if len(notebooks) > 0 && !paper.Extension {
		c.Notebook = notebooks[0]
		if err := c.outline(r.Sources); err != nil {
			return c, err
		}
	}

	for _, claim := range paper.Claims {
		c.file(claim)
	}
	c.Sections = where(c.Sections, func(s section) bool {
		return len(s.Claims) > 0 || r.ranWhole(paper.Key) && len(s.Figures) > 0
	})
	return c, nil
}

// file puts a claim in its section, which is added if the notebook has none of that heading.
func (c *chapter) file(claim *validation.Claim) {
	i := slices.IndexFunc(c.Sections, func(s section) bool { return s.Heading == claim.Section })
	if i < 0 {
		i = len(c.Sections)
		c.Sections = append(c.Sections, section{Heading: claim.Section})
	}
	c.Sections[i].Claims = append(c.Sections[i].Claims, claim)
}

// outline takes the headings and the stored figures of the notebook.
func (c *chapter) outline(sources fs.FS) error {
	sections, err := notebook.Sections(sources, c.Notebook)
	if err != nil {
		return err
	}

	for _, stored := range sections {
		s := section{Heading: stored.Heading}
		for _, figure := range stored.Figures {
			size, err := png.DecodeConfig(bytes.NewReader(figure.PNG))
			if err != nil {
				return fmt.Errorf("%s in %s is damaged (%w): run the notebook again", figure.Name, c.Notebook, err)
			}
			data := template.URL("data:image/png;base64," + base64.StdEncoding.EncodeToString(figure.PNG))
			s.Figures = append(s.Figures, picture{Name: figure.Name, Data: data, Width: size.Width * 3 / 4})
		}
		c.Sections = append(c.Sections, s)
	}
	return nil
}
