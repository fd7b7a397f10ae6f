package seagrid

import (
	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// RoughNodes returns a fixed rule for a valid problem, which gives the variables' variances to a few per cent.
// That is enough to decide on a warning, at a thousandth of the cost of [New] for a ship in a short-crested sea.
func RoughNodes(sea wave.Sea, point wave.Point, variables ...wave.Variable) ([]Node, error) {
	const frequencyOrder, directions = 2, 12

	low, high := spectrum.Limits(sea.Spectrum)
	breaks := quadrature.Clip(append(wave.Breaks(variables...), sea.Spectrum.Breaks()...), low, high)
	_, edges, err := quadrature.Scalar(sea.Spectrum.Density, breaks)
	if err != nil {
		return nil, err
	}

	g := &Grid{Sea: sea, Point: point, systems: sea.Systems()}
	g.SetAngles(Angles(sea, directions, 2))
	frequencies := quadrature.Legendre(frequencyOrder).On(edges...)
	nodes := make([]Node, 0, len(frequencies.X)*len(g.Angles.X))
	for i, omega := range frequencies.X {
		nodes = g.AppendNodes(nodes, omega, frequencies.W[i])
	}
	return nodes, nil
}
