package seafile

import (
	"regexp"
	"strings"

	"github.com/upcross/upcross/internal/input/table"
)

// aqwaRun is what an AQWA listing says of its run. An extract may say none of it.
type aqwaRun struct {
	gravity     float64 // in the run's units; 0 if not given
	unit        string  // of length
	metres      float64 // in that unit
	depth       float64 // m; 0 if not given
	speed       float64 // m/s
	frequencies []float64

	underWay bool // some line shows a speed, whether or not its value is given
}

var (
	aqwaSpeedRecord = regexp.MustCompile(`^(END)?\s*\w{0,2}FWDS\b`)
	aqwaEncounter   = regexp.MustCompile(`^WAVE FREQUENCY = *([\d.]+)\(RAD/S\) +ENCOUNTER FREQUENCY = *(-?[\d.]+)`)
)

// readAQWARun gathers the particulars of a run, which lie scattered through its listing.
func readAQWARun(file *table.File) (aqwaRun, error) {
	run := aqwaRun{unit: "m", metres: 1}
	for s := file.Scan(); s.Next(); {
		if err := run.readLine(s); err != nil {
			return run, err
		}
	}
	if run.underWay && run.speed == 0 {
		return run, file.Errorf("found frequencies of encounter, and no FWDS record that gives the speed: " +
			"give the listing of a run that starts from the input data")
	}

	if !run.findUnit() {
		return run, file.Errorf("found gravity to be %g, expected its value in m, cm, mm, ft or in per s²", run.gravity)
	}
	run.depth *= run.metres
	run.speed *= run.metres
	return run, nil
}

func (run *aqwaRun) readLine(s *table.Scanner) error {
	last := func(what string) (float64, error) {
		row := s.Words()
		return row.Float(len(row.Fields)-1, what)
	}

	var err error
	switch text := s.Text; {
	case strings.HasPrefix(text, "WATER  DEPTH"):
		run.depth, err = last("the water's depth")
	case strings.HasPrefix(text, "ACCELERATION  DUE  TO GRAVITY"):
		run.gravity, err = last("gravity")
	case strings.Contains(text, "FWDS") && aqwaSpeedRecord.MatchString(text):
		run.speed, err = last("the forward speed")
	case strings.HasPrefix(text, "STRUCTURE    FREQUENCY FREQUENCY"):
		run.readFrequencies(s)
	case strings.HasPrefix(text, "WAVE FREQUENCY"):
		pair := aqwaEncounter.FindStringSubmatch(text)
		run.underWay = run.underWay || pair != nil && pair[1] != pair[2]
	}
	return err
}

// readFrequencies reads a page of the list of wave frequencies. In each row the first number that is not
// a count is the frequency in rad/s.
func (run *aqwaRun) readFrequencies(s *table.Scanner) {
	const most = 1000 // AQWA allows 100 for a structure
	for s.Next() && s.Text != "1" && !strings.HasPrefix(s.Text, "*") {
		row := s.Words()
		for i := 1; i <= 2 && row.Numeric() && len(run.frequencies) < most; i++ {
			if omega, err := row.Float(i, ""); err == nil && strings.Contains(row.Field(i), ".") {
				run.frequencies = append(run.frequencies, omega)
				break
			}
		}
	}
}

// findUnit takes the unit of length from gravity, which is its one sign, and tells whether some unit fits.
func (run *aqwaRun) findUnit() bool {
	for unit, metres := range map[string]float64{"m": 1, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254} {
		if isGravityInSI(run.gravity * metres) {
			run.unit = unit
			run.metres = metres
			return true
		}
	}
	return run.gravity == 0
}
