package seafile

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/pkg/ship"
)

// raoConventions are the ways in which a table says that it departs from the conventions of package ship.
type raoConventions struct {
	lag       bool        // phases are lags
	conjugate bool        // the time factor is exp(−iωt)
	bowUp     bool        // positive pitch raises the bow
	headAt0   *sheet.Note // says that the angle of head seas is 0
}

const (
	degreeSign = `\s*(?:°|deg\w*\.?)?\s*`
	seasNames  = `(head|following|stern|astern|bow|ahead|beam|port|starboard)`
)

var (
	seasName = regexp.MustCompile(`(?i)\b(head|following|beam|bow|quartering|oblique)[- ](?:seas?|waves?)\b`)
	// angleConvention matches "180 deg = head seas", which gives no angle of the table's own.
	angleConvention = regexp.MustCompile(`(?i)\b\d+` + degreeSign +
		`(?:=|:|is|means|for)\s*(?:waves )?(?:from )?(?:the )?` + seasNames)
	// Both of these match any pairing of 0° or 180° with a side of the ship.
	angleThenSide = regexp.MustCompile(`(?i)(?:^|[^\d.])(0|180)(?:\.0*)?` + degreeSign +
		`(?:[=:(,-]|is|means|for|in|corresponds to)?\s*(?:waves |seas? )?(?:coming )?(?:from |on )?(?:the )?` + seasNames +
		`\b`)
	sideThenAngle = regexp.MustCompile(`(?i)\b(head|following)(?:[- ](?:seas?|waves?))?\s*(?:[=:(]|is|are|at)\s*(0|180)\b`)

	phaseLag     = regexp.MustCompile(`(?i)\blag(s|ging)?\b`)
	phaseLead    = regexp.MustCompile(`(?i)\blead(s|ing)?\b`)
	negativeLag  = regexp.MustCompile(`(?i)negative[^,;.]{0,30}\blag|\blag[^,;.]{0,16}negative|\bnot (a )?lag`)
	negativeLead = regexp.MustCompile(`(?i)negative[^,;.]{0,30}\blead|\blead[^,;.]{0,16}negative|\bnot (a )?lead`)
	minusIOmegaT = regexp.MustCompile(`(?i)(exp|e\^)\W{0,2}- ?[ij]\W{0,2}(w|ω|omega)`)
	minusPhase   = regexp.MustCompile(`(?i)cos ?\( ?(w|ω|omega)_?e?\W?t ?- ?(ph|φ|ϕ|eps|ε|θ|theta|δ|delta)`)
	bowUp        = regexp.MustCompile(`(?i)\bbow[- ]up`)

	raoNotes = []noteRule{
		scaledValues,
		newNoteRule(`\bz(-axis)?\W+(is |points |positive )*down|heave\W+(is )?(positive|\+ve) down|\bNED\b|`+
			`\bx(-axis)?\W+(is |points |positive )*(aft|astern)|\by(-axis)?\W+(is |points |positive |to )*starboard|`+
			`\bport(side| side)? down|starboard( side)? up|sway\W+positive (to )?starboard|bow to starboard`,
			"axes with x forward, y to port and z up: convert the phases, and delete the note"),
		newNoteRule(`\bper (unit |metre |meter |m )?(of )?wave height`,
			"RAOs per unit of wave amplitude: convert them, and delete the note"),
		newNoteRule(`(relative to|from|w\.?r\.?t\.?) (the )?(wave )?(trough|zero.?(up|down)?.?crossing|slope)`,
			"phases that count from the wave's crest: convert them, and delete the note"),
	}
	comingFrom = newNoteRule(`\b(coming|come|comes) from\b|\bfrom which\b|\bclockwise\b`,
		`angles anticlockwise from the bow to where the waves travel: convert them, or state "180 = head seas"`)
	ofEncounter = newNoteRule(`\bencounter(ed)? (freq|period)|(frequency|frequencies|period) of encounter`,
		`RAOs against the frequency of the waves: if they are, label the column "wave frequency"`)
)

// readConventions reads what the notes and the labels say of angles, phases and axes.
func (p *plainRAOs) readConventions(underWay bool) (raoConventions, error) {
	// The label of the angle may hold its convention too.
	notes := slices.Clone(p.Notes)
	if p.angle != nil && p.Headed() {
		label := sheet.NewNote(p.File, p.Header[0])
		label.Prose = p.angle.Label.Text
		notes = append(notes, label)
	}

	var c raoConventions
	rules := slices.Clone(raoNotes)
	if !p.anglesByName {
		stated, err := c.readAngles(notes)
		if err != nil {
			return c, err
		}
		if !stated {
			rules = append(rules, comingFrom)
		}
	}
	hasEncounter := slices.ContainsFunc(p.Columns, func(c sheet.Column) bool { return c.Label.Has(vocabulary.Encounter) })
	if underWay && !hasEncounter && !strings.Contains(strings.ToLower(p.axis.Label.Text), "wave") {
		rules = append(rules, ofEncounter)
	}
	if err := checkNotes(notes, rules...); err != nil {
		return c, err
	}

	_, _, c.bowUp = notes.Find(bowUp)
	if c.bowUp {
		say(&p.account, "The file counts pitch bow up, so its sign is changed.")
	}
	if c.headAt0 != nil {
		say(&p.account, "The file has head seas at 0°, so each angle is taken from 180°.")
	} else {
		say(&p.account, "Head seas are at 180°.")
	}
	return c, c.readPhases(notes)
}

// readAngles finds whether head seas are at 0° or at 180°, and tells whether the notes say.
func (c *raoConventions) readAngles(notes sheet.Notes) (bool, error) {
	headAt180 := false
	for _, note := range notes {
		pairs := angleThenSide.FindAllStringSubmatch(note.Prose, -1)
		// In "head seas = 180, following seas = 0" the first pattern pairs the wrong ones.
		if reversed := sideThenAngle.FindAllStringSubmatch(note.Prose, -1); len(reversed) >= len(pairs) {
			pairs = nil
			for _, match := range reversed {
				pairs = append(pairs, []string{match[0], match[2], match[1]})
			}
		}

		for _, pair := range pairs {
			side := strings.ToLower(pair[2])
			fromAhead := side == "head" || side == "bow" || side == "ahead"
			isOnAxis := fromAhead || side == "following" || strings.HasSuffix(side, "stern")
			if fromAhead == (pair[1] == "0") {
				c.headAt0 = &note
			} else {
				headAt180 = true
			}
			if !isOnAxis || headAt180 && c.headAt0 != nil {
				return false, note.Expected(-1, "head seas at 180° and following seas at 0°, or the reverse")
			}
		}
	}
	return headAt180 || c.headAt0 != nil, nil
}

func (c *raoConventions) readPhases(notes sheet.Notes) error {
	says := func(pattern *regexp.Regexp) bool {
		_, _, found := notes.Find(pattern)
		return found
	}
	c.conjugate = says(minusIOmegaT)

	lag := says(phaseLag) && !says(negativeLag) || says(negativeLead) || says(minusPhase)
	lead := says(phaseLead) && !says(negativeLead) || says(negativeLag)
	if lag && lead {
		note, _, _ := notes.Find(regexp.MustCompile(phaseLag.String() + "|" + phaseLead.String()))
		return note.Expected(-1, `it to say whether phases are leads or lags: label them "phase lead" or "phase lag"`)
	}
	c.lag = lag || c.conjugate && !lead
	return nil
}

// lags tells whether a pair's values must be conjugated. Its own label counts before the notes.
func (c raoConventions) lags(pair raoPair) bool {
	switch {
	case !pair.polar:
		return c.conjugate
	case pair.second.Has(vocabulary.Lag):
		return true
	}
	return c.lag && !strings.Contains(strings.ToLower(pair.second.Label.Text), "lead")
}

// apply converts a sample's angle and sign.
func (c raoConventions) apply(s *ship.Sample) error {
	if c.bowUp && s.Mode == ship.Pitch {
		s.Value = -s.Value
	}
	if c.headAt0 == nil {
		return nil
	}
	// Which way the angles then run matters only to the modes that change sign between port and starboard.
	if s.Mode == ship.Sway || s.Mode == ship.Roll || s.Mode == ship.Yaw {
		return c.headAt0.Errorf("found head seas at 0°, which leaves the sign of %s open: "+
			"convert the angles to where the waves travel, anticlockwise from the bow", s.Mode)
	}
	s.Angle = math.Pi - s.Angle
	return nil
}
