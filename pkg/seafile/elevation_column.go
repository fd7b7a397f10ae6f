package seafile

import (
	"regexp"
	"slices"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/pkg/warning"
)

// vagueElevation is the first rank of the names, such as "heave" and "z", that other things have too.
const vagueElevation = 2

var (
	positiveDown = regexp.MustCompile(`(?i)(positive|\+ve|\+)\W{0,3}(is )?down|down(wards?)? (is )?positive`)
	// fromAbove is the label of a distance down to the water, whose crests are its troughs.
	fromAbove    = regexp.MustCompile(`(?i)range|air.?gap|ullage`)
	notElevation = newNoteRule(`\b(pressure|acceleration|velocity|force|volts?|voltage|air ?gap)\b`,
		`a record of the surface: if it is one, label its column "elevation (m)"`)
)

func fitsRecord(s *sheet.Sheet) bool {
	return s.Has(vocabulary.Elevation) || s.Has(vocabulary.Time) && len(s.Columns) > 1
}

// namesElevation tells whether a column has a name that only the surface's elevation has.
func namesElevation(s *sheet.Sheet) bool {
	return slices.ContainsFunc(s.All(vocabulary.Elevation), func(c sheet.Found) bool { return c.Rank == 0 })
}

// findElevation takes the column that the user chose, or else the one with the best name.
func (p *plainRecord) findElevation() (err error) {
	const what = "the elevation"
	candidates, err := p.elevationCandidates()
	if err != nil {
		return err
	}
	best := sheet.Best(candidates)

	// A vague name does not outrank a length whose name is not known, which may be the probe's.
	if len(best) > 0 && best[0].Rank >= vagueElevation && !best[0].Chosen {
		for _, c := range candidates {
			if c.Rank == vocabulary.UnitRank && best[0].Rank != c.Rank && c.Unit.Stated() {
				return p.question(what, []sheet.Found{best[0], c})
			}
		}
	}

	p.column, err = p.pick(what, best)
	switch {
	case err != nil:
		return err
	case p.column == nil:
		return p.lacks("the elevation of the surface", "elevation (m)")
	}
	return p.checkHeave()
}

// elevationCandidates returns the columns that could hold the elevation.
func (p *plainRecord) elevationCandidates() ([]sheet.Found, error) {
	if p.options.Column != 0 {
		i := slices.IndexFunc(p.spare(), func(c sheet.Column) bool { return c.Index == p.options.Column-1 })
		if i < 0 {
			return nil, p.Errorf("found %s, and Options.Column is %d: give one that holds elevations, counting from 1",
				counted(len(p.Columns), "column"), p.options.Column)
		}
		chosen := p.spare()[i]
		chosen.Chosen = true
		return []sheet.Found{asElevation(chosen)}, nil
	}

	var candidates []sheet.Found
	for _, c := range p.spare() {
		found := asElevation(c)
		_, numeric := p.Numbers(c.Index)
		_, named := c.Label.As(vocabulary.Elevation)
		// The depth of water over a gauge is the elevation plus a constant.
		unknown := !c.Label.Known() || c.Label.Has(vocabulary.Depth)
		switch {
		case c.Chosen:
		case fromAbove.MatchString(c.Label.Text), p.isIndex(c):
			continue
		case found.BadUnit != "" && found.Rank >= vagueElevation && len(p.spareNumbers()) > 1:
			continue
		case !named && (!numeric || !unknown):
			continue
		}
		candidates = append(candidates, found)
	}
	return candidates, nil
}

// asElevation reads a column as the elevation, whatever its name. Only its unit can then rule it out.
func asElevation(c sheet.Column) sheet.Found {
	match, named := c.Label.As(vocabulary.Elevation)
	if !named {
		match = c.Label.Unnamed(vocabulary.Elevation)
	}
	return sheet.Found{Column: c, Match: match}
}

// isIndex tells whether a column only numbers the rows.
func (t *plainTable) isIndex(c sheet.Column) bool {
	_, named := c.Label.As(vocabulary.Index)
	return t.Counts(c.Index) && (named || !c.Label.Known() && !c.Label.Unit().Stated() && len(t.spareNumbers()) > 1)
}

// checkHeave looks for signs that a column of heave is a ship's or a model's, and not a wave buoy's.
func (p *plainRecord) checkHeave() error {
	if p.column.Chosen || p.column.Rank < vagueElevation {
		return nil
	}
	has := func(q vocabulary.Quantity) bool {
		return slices.ContainsFunc(p.spare(), func(c sheet.Column) bool { return c.Label.Has(q) })
	}
	isHeave := p.column.Has(vocabulary.Heave)
	ofBody := p.column.Has(vocabulary.Body) || isHeave && p.Notes.Name(vocabulary.Body)

	switch {
	case ofBody, has(vocabulary.Surge) && (has(vocabulary.Pitch) || has(vocabulary.Roll)):
		return p.Errorf("%s seems to be the motion of a body, expected the elevation of the surface: "+
			"if it follows the surface, choose it with Options.Column %d", p.column.Column, p.column.Index+1)
	case slices.ContainsFunc(vocabulary.Modes, has):
		p.warnf(warning.Assumed, "%s is taken as the elevation of the surface, which holds for a wave buoy "+
			"but not for a ship. Give Options.Column %d to confirm", p.column.Column, p.column.Index+1)
	}
	return nil
}
