package quadratic

import (
	"math"
	"slices"

	"github.com/upcross/upcross/pkg/wave"
)

// Leaves gives the linear transfer functions of some variables, and evaluates a part that they share only once.
// A ship's motion, which is costly, is in both the relative motion and the relative velocity.
// It is for one goroutine.
type Leaves struct {
	leaves []leaf
	uses   []leafUse
}

type leaf struct {
	wave.Variable
	value complex128
	// byAspect holds the last value at each aspect, for a leaf that turns with the ship. It is nil for any other.
	byAspect []valueAt
	hull     hullMotion
}

type valueAt struct {
	transfer func(wave.Component) complex128 // at this aspect; nil until it is first met
	omega    float64
	value    complex128
}

// hullMotion is a leaf that may depend on the heading and the waves' direction only through their difference.
type hullMotion interface {
	TurnsWithShip() bool
	AtAspect(wave.Component) func(wave.Component) complex128
}

// leafUse is one term of one variable.
type leafUse struct {
	term
	variable, place int
}

// NewLeaves takes valid variables apart. The waves that they will be given, all in one depth, have so many aspects:
// different pairs of a speed and an angle from the bow.
func NewLeaves(variables []wave.Variable, aspects int) *Leaves {
	l := &Leaves{}
	for i, v := range variables {
		for _, t := range expand(v).terms {
			place := slices.IndexFunc(l.leaves, func(known leaf) bool { return sameLeaf(known.Variable, t.leaf) })
			if place < 0 {
				place = len(l.leaves)
				l.leaves = append(l.leaves, newLeaf(t.leaf, aspects))
			}
			l.uses = append(l.uses, leafUse{term: t, variable: i, place: place})
		}
	}
	return l
}

func newLeaf(v wave.Variable, aspects int) leaf {
	if hull, ok := v.(hullMotion); ok && hull.TurnsWithShip() {
		return leaf{Variable: v, hull: hull, byAspect: slices.Repeat([]valueAt{{omega: math.NaN()}}, aspects)}
	}
	return leaf{Variable: v}
}

// Transfers fills in the transfer function of each variable, for a wave of the given aspect.
func (l *Leaves) Transfers(transfers []complex128, c wave.Component, aspect int) {
	for i := range l.leaves {
		l.leaves[i].evaluate(c, aspect)
	}

	clear(transfers)
	for i := range l.uses {
		use := &l.uses[i]
		transfers[use.variable] += use.factor(c.Encounter) * l.leaves[use.place].value
	}
}

func (l *leaf) evaluate(c wave.Component, aspect int) {
	if l.byAspect == nil {
		l.value = l.Transfer(c)
		return
	}
	last := &l.byAspect[aspect]
	if last.transfer == nil {
		last.transfer = l.hull.AtAspect(c)
	}
	if last.omega != c.Omega {
		last.omega = c.Omega
		last.value = last.transfer(c)
	}
	l.value = last.value
}
