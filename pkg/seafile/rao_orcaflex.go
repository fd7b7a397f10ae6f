package seafile

import (
	"math"
	"math/cmplx"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/yamltree"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

const orcaFlexFormat = "OrcaFlex"

var (
	orcaFlexMarks = regexp.MustCompile(`(?m)^%yaml(?s:.*)^# program: orcaflex|^vesseltypes:|^ *displacementraos:`)

	// orcaFlexUnused names the parts of a model that can be large and are not needed.
	orcaFlexUnused = []string{
		"LoadRAOs", "WaveDrift", "SumFrequencyQTFs", "FrequencyDependentAddedMassAndDamping", "SeaStateRAOs",
		"MultibodyGroups", "Lines", "Shapes",
	}
)

// orcaFlexShip is one draught of one vessel type in a model.
type orcaFlexShip struct{ vesselType, draught yamltree.Node }

func (s orcaFlexShip) name() string { return s.vesselType.Name() + "/" + s.draught.Name() }

// orcaFlexFile is the displacement RAOs of one ship, on their way in.
type orcaFlexFile struct {
	*raoReader
	conventions orcaFlexConventions
	offset      [2]float64 // from the phases' origin to the RAOs', m
	waterDepth  float64    // m; 0 if not given
}

// readOrcaFlex reads the displacement RAOs in a text model, by the conventions that the model declares.
func (r *raoReader) readOrcaFlex(file *table.File) error {
	model, err := yamltree.Parse(file.Name, file.Text, orcaFlexUnused...)
	if err != nil {
		return err
	}
	chosen, err := r.chooseOrcaFlexShip(model)
	if err != nil {
		return err
	}

	o := &orcaFlexFile{raoReader: r}
	o.conventions, err = readOrcaFlexConventions(model, chosen.vesselType)
	if err != nil {
		return err
	}
	say(&r.reading, "%s is read as an OrcaFlex model, for the displacement RAOs of %s at no speed, "+
		"with 180° for head seas.", filepath.Base(file.Name), chosen.name())
	say(&r.reading, "Its conventions are followed: %s.", strings.Join(o.conventions.declared, "; "))
	r.name = chosen.vesselType.Name()
	if o.conventions.slope != 0 && o.conventions.inDegrees {
		r.doubts.Addf(warning.Assumed, "the rotations in %s are taken as degrees for each degree of the wave's slope "+
			"or steepness", file.Name)
	}

	raos := chosen.draught.Get("DisplacementRAOs")
	if err := o.readOrigins(model, raos); err != nil {
		return err
	}
	r.checkOrcaFlexScaling(model, chosen.vesselType)
	return o.readDirections(raos.Get("RAOs"))
}

// chooseOrcaFlexShip returns the ship that the options name, or else the only one, or the only one in use.
func (r *raoReader) chooseOrcaFlexShip(model yamltree.Node) (orcaFlexShip, error) {
	var ships, fitting []orcaFlexShip
	var names []string
	for _, vesselType := range model.Get("VesselTypes").Items() {
		for _, draught := range vesselType.Get("Draughts").Items() {
			if len(draught.Get("DisplacementRAOs").Get("RAOs").Items()) > 0 {
				ships = append(ships, orcaFlexShip{vesselType, draught})
			}
		}
	}
	if len(ships) == 0 {
		return orcaFlexShip{}, model.Errorf("found an OrcaFlex model with no DisplacementRAOs under VesselTypes: " +
			"save the whole model as a text data file, not as a variation of another")
	}

	inUse := map[string]bool{}
	for _, vessel := range model.Get("Vessels").Items() {
		inUse[vessel.Get("VesselType").Text()+"/"+vessel.Get("Draught").Text()] = true
	}
	body := r.options.Body
	for _, s := range ships {
		names = append(names, s.name())
		named := body == s.name() || body == s.vesselType.Name() || body == s.draught.Name()
		if body != "" && named || body == "" && (len(ships) == 1 || inUse[s.name()]) {
			fitting = append(fitting, s)
		}
	}
	if len(fitting) != 1 {
		return orcaFlexShip{}, model.Errorf("found RAOs for %s: name one as RAOOptions.Body", quotedList(names))
	}
	return fitting[0], nil
}

// checkOrcaFlexScaling warns of a vessel whose length differs from its type's, since OrcaFlex then scales the RAOs.
func (r *raoReader) checkOrcaFlexScaling(model, vesselType yamltree.Node) {
	typeLength, err := vesselType.Get("Length").Float()
	if err != nil {
		return
	}
	for _, vessel := range model.Get("Vessels").Items() {
		length, err := vessel.Get("Length").Float()
		if err == nil && length != typeLength && vessel.Get("VesselType").Text() == vesselType.Name() {
			r.doubts.Addf(warning.LeftOut, "OrcaFlex scales the RAOs of %s from its type's length of %g "+
				"to its own of %g, and they are used here unscaled", vessel.Name(), typeLength, length)
		}
	}
}

// readOrigins reads the point whose motions are given, and the one at which the wave's phase is taken.
// Both are in the vessel's axes, whatever the conventions say. A coordinate of ~ stands for the RAOs' origin's.
func (o *orcaFlexFile) readOrigins(model, raos yamltree.Node) error {
	origin, phaseOrigin := raos.Get("RAOOrigin").Items(), raos.Get("PhaseOrigin").Items()
	if len(origin) != 3 || len(phaseOrigin) != 3 {
		return raos.Errorf("found DisplacementRAOs without three coordinates for each of RAOOrigin and PhaseOrigin: " +
			"save the model again from OrcaFlex")
	}

	var at [2]float64
	for i := range at {
		coordinate, err := origin[i].Float()
		if err != nil {
			return err
		}
		at[i] = coordinate * o.conventions.metres
		if phaseOrigin[i].Null() {
			continue
		}
		phaseAt, err := phaseOrigin[i].Float()
		if err != nil {
			return err
		}
		o.offset[i] = (coordinate - phaseAt) * o.conventions.metres
	}

	if depth, err := model.Get("Environment").Get("WaterDepth").Float(); err == nil && depth > 0 {
		o.waterDepth = min(depth*o.conventions.metres, wave.Deep)
	}
	say(&o.reading, "The origin is the RAOs' origin, at (%.6g, %.6g) m in the vessel's axes, "+
		"and phases are referred to the wave there.", at[0], at[1])
	return o.stateOrigin(raos, at[0], at[1])
}

func (o *orcaFlexFile) readDirections(tables yamltree.Node) error {
	var given []float64
	for _, item := range tables.Items() {
		degrees, err := item.Get("RAODirection").Float()
		if err != nil {
			return err
		}
		given = append(given, wave.Degrees(degrees))
	}
	if o.conventions.symmetry == circularSymmetry && len(given) > 1 {
		return tables.Errorf("found %d directions for a body of circular symmetry, expected one", len(given))
	}

	for i, item := range tables.Items() {
		// A direction that the file gives is not replaced by the image of another.
		images := slices.DeleteFunc(o.conventions.symmetry.images(given[i]), func(m image) bool {
			return slices.ContainsFunc(given, func(angle float64) bool { return sameAngle(angle, m.angle) })
		})
		if err := o.readDirection(item, given[i], images); err != nil {
			return err
		}
	}

	toPort := slices.ContainsFunc(given, func(angle float64) bool { return math.Sin(angle) > 1e-9 })
	toStarboard := slices.ContainsFunc(given, func(angle float64) bool { return math.Sin(angle) < -1e-9 })
	if o.conventions.symmetry == noSymmetry && toPort != toStarboard {
		o.doubts.Addf(warning.Assumed, "the RAOs are for waves from one side and declare no symmetry; "+
			"those from the other side are taken as their mirror image")
	}
	return nil
}

func (o *orcaFlexFile) readDirection(item yamltree.Node, angle float64, images []image) error {
	columns, rows, err := orcaFlexTable(item)
	if err != nil {
		return err
	}

	for _, row := range rows.Items() {
		values, err := row.Floats(len(columns))
		if err != nil {
			return err
		}
		ordered := make([]float64, len(values))
		for i, column := range columns {
			ordered[i] = values[column]
		}
		if err := o.addRow(row, angle, ordered, images); err != nil {
			return err
		}
	}
	return nil
}

// orcaFlexTable finds a direction's table, whose key lists its columns. It returns the columns of the period or
// frequency, and then of each mode's amplitude and phase.
func orcaFlexTable(item yamltree.Node) (columns []int, rows yamltree.Node, err error) {
	// Older versions cut the name short.
	isFirst := func(name string) bool { return strings.HasPrefix(name, "raoperiodorfreq") }

	for _, entry := range item.Items() {
		names := strings.Split(strings.ToLower(strings.ReplaceAll(entry.Name(), " ", "")), ",")
		columns = []int{slices.IndexFunc(names, isFirst)}
		for mode := ship.Surge; mode <= ship.Yaw; mode++ {
			prefix := "rao" + mode.String()
			columns = append(columns, slices.Index(names, prefix+"amp"), slices.Index(names, prefix+"phase"))
		}
		if len(names) == len(columns) && !slices.Contains(columns, -1) {
			return columns, entry, nil
		}
	}
	return nil, rows, item.Errorf("found no table of RAOPeriodOrFrequency and each mode's amplitude and phase")
}

func (o *orcaFlexFile) addRow(row yamltree.Node, angle float64, values []float64, images []image) error {
	omega := o.conventions.omega(values[0])
	if omega == 0 || math.IsInf(omega, 1) {
		return nil // the limits of long and short waves
	}
	s := ship.Sample{Angle: angle, Omega: omega}
	if err := s.Validate(); err != nil {
		return row.Errorf("%w", err)
	}

	// The symmetry is about the RAOs' origin, so the phases are referred to it first.
	shift := cmplx.Rect(1, waveLag(omega, angle, o.offset[0], o.offset[1], o.waterDepth))
	var response ship.Response
	for mode := ship.Surge; mode <= ship.Yaw; mode++ {
		response[mode] = shift * o.conventions.convert(mode, omega, values[1+2*mode], values[2+2*mode])
	}
	if err := o.addModes(row, s, response); err != nil {
		return err
	}

	for _, m := range images {
		s.Angle = m.angle
		if err := o.addModes(row, s, m.of(response)); err != nil {
			return err
		}
	}
	return nil
}

func sameAngle(a, b float64) bool { return math.Abs(math.Remainder(a-b, 2*math.Pi)) < 1e-6 }
