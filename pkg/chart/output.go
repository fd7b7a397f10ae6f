package chart

import (
	"bytes"
	"errors"
	"fmt"
	"image/color"
	"image/png"
	"path/filepath"
	"regexp"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/upcross/upcross/internal/support/atomicfile"
)

const pngDPI = 144

// Save writes the figure in the format that the path's extension names: .png, .pdf, .svg or .csv.
// The file is replaced whole or not at all.
func (f *Figure) Save(path string) error {
	data, err := f.Render(strings.TrimPrefix(strings.ToLower(filepath.Ext(path)), "."))
	if err != nil {
		return fmt.Errorf("cannot draw %s: %w", path, err)
	}
	return atomicfile.Write(path, data)
}

// Render returns the figure as "png", "pdf" or "svg", or its numbers as "csv".
// The same figure always gives the same bytes.
func (f *Figure) Render(format string) ([]byte, error) {
	if f == nil {
		return nil, errors.New("the figure is nil: make one with chart.New")
	}
	g, err := newPage(f)
	if err != nil {
		return nil, err
	}
	switch format {
	case "png":
		return g.png()
	case "svg":
		return g.vector(vgsvg.New(g.extent()))
	case "pdf":
		data, err := g.vector(pdfCanvas{vgpdf.New(g.extent())})
		return undated(data), err
	case "csv":
		return g.csv()
	}
	return nil, fmt.Errorf("unknown format %q: use png, pdf, svg or csv", format)
}

func (g *page) png() ([]byte, error) {
	surface := vgimg.NewWith(vgimg.UseWH(g.extent()), vgimg.UseDPI(pngDPI))
	if err := g.draw(surface); err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err := png.Encode(&out, paletted(surface.Image()))
	return out.Bytes(), err
}

func (g *page) vector(surface vg.CanvasWriterTo) ([]byte, error) {
	if err := g.draw(surface); err != nil {
		return nil, err
	}
	var out bytes.Buffer
	_, err := surface.WriteTo(&out)
	return out.Bytes(), err
}

// pdfCanvas mends vgpdf, which takes premultiplied components for plain ones and so greys every tint.
type pdfCanvas struct{ *vgpdf.Canvas }

func (c pdfCanvas) SetColor(clr color.Color) {
	c.Canvas.SetColor(color.RGBA(color.NRGBAModel.Convert(clr).(color.NRGBA)))
}

// undated blanks a PDF's dates, keeping their length so that its table of offsets stays right.
func undated(pdf []byte) []byte {
	return regexp.MustCompile(`/(Creation|Mod)Date \(D:\d+\)`).ReplaceAllFunc(pdf, func(date []byte) []byte {
		return bytes.Repeat([]byte(" "), len(date))
	})
}
