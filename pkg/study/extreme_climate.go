package study

import (
	"math"
	"sync"

	"github.com/upcross/upcross/pkg/extreme"
	"github.com/upcross/upcross/pkg/wave"
)

const (
	// mostUngrouped is the number of sea states that are all taken as they are.
	mostUngrouped = 4000
	// heightClasses are equal steps in √Hs, so the highest is 1% wide. The storms that govern a design value
	// are rare, and mostly have a class to themselves.
	heightClasses = 200
	// periodClass is the width of a class of periods, in the logarithm.
	periodClass = 0.02

	// The steps, in the logarithm, between the periods at which unit seas are integrated if the states have more.
	// Sharing a state between two moves a design value by about 30 times the step squared, in per cent.
	linearPeriodStep      = 0.01
	secondOrderPeriodStep = 0.03
)

// seaGroup is some seas of a file that are so alike that they are taken as one. It is usually a single sea.
type seaGroup struct {
	highest int // the index of its highest sea
	count   int
	hs, tp  float64 // their means over the time
	share   float64 // of the time
}

// groupedClimate is the seas of a question, arranged so that decades of hourly states cost little more
// than a scatter diagram.
type groupedClimate struct {
	groups []seaGroup

	states  []extreme.State
	groupOf []int // by state
	// periods are those of the unit seas that the states scale. They are nil if each group has a sea of its own.
	periods []float64
}

func groupSeas(s *seas, isClimate bool, model Model) (*groupedClimate, error) {
	c := &groupedClimate{}
	switch {
	case !isClimate:
		i, err := s.chosen()
		if err != nil {
			return nil, err
		}
		c.groups = []seaGroup{s.alone(i, 1)}
	case s.hasStates() && s.count() > mostUngrouped:
		c.groups = s.classes()
	default:
		for i := range s.count() {
			c.groups = append(c.groups, s.alone(i, s.shareOf(i)))
		}
	}

	if isClimate && s.scalesWithHs() {
		c.scaleUnitSeas(model)
		return c, nil
	}
	for i, group := range c.groups {
		c.add(i, extreme.State{Sea: i, Scale: 1, Share: group.share})
	}
	return c, nil
}

func (s *seas) alone(i int, share float64) seaGroup {
	state := s.state(i)
	return seaGroup{highest: i, count: 1, hs: state.Hs, tp: state.Tp, share: share}
}

// classes groups a file's sea states by height and period.
func (s *seas) classes() []seaGroup {
	cells := s.file.states.Cells
	highest := 0.0
	for _, cell := range cells {
		highest = max(highest, cell.Hs)
	}

	var groups []seaGroup
	index := map[[2]int]int{}
	for i, cell := range cells {
		if cell.Share == 0 {
			continue
		}
		var class [2]int
		if cell.Hs > 0 {
			class[0] = int(math.Ceil(heightClasses * math.Sqrt(cell.Hs/highest)))
			class[1] = int(math.Floor(math.Log(s.peaks[i]) / periodClass))
		}
		if _, known := index[class]; !known {
			index[class] = len(groups)
			groups = append(groups, seaGroup{highest: i})
		}

		g := &groups[index[class]]
		g.count++
		g.share += cell.Share
		g.hs += (cell.Hs - g.hs) * cell.Share / g.share
		g.tp += (s.peaks[i] - g.tp) * cell.Share / g.share
		if cell.Hs > cells[g.highest].Hs {
			g.highest = i
		}
	}
	return groups
}

func (c *groupedClimate) add(group int, state extreme.State) {
	c.states = append(c.states, state)
	c.groupOf = append(c.groupOf, group)
}

// scaleUnitSeas makes each group a sea of Hs 1 m, scaled. Where the groups have many periods, each
// spends its time at the two nearest of an even grid.
func (c *groupedClimate) scaleUnitSeas(model Model) {
	step := linearPeriodStep
	if model == SecondOrder {
		step = secondOrderPeriodStep
	}
	distinct := map[float64]bool{}
	spanned := map[float64]bool{}
	for _, group := range c.groups {
		if group.hs > 0 {
			distinct[group.tp] = true
			spanned[math.Floor(math.Log(group.tp)/step)] = true
		}
	}
	onGrid := len(distinct) > 2*len(spanned)

	index := map[float64]int{}
	add := func(group int, period, part float64) {
		if _, known := index[period]; !known {
			index[period] = len(c.periods)
			c.periods = append(c.periods, period)
		}
		c.add(group, extreme.State{Sea: index[period], Scale: c.groups[group].hs, Share: part * c.groups[group].share})
	}

	var calms []int
	for i, group := range c.groups {
		switch {
		case group.hs == 0:
			calms = append(calms, i)
		case onGrid:
			place := math.Log(group.tp) / step
			below := math.Floor(place)
			add(i, math.Exp(below*step), below+1-place)
			add(i, math.Exp((below+1)*step), place-below)
		default:
			add(i, group.tp, 1)
		}
	}

	// A calm may have no period, and any sea will do for it.
	for _, i := range calms {
		add(i, append(c.periods, anyPeriod)[0], 1)
	}
}

// over returns the climate as package extreme takes it, with the cut and the shape of the given seas.
func (c *groupedClimate) over(s *seas) extreme.Climate {
	climate := extreme.Climate{States: c.states, Sea: func(i int) wave.Sea { return s.ofGroup(c.groups[i]) }}
	if c.periods != nil {
		climate.Sea = func(i int) wave.Sea { return s.ofFamily(1, c.periods[i]) }
	}

	// Cutting a formula's spectrum costs more than integrating it, and such a sea takes little room.
	if s.hasStates() {
		seas := make([]func() wave.Sea, max(len(c.periods), len(c.groups)))
		makeSea := climate.Sea
		for i := range seas {
			seas[i] = sync.OnceValue(func() wave.Sea { return makeSea(i) })
		}
		climate.Sea = func(i int) wave.Sea { return seas[i]() }
	}
	return climate
}

func (s *seas) ofGroup(group seaGroup) wave.Sea {
	if group.count == 1 || group.hs == 0 {
		return s.sea(group.highest)
	}
	return s.withSwells(s.ofFamily(group.hs, group.tp))
}
