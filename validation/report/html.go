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
	part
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
	var chapters []chapter
	for _, p := range r.parts() {
		c, err := r.chapter(p)
		if err != nil {
			return nil, err
		}
		chapters = append(chapters, c)
	}
	page, err := template.New("").Funcs(template.FuncMap{"having": having, "numbers": numbersOf}).Parse(pageTemplate)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = page.Execute(&out, map[string]any{
		"Run": r, "Chapters": chapters, "Verdicts": verdicts, "Style": template.CSS(pageStyle), "OneIn": 1 / validation.FalseAlarm,
	})
	return out.Bytes(), err
}

func (r *Report) chapter(p part) (chapter, error) {
	c := chapter{part: p}
	if found, _ := fs.Glob(r.Sources, "notebooks/"+p.Key+"*.ipynb"); len(found) > 0 {
		c.Notebook = found[0]
		if err := c.outline(r.Sources); err != nil {
			return c, err
		}
	}
	for _, claim := range p.Claims {
		i := slices.IndexFunc(c.Sections, func(s section) bool { return s.Heading == claim.Section })
		if i < 0 {
			i, c.Sections = len(c.Sections), append(c.Sections, section{Heading: claim.Section})
		}
		c.Sections[i].Claims = append(c.Sections[i].Claims, claim)
	}
	whole := len(r.Inputs.Only) == 0 || slices.Contains(r.Inputs.Only, p.Key)
	c.Sections = where(c.Sections, func(s section) bool { return len(s.Claims) > 0 || whole && len(s.Figures) > 0 })
	return c, nil
}

func (c *chapter) outline(sources fs.FS) error {
	sections, err := notebook.Sections(sources, c.Notebook)
	if err != nil {
		return err
	}
	for _, stored := range sections {
		s := section{Heading: stored.Heading}
		for _, f := range stored.Figures {
			size, err := png.DecodeConfig(bytes.NewReader(f.PNG))
			if err != nil {
				return fmt.Errorf("%s in %s is damaged (%w): run the notebook again", f.Name, c.Notebook, err)
			}
			data := template.URL("data:image/png;base64," + base64.StdEncoding.EncodeToString(f.PNG))
			s.Figures = append(s.Figures, picture{f.Name, data, size.Width * 3 / 4})
		}
		c.Sections = append(c.Sections, s)
	}
	return nil
}
